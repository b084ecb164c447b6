import type { StepView } from '../../workers/project/overview.ts';

/** What a step leaves: variants or whole clusters if that is a table, and else records. */
export interface StepCounts {
  readonly unit: 'variants' | 'clusters' | 'records';
  readonly items: number;
  readonly reads: number;
  readonly samples: number;
  readonly sampleReplicates: number;
  readonly hasReplicates: boolean;
}

export function hasResult({ status }: StepView): boolean {
  return status === 'done' || status === 'off';
}

/** Files that go straight into a table are told as that table. */
export function countsOf({ stage, records, from }: StepView): StepCounts | undefined {
  if (records && (from.length > 0 || !stage)) return { ...records, unit: 'records', items: records.records };
  return stage && { ...stage, unit: stage.isPooled ? 'clusters' : 'variants', items: stage.variants };
}
