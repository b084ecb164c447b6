import type { Step } from '../step.ts';

export const obiSteps: readonly Step[] = [];
