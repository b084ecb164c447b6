import type { Step } from '../step.ts';

export const mergeSteps: readonly Step[] = [];
