import type { Step } from '../step.ts';

export const luaSteps: readonly Step[] = [];
