// Times each phase of the swarm command with fastidious, beside the floor that just reading the file sets.
import { closeSync, openSync, readSync } from 'node:fs';
import { inScratchFolder, runProgram, swarmscope } from '../support/programs.ts';
import { inputPath, medianRun, type RunOptions, warmUp } from './measure.ts';
import { swarmArguments } from './swarm.ts';
import { tablePrinter } from './table.ts';

/** The phases that the engine reports, under the names of the table. */
const PHASES: Readonly<Record<string, readonly string[]>> = {
  read: ['Reading sequences', 'Checking headers'],
  pack: ['Packing sequences'],
  sort: ['Sorting'],
  link: ['Linking amplicons', 'Building the network'],
  grow: ['Growing clusters'],
  graft: ['Grafting light clusters', 'Attaching grafts'],
  write: ['Writing clusters'],
};

interface Run {
  readonly seconds: number;
  readonly byPhase: ReadonlyMap<string, number>;
}

function secondsToRead(path: string): number {
  const started = performance.now();
  const [descriptor, buffer] = [openSync(path, 'r'), Buffer.alloc(1 << 20)];
  while (readSync(descriptor, buffer) > 0);
  closeSync(descriptor);
  return (performance.now() - started) / 1000;
}

function timePhases(input: string, threads: number): Promise<Run> {
  const command = swarmscope(...swarmArguments(['-f'], { input, threads }).ours);
  return inScratchFolder(async (folder) => {
    const started = performance.now();
    const { status, stderr } = await runProgram(['env', 'SWARMSCOPE_TIMES=1', ...command], folder);
    if (status !== 0) throw new Error(stderr);
    const seconds = (performance.now() - started) / 1000;
    const byPhase = new Map<string, number>();
    for (const [, reported, time] of stderr.matchAll(/^(.+)\t([\d.]+) s$/gm)) {
      const phase = Object.keys(PHASES).find((name) => PHASES[name].includes(reported));
      if (!phase) throw new Error(`The phase "${reported}" has no row.`);
      byPhase.set(phase, (byPhase.get(phase) ?? 0) + Number(time));
    }
    return { seconds, byPhase };
  });
}

export async function printPhases(options: RunOptions): Promise<void> {
  const input = await inputPath('sim-1M', options);
  await warmUp(input);
  const floor = medianRun([1, 2, 3].map(() => ({ seconds: secondsToRead(input) }))).seconds;
  const runs: Run[] = [];
  while (runs.length < options.runs) runs.push(await timePhases(input, options.threads));
  const { seconds, byPhase } = medianRun(runs);
  const printLine = tablePrinter({ 'Phase of sim-1M': 22, Time: 8, 'Times the floor': 15 });
  const printTime = (name: string, time: number): void =>
    printLine([name, `${time.toFixed(2)} s`, `${(time / floor).toFixed(1)}×`]);
  printTime('just reading the file', floor);
  for (const phase of Object.keys(PHASES)) printTime(phase, byPhase.get(phase) ?? 0);
  printTime('starting and ending', seconds - [...byPhase.values()].reduce((all, time) => all + time, 0));
  printTime('whole process', seconds);
}
