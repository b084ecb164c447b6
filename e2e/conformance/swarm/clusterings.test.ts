import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { HARD_SHAPES, hardAmplicons } from '../../../src/engine/testing/hard-amplicons.ts';
import { inputs } from '../../support/inputs.ts';
import { peers } from '../../support/programs.ts';
import { simulateTinyAmplicons } from '../../support/simulate.ts';
import { runOurs, runPeer } from '../harness.ts';
import { expectSameResults, withAllOutputs, words } from './compare.ts';

// Where d times the cost of a difference passes 255, swarm 3.1.2 miscounts differences (see the last test), and its
// results change with its own number of threads. These scores, close to the default, have costs of at most 6.
const WIDE = '-d 13 -m 4 -p 5';

const SETTINGS = [
  '-d 0',
  '-d 1',
  '-d 1 -n -r',
  '-d 1 -f',
  '-d 1 -f -b 20',
  '-d 1 -f -n -b 5',
  '-d 2',
  '-d 2 -n -r',
  '-d 3',
  '-d 3 -m 1 -p 9 -g 2 -e 1',
  '-d 4 -m 2 -p 1 -g 0 -e 3',
  '-d 6',
  WIDE,
];

async function expectSameOnAnyThreads(args, input) {
  const invocation = { args: ['-z', ...args, 'input.fa'], files: { 'input.fa': input } };
  for (const threads of ['1', '2']) await expectSameResults(invocation, ['-t', threads]);
}

describe('real-50k', () => {
  // swarm takes longer over -u than over anything else, so it is asked for only with the first three.
  const withoutUclust = (options) => words(withAllOutputs(options).join(' ').replace('-u uclust', ''));
  test.each([
    ...['-d 0', '-d 1 -f -b 20', '-d 2'].map((options) => [options, withAllOutputs(options)]),
    ...['-d 1', '-d 1 -n -r', '-d 3 -m 1 -p 9 -g 2 -e 1', '-d 3'].map((options) => [options, withoutUclust(options)]),
  ])('%s', async (_options, args) => expectSameOnAnyThreads(args, { path: await inputs['real-50k']() }));

  test('-d 13, without the fragments that swarm miscounts', async () => {
    const records = readFileSync(await inputs['real-50k'](), 'latin1').split(/^(?=>)/m);
    const whole = records.filter((record) => record.split('\n')[1].length >= 32);
    expect(records.length - whole.length).toBe(42);
    await expectSameOnAnyThreads(withoutUclust('-d 13'), whole.join(''));
  });
});

describe.each(['short', 'dense', 'indels'])('simulated, %s', (name) => {
  test.each(SETTINGS)('%s', async (options) => {
    await expectSameOnAnyThreads(withAllOutputs(options), { path: await inputs[name]() });
  });
});

describe.each(HARD_SHAPES)('crowded buckets, %s', (shape) => {
  const records = hardAmplicons(shape, 5000, 60).map(
    ({ id, reads, sequence }) => `>${id};size=${reads}\n${sequence}\n`,
  );
  test.each(['-d 2', '-d 3 -n'])('%s', (options) =>
    expectSameOnAnyThreads(words(`${options} -o clusters -i structure -l log`), records.join('')),
  );
});

describe.each([1, 2, 3])('tiny random sequences, seed %i', (seed) => {
  const stdin = [...simulateTinyAmplicons(seed, 40 * seed ** 2)].join('');
  test.each(SETTINGS)('%s', (options) => expectSameResults({ args: withAllOutputs(`-z ${options}`), stdin }));
});

test('dereplication merges repeated sequences in the same order', () => {
  const records = [1, 2, 3, 4].flatMap((seed) =>
    [...simulateTinyAmplicons(seed, 500)].map((text) => text.replace('>', `>${seed}`)),
  );
  return expectSameResults({ args: withAllOutputs('-z -d 0'), stdin: records.join('') });
});

test('from d = 7 swarm miscounts a pair that it counts rightly at d = 6, and we do not', async () => {
  const link = (d) => ({ args: words(`-d ${d} -i - -o /dev/null`), stdin: '>a_2\nAAGC\n>b_1\nCACCA\n' });
  const outcomes = [runPeer(peers.swarm, link(6)), runPeer(peers.swarm, link(7)), runOurs('swarm', link(7))];
  const differences = (await Promise.all(outcomes)).map(({ stdout }) => stdout.toString().split('\t')[2]);
  expect(differences).toEqual(['3', '7', '3']);
});
