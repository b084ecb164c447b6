import { command as obicomplement } from '../records/obicomplement.command.ts';
import type { Step } from '../step.ts';

export const obiSteps: readonly Step[] = [obicomplement].map(({ step }) => step);
