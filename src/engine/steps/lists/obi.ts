import { command as obicomplement } from '../records/obicomplement.command.ts';
import { command as obiconvert } from '../records/obiconvert.command.ts';
import { command as obicount } from '../records/obicount.command.ts';
import { command as obicsv } from '../records/obicsv.command.ts';
import { command as obidemerge } from '../records/obidemerge.command.ts';
import { command as obidistribute } from '../records/obidistribute.command.ts';
import { command as obijoin } from '../records/obijoin.command.ts';
import { command as obisummary } from '../records/obisummary.command.ts';
import { command as obiuniq } from '../records/obiuniq.command.ts';
import type { Step } from '../step.ts';

export const obiSteps: readonly Step[] = [
  obiuniq,
  obidemerge,
  obicomplement,
  obijoin,
  obicount,
  obisummary,
  obiconvert,
  obicsv,
  obidistribute,
].map(({ step }) => step);
