import { Plus, Search } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { StepView } from '../../workers/project/overview.ts';
import type { StepDescription } from '../../workers/shared.ts';
import { Button } from '../components/Button.tsx';
import { Card, CardGroup } from '../components/Cards.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { Modal } from '../components/Modal.tsx';
import { SearchBox } from '../components/SearchBox.tsx';
import { Segments } from '../components/Segments.tsx';
import { addStep, useCatalogue } from '../state/recipe.ts';

function matches({ name, title, family, peerNames, help }: StepDescription, search: string): boolean {
  const text = [name, title, family, ...peerNames, help].join(' ').toLowerCase();
  const words = search.toLowerCase().split(/\s+/);
  return words.every((word) => text.includes(word));
}

function StepChoices({ onPick }: { readonly onPick: (name: string) => void }): ReactElement {
  const [search, setSearch] = useState('');
  const found = useCatalogue().filter((step) => matches(step, search));
  return (
    <>
      <SearchBox label="Search steps" placeholder="Name here or in another program" onSearch={setSearch} />
      {[...new Set(found.map(({ family }) => family))].map((family) => (
        <CardGroup key={family} title={family}>
          {found
            .filter((step) => step.family === family)
            .map(({ name, title, help, peerNames }) => (
              <Card
                key={name}
                title={title}
                description={help.replace(/(?<=\.) [A-Z].*/s, '')}
                tag={peerNames.join(' · ')}
                onClick={() => onPick(name)}
              />
            ))}
        </CardGroup>
      ))}
      {found.length === 0 && <EmptyState icon={Search} title="No such step" advice="Try a shorter or another word." />}
    </>
  );
}

type Place = 'end' | 'after' | 'branch';

/** A step can also go after `within`, the chosen step if that is not the last. */
export function StepPicker({ within }: { readonly within?: StepView }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const [place, setPlace] = useState<Place>('end');
  function pick(name: string): void {
    setOpen(false);
    setPlace('end');
    const placements = within && { end: undefined, after: { after: within.id }, branch: { branchFrom: within.id } };
    void addStep(name, placements?.[place]);
  }
  return (
    <Modal
      open={isOpen}
      onOpenChange={setOpen}
      title="Add a step"
      description="It runs at once with its default settings. Steps for raw reads go before Dereplicate."
      trigger={
        <Button look="quiet" icon={Plus}>
          Add step
        </Button>
      }
    >
      {within && (
        <Segments
          label="Where it goes"
          value={place}
          onChange={setPlace}
          choices={[
            { value: 'end', title: 'At the end' },
            { value: 'after', title: `After ${within.title}` },
            { value: 'branch', title: 'As a branch from there' },
          ]}
        />
      )}
      <StepChoices onPick={pick} />
    </Modal>
  );
}
