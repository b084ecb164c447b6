import { ListChecks } from 'lucide-react';
import type { ReactElement } from 'react';
import { engine } from '../../workers/client.ts';
import { Button } from '../components/Button.tsx';
import { editMock } from '../state/sheets.ts';
import { showView } from '../state/view.ts';

/** Lists what a `propose-mocks` step has found as expected, and shows the composition for checking. */
export function AdoptMocks({ stepId }: { readonly stepId: string }): ReactElement {
  async function adopt(): Promise<void> {
    const proposed = await engine.proposedMocks(stepId);
    if (proposed.length > 0) editMock(...proposed);
    showView('samples', 'mocks');
  }
  return (
    <Button icon={ListChecks} onClick={adopt}>
      Add to the mock composition
    </Button>
  );
}
