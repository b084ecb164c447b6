import type { InputName } from '../support/inputs.ts';
import { type Peer, peers } from '../support/programs.ts';
import { sumaclustRow } from './sumaclust.ts';
import { swarmArguments } from './swarm.ts';
import { vsearchRows } from './vsearch.ts';

export interface Workload {
  /** The path of the input file. */
  readonly input: string;
  readonly threads: number;
}

/** The same work for both programs. Each runs in an empty folder, and writes its result to the file `result` there. */
export interface Arguments {
  /** Starting with the command's name. */
  readonly ours: readonly string[];
  readonly theirs: readonly string[];
}

export interface Row {
  readonly name: string;
  /** Used when no file is given. */
  readonly input: InputName;
  readonly peer: Peer;
  /** Whether the two results must be the same, byte for byte. */
  readonly isIdentical: boolean;
  /** Where they may differ a little: tell how many of our lines the peer lacks. */
  readonly countsDifferingLines?: boolean;
  /** The name of a further row, in which the page does the same work beside the same runs of the peer. */
  readonly inPage?: string;
  argumentsFor(workload: Workload): Arguments;
}

function swarmRow(name: string, input: InputName, ...options: readonly string[]): Row {
  return { name, input, peer: peers.swarm, isIdentical: true, argumentsFor: (work) => swarmArguments(options, work) };
}

export const rows: readonly Row[] = [
  swarmRow('swarm-d1', 'sim-1M', '-d', '1'),
  swarmRow('swarm-d1-short', 'short-1M', '-d', '1'),
  swarmRow('swarm-fastidious-100k', 'sim-100k', '-f'),
  { ...swarmRow('swarm-fastidious', 'sim-1M', '-f'), inPage: 'page-fastidious' },
  swarmRow('swarm-d2', 'sim-100k', '-d', '2'),
  swarmRow('swarm-d3', 'real-50k', '-d', '3'),
  // swarm miscounts a few links here: see docs/compatibility.md.
  { ...swarmRow('swarm-d13', 'real-50k', '-d', '13'), isIdentical: false, countsDifferingLines: true },
  ...vsearchRows,
  sumaclustRow,
];
