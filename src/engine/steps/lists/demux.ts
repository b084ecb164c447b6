import type { Step } from '../step.ts';

export const demuxSteps: readonly Step[] = [];
