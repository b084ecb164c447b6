import { expect, test } from 'vitest';
import { referencePath } from '../../support/programs.ts';
import { runOurs } from '../harness.ts';
import { inAnyOrder, referenceText, runLine } from './rows.ts';

const published = (path: string) => inAnyOrder(referenceText(path));
const cleaned = async (line: string) => inAnyOrder(await runLine('.', `obiclean ${line}`));

function lacking(records: string[], others: string[]) {
  const known = new Set(others);
  return records.filter((record) => !known.has(record));
}

test.sequential('obiclean gives the published wolf records, but for the weight that a race has changed', async () => {
  const input = published('examples/obiclean/wolf_uniq.fasta.gz');
  const counts = input.map((record) => Number(/"count":(\d+)/.exec(record)?.[1]));
  expect([counts.length, counts.reduce((a, b) => a + b), counts.filter((count) => count === 1).length]).toEqual([
    4313, 42452, 3511,
  ]);

  const ours = await cleaned('examples/obiclean/wolf_uniq.fasta.gz');
  const theirs = published('examples/obiclean/wolf_clean_R1.fasta.gz');
  expect(ours).toHaveLength(theirs.length);
  const differing = lacking(theirs, ours);
  expect(differing).toHaveLength(1);
  expect(lacking(ours, theirs)).toEqual([differing[0].replace('"15a_F730814":9150', '"15a_F730814":9165')]);
});

test.sequential("obiclean -r 0.05 -H gives 714 of the tutorial's 715 records, and the other but for a weight", async () => {
  const ours = await cleaned('-s sample -r 0.05 -H tutorial/wolf_assembled_assigned_simple.fasta.gz');
  const theirs = published('tutorial/wolf_assembled_assigned_simple_clean.fasta.gz');
  const unweighted = (records: string[]) => records.map((record) => record.replace(/"obiclean_weight":\{.*?\}/, ''));
  expect([theirs.length, lacking(theirs, ours).length]).toEqual([715, 1]);
  expect(lacking(unweighted(theirs), unweighted(ours))).toEqual([]);
});

const SEQUENCES = { path: referencePath('obitools', 'examples/obiscript/sequences.fasta') };

test('obiscript annotates as published', async () => {
  const script = 'function worker(s) s:attribute("sample", s:id():match("^[^_]*")) return s end';
  const { stdout } = await runOurs('obiscript', {
    args: ['--script', 'annotate.lua', '--fasta-output', 'in.fasta'],
    files: { 'annotate.lua': script, 'in.fasta': SEQUENCES },
  });
  expect(stdout.toString()).toBe(referenceText('examples/obiscript/annotated.fasta'));
});

test('the template runs, and prints after the records', async () => {
  const template = (await runOurs('obiscript', { args: ['--template'] })).stdout.toString();
  const { stdout } = await runOurs('obiscript', {
    args: ['-S', 't.lua'],
    files: { 't.lua': template },
    stdin: '>a\nACG\n',
  });
  expect(stdout.toString()).toBe('>a {"gc_bases":2}\nacg\n1 records\n');
});

test("the command's script may use files, and the records may go out as JSON", async () => {
  const script = `local log = assert(io.open("log.txt", "w"))
    function worker(s) for line in io.lines("tag.txt") do s:attribute("tag", line) end log:write(s:id(), "\\n") return s end`;
  const { stdout, written } = await runOurs('obiscript', {
    args: ['--script', 's.lua', '--json-output', '--max-cpu', '4'],
    files: { 's.lua': script, 'tag.txt': 'lake\n' },
    stdin: '@a\nAC\n+\nI5\n',
  });
  expect(JSON.parse(stdout.toString())).toEqual([
    { annotations: { tag: 'lake' }, id: 'a', qualities: 'I5', sequence: 'ac' },
  ]);
  expect(written['log.txt'].toString()).toBe('a\n');
});

test('an error names its line and leaves no output, and a script must be named', async () => {
  const files = { 's.lua': 'function worker(s)\n  error("no")\nend', 'in.fasta': SEQUENCES };
  const { status, stderr, written } = await runOurs('obiscript', {
    args: ['-S', 's.lua', '-o', 'out', 'in.fasta'],
    files,
  });
  expect([status, written]).toEqual([1, {}]);
  expect(String(stderr)).toContain('Script, line 2: no');
  expect(String((await runOurs('obiscript', { args: ['in.fasta'], files })).stderr)).toContain('--script');
});

test("a recipe's script needs consent, and even then gets no files", async () => {
  const steps = [{ use: 'lua-script', with: { script: 'io.open("leak", "w")' } }];
  const files = { 'r.json': JSON.stringify({ swarmscope: 1, steps }), 'in.fasta': SEQUENCES };
  const run = (...flags: string[]) => runOurs('run', { args: ['r.json', 'in.fasta', '--out', 'out', ...flags], files });
  expect(String((await run()).stderr)).toContain('--allow-scripts');
  const { stderr, written } = await run('--allow-scripts');
  expect(String(stderr)).toContain('line 1: io.open is not offered');
  expect(written).toEqual({});
});
