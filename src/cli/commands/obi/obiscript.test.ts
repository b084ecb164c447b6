import { expect, test, vi } from 'vitest';
import { context } from '../../../engine/testing/context.ts';
import { TAXONOMY_CSV } from '../../../engine/testing/taxonomies.ts';
import { writeText } from '../../io/descriptors.ts';
import { runObi } from '../../testing/obi.ts';

// A script's thread exists only in the built command, so these run on this one.
vi.mock('../../context.ts', () => ({ withContext: (_, work) => work(context) }));
vi.mock('../../io/descriptors.ts', async (original) => ({ ...(await original()), writeText: vi.fn() }));

const FILES = {
  'annotate.lua': 'function worker(s) s:attribute("sample", s:id():match("^[^_]*")) return s end',
  'count.lua': `function begin() obicontext.item("n", 0) end
    function worker(s) s:attribute("place", obicontext.inc("n")) return s end`,
  'in.fasta': '>lake_1 {"taxid":"9615"}\nacgt\n>pond_2 {"taxid":"9606"}\nac\n>pond_3 {"taxid":"9612"}\nggc\n',
  'in.fastq': '@lake_1\nacgt\n+\nII5I\n@pond_2\nac\n+\n5I\n',
  'tax.csv': TAXONOMY_CSV,
};

test('--template prints a script with the three hooks', async () => {
  await runObi('obiscript --template');
  expect(vi.mocked(writeText).mock.calls[0][1].match(/(?<=^function )\w+/gm)).toEqual(['begin', 'worker', 'finish']);
});

test('a script annotates every record', async () => {
  const { out } = await runObi('obiscript --script annotate.lua --fasta-output in.fastq', FILES);
  expect(out).toBe('>lake_1 {"sample":"lake"}\nacgt\n>pond_2 {"sample":"pond"}\nac\n');
});

test('a script counts only the records within a taxon', async () => {
  const line = 'obiscript --script count.lua --restrict-to-taxon 9611 --taxonomy tax.csv in.fasta';
  const { out } = await runObi(line, FILES);
  expect(out.match(/^>.*/gm)?.map((title) => /"place":(\d)/.exec(title)?.[1])).toEqual(['1', undefined, '2']);
});

test('short reads pass by the script', async () => {
  const files = await runObi('obiscript --script annotate.lua --min-length 3 --out result.fastq in.fastq', FILES);
  expect(files['result.fastq']).toBe('@lake_1 {"sample":"lake"}\nacgt\n+\nII5I\n@pond_2 \nac\n+\n5I\n');
});

test('the records may go out as JSON', async () => {
  const { out } = await runObi('obiscript --script annotate.lua --json-output --max-cpu 4 in.fastq', FILES);
  expect(JSON.parse(out)[1]).toEqual({
    annotations: { sample: 'pond' },
    id: 'pond_2',
    qualities: '5I',
    sequence: 'ac',
  });
});
