import { filterReads } from '../reads/filter-reads.ts';
import { mergePairs } from '../reads/merge-pairs.ts';
import { subsample } from '../reads/subsample.ts';
import type { Step } from '../step.ts';

export const mergeSteps: readonly Step[] = [mergePairs, filterReads, subsample];
