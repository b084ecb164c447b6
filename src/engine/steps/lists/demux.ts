import { demultiplex } from '../reads/demultiplex.ts';
import { trimPrimers } from '../reads/trim-primers.ts';
import type { Step } from '../step.ts';

export const demuxSteps: readonly Step[] = [demultiplex, trimPrimers];
