import { command as obiclean } from '../records/obiclean.command.ts';
import { command as obiscript } from '../records/obiscript.command.ts';
import type { Step } from '../step.ts';

export const luaSteps: readonly Step[] = [obiscript, obiclean].map(({ step }) => step);
