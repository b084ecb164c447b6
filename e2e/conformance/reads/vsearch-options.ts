import { expect } from 'vitest';
import type { Settings, Step } from '../../../src/engine/steps/step.ts';

/** A step's settings, with its defaults, as the options that its parameters name as their peers. */
export function peerOptions(step: Step, given: Settings): string[] {
  const settings = step.schema.parse(given);
  return step.description.fields.flatMap(({ name, peer }) => {
    const value = settings[name];
    if (!peer || value === undefined || value === false || (name === 'truncateQuality' && value === -1)) return [];
    return value === true ? [`--${peer}`] : [`--${peer}`, String(value)];
  });
}

/** Fails on the first line that differs: a diff of the whole would take minutes. */
export function expectSameText(ours: string, theirs: string): void {
  if (ours === theirs) return;
  const [a, b] = [ours, theirs].map((text) => text.split('\n'));
  const line = [...a, undefined].findIndex((text, index) => text !== b[index]);
  const around = (lines: string[]): string[] => lines.slice(Math.max(0, line - 3), line + 1);
  expect(around(a), `line ${line + 1}`).toEqual(around(b));
}
