import { describe, expect, test } from 'vitest';
import { DUMP, TAXONOMY_CSV } from '../../../engine/testing/taxonomies.ts';
import { runObi } from '../../testing/obi.ts';

const FILLER = 'ac'.repeat(50);
const FILES = {
  'in.fasta': `>a {"count":15,"sample":"lake1","taxid":"9606"} Human gut\n${FILLER}gggcaatgtttcataatggg
>BOLD_b {"count":5,"sample":"lake10","taxid":"taxon:9605 [Homo]@genus","up":"9604"}\n${FILLER}
>bold_c count=10; sample=lake1; taxid=9615; up=9604;\nCCCGTTATGAAACATTGAAC${FILLER.slice(50)}
>d\nacgt\n`,
  'ids.txt': '\ufeff d \r\n\r\nBOLD\r\na',
  'tax.csv': TAXONOMY_CSV,
  ...Object.fromEntries(Object.entries(DUMP).map(([name, text]) => [`ncbi/${name}`, text])),
};

const idsIn = (text: string) => (text.match(/^[>@]\S+/gm) ?? []).map((id) => id.slice(1)).join(' ');

describe('obigrep', () => {
  test.each([
    // The manual's examples.
    ['--min-length 100', 'a BOLD_b'],
    ['--min-count 10', 'a bold_c'],
    ['--identifier ^BOLD', 'BOLD_b'],
    ['--approx-pattern GGGCWATGTTTCATAAYGGG --pattern-error 2', 'a bold_c'],
    ['--taxonomy ncbi --restrict-to-taxon 9605', 'a BOLD_b'],
    ['--min-length 50 --inverse-match', 'd'],
    ['-p annotations["count"]>=5', 'a BOLD_b bold_c'],
    // The other selectors.
    ['-v', 'a BOLD_b bold_c d'],
    ['-L 70 -C 1', 'd'],
    ['-v -l 100 -c 10', 'BOLD_b bold_c d'],
    ['--approx-pattern GGGCWATGTTTCATAAYGGG --pattern-error 2 --only-forward', 'a'],
    ['--approx-pattern GGGCAATGTTCATAATGGG --pattern-error 1 --allows-indels', 'a'],
    ['-s ^AC -s ggg$', 'a'],
    ['-D Human', 'a'],
    ['-D human', ''],
    ['-A up -a count=^1', 'bold_c'],
    ['-A id', ''],
    ['--id-list ids.txt', 'a d'],
    ['-t tax.csv -r 9606 -r taxon:9611', 'a bold_c'],
    ['-t ncbi/ -i 9605', 'bold_c d'],
    ['-t tax.csv -r up', 'BOLD_b'],
    ['-t tax.csv --require-rank species --require-rank family', 'a'],
    ['-t tax.csv --valid-taxid', 'a BOLD_b bold_c'],
  ])('%s keeps %s', async (options, ids) => {
    expect(idsIn((await runObi(`obigrep ${options} in.fasta`, FILES)).out)).toBe(ids);
  });

  test('the discarded records go to a file of their own', async () => {
    const { out, rest } = await runObi('obigrep --attribute sample=^lake1$ --save-discarded rest in.fasta', FILES);
    expect([idsIn(out), idsIn(rest)]).toEqual(['a bold_c', 'BOLD_b d']);
    expect((await runObi('obigrep --save-discarded rest in.fasta', FILES)).rest).toBe('');
  });

  test.each([
    ['forward', 'both first', 'second none'],
    ['reverse', 'both second', 'first none'],
    ['and', 'both', 'first second none'],
    ['or', 'both first second', 'none'],
    ['andnot', 'first', 'both second none'],
    ['xor', 'first second', 'both none'],
    ['and -v', 'none', 'both first second'],
  ])('the paired mode %s keeps %s', async (mode, kept, discarded) => {
    const reads = (letters: string) =>
      ['both', 'first', 'second', 'none'].map((id, place) => `@${id}\n${letters[place]}\n+\nI\n`).join('');
    const line = `obigrep -s t --paired-mode ${mode} --paired-with r.fq --save-discarded rest.fq f.fq`;
    const files = await runObi(line, { 'f.fq': reads('ttaa'), 'r.fq': reads('tata') });
    const written = ['out_R1', 'out_R2', 'rest_R1.fq', 'rest_R2.fq'].map((name) => idsIn(files[name]));
    expect(written).toEqual([kept, kept, discarded, discarded]);
  });

  test.each([
    ['-r 9605', /needs a taxonomy/],
    ['-t tax.csv --require-rank tribe', /has no rank "tribe"/],
    ['-a sample', /as key=pattern/],
    ['-s (a', /regular expression "\(a" has a fault/],
    ['-p len(sequence)>', /position 15/],
    ['--approx-pattern AC-T', /position 3/],
  ])('%s is refused', async (options, message) => {
    await expect(runObi(`obigrep ${options} in.fasta`, FILES)).rejects.toThrow(message);
  });
});

describe('the taxonomy options of every command', () => {
  const taxids = ['9606', 'taxon:9611 [Old name]@genus', '77', 'taxon:5 [Unknown]@genus'];
  const files = { ...FILES, 'in.fasta': taxids.map((taxid) => `>r {"best_taxid":"${taxid}"}\nacgt\n`).join('') };
  const [man, canis] = ['taxon:9606 [Homo sapiens]@species', 'taxon:9611 [Canis]@genus'];

  test.each([
    ['-t ncbi', [man, canis, '77', taxids[3]]],
    ['-t ncbi --update-taxid', [man, canis, 'taxon:9612 [Canis lupus]@species', taxids[3]]],
    ['-t ncbi --update-taxid --raw-taxid', ['9606', '9611', '9612', taxids[3]]],
    ['--raw-taxid', ['9606', '9611', '77', '5']],
  ])('%s spells the taxids', async (options, expected) => {
    const { out } = await runObi(`obicomplement ${options} in.fasta`, files);
    expect(out.match(/(?<=":").*(?="})/g)).toEqual(expected);
  });

  test('--fail-on-taxonomy stops at an old taxid unless it is updated, and at an unknown one', async () => {
    const line = 'obicomplement -t ncbi --fail-on-taxonomy in.fasta';
    await expect(runObi(line, files)).rejects.toThrow(/"77" of the record "r" has been merged/);
    await expect(runObi(`${line} --update-taxid`, files)).rejects.toThrow(/"taxon:5 .* is not in ncbi/);
  });
});
