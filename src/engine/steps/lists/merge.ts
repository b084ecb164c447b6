import { mergePairs } from '../reads/merge-pairs.ts';
import type { Step } from '../step.ts';

export const mergeSteps: readonly Step[] = [mergePairs];
