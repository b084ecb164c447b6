import type { ReactElement } from 'react';
import type { StepView } from '../../workers/project/overview.ts';
import type { RecordsView } from '../../workers/project/record-stage.ts';
import type { StageView } from '../../workers/project/stage.ts';
import { formatCount } from '../../workers/shared.ts';
import { type Fact, Facts } from '../components/Facts.tsx';

function recordFacts({ records, reads, sampleNames, hasMates }: RecordsView): Fact[] {
  const facts: Fact[] = [[hasMates ? 'Read pairs' : 'Reads', formatCount(reads)]];
  if (records !== reads) facts.push(['Records', formatCount(records)]);
  return [...facts, [sampleNames.length === 1 ? 'Sample' : 'Samples', formatCount(sampleNames.length)]];
}

function tableFacts(stage: StageView): Fact[] {
  const { reads, variants, sampleNames } = stage;
  const clusters = stage.isClustering ? stage.clusters : undefined;
  const facts: Fact[] = [['Reads', formatCount(reads)]];
  if (clusters) facts.push(['Variants', formatCount(clusters.sequences)], ['Clusters', formatCount(clusters.count)]);
  else facts.push([stage.isPooled ? 'Clusters' : 'Variants', formatCount(variants)]);
  facts.push([sampleNames.length === 1 ? 'Sample' : 'Samples', formatCount(sampleNames.length)]);
  return facts;
}

export function Headline({ step: { stage, records } }: { readonly step: StepView }): ReactElement | null {
  const facts = stage ? tableFacts(stage) : records && recordFacts(records);
  if (!facts) return null;
  return (
    <section aria-label="Headline figures" className="headline">
      <Facts look="figures" facts={facts} />
    </section>
  );
}
