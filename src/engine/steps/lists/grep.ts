import { command as obigrep } from '../records/obigrep.command.ts';
import { command as obimicrosat } from '../records/obimicrosat.command.ts';
import { command as obipcr } from '../records/obipcr.command.ts';
import type { Step } from '../step.ts';

export const grepSteps: readonly Step[] = [obigrep.step, obipcr.step, obimicrosat.step];
