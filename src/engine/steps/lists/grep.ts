import type { Step } from '../step.ts';

export const grepSteps: readonly Step[] = [];
