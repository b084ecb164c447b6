// The commands of vtamR's Merge and SortReads, without R. vsearch stands in for its slower Dereplicate.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { reverseComplement } from '../../src/engine/testing/tagged-reads.ts';

export type SheetRow = Readonly<
  Record<`${'tag' | 'primer' | 'fastq'}_${'fw' | 'rv'}` | 'sample' | 'replicate', string>
>;

const MERGING =
  '--fastq_maxdiffs 10 --fastq_maxee 1 --fastq_minlen 50 --fastq_maxlen 500 --fastq_minmergelen 50 ' +
  '--fastq_maxmergelen 1000 --fastq_maxns 0 --fastq_truncqual 10 --fastq_minovlen 50 --fastq_allowmergestagger';
const CUTADAPT = 'cutadapt --quiet --no-indels --trimmed-only';
const STRANDS = ['fw', 'rv'] as const;

const nameOf = ({ sample, replicate }: SheetRow): string => `${sample}-${replicate}`;

function linked(row: SheetRow, part: 'tag' | 'primer', strand: 'fw' | 'rv'): string {
  const [start, end] = (strand === 'fw' ? STRANDS : STRANDS.toReversed()).map((side) =>
    row[`${part}_${side}`].toUpperCase(),
  );
  return `^${start}...${reverseComplement(end)}$`;
}

function commandsFor(rows: readonly SheetRow[], reads: string): string[] {
  const [{ fastq_fw: first, fastq_rv: second }] = rows;
  const byTags = STRANDS.map((strand) => {
    const tags = rows.map((row) => `-g '${nameOf(row)}=${linked(row, 'tag', strand)}'`).join(' ');
    return `${CUTADAPT} -e 0 ${tags} -o {name}.${strand}.tagged.fasta ${first}.fasta`;
  });
  const bySample = rows.flatMap((row) => {
    const name = nameOf(row);
    return [
      ...STRANDS.map(
        (strand) =>
          `${CUTADAPT} -e 0.1 -m 170 -M 185 -g '${linked(row, 'primer', strand)}' -o ${name}.${strand}.fasta ${name}.${strand}.tagged.fasta`,
      ),
      `vsearch --quiet --fastx_revcomp ${name}.rv.fasta --fastaout - >> ${name}.fw.fasta`,
      `vsearch --quiet --derep_fulllength ${name}.fw.fasta --sizeout --fasta_width 0 --output ${name}.unique`,
    ];
  });
  const merging = `vsearch --quiet --threads 1 --fastq_mergepairs '${join(reads, first)}' --reverse '${join(reads, second)}' ${MERGING}`;
  return [`${merging} --fastaout ${first}.fasta`, ...byTags, ...bySample];
}

/** The two pairs of files are worked on at the same time, which keeps both cores busier than the programs' own threads do. */
export function peerScript(sheet: readonly SheetRow[], reads: string, out: string): string {
  const files = [...new Set(sheet.map((row) => row.fastq_fw))];
  const jobs = files.map(
    (file) =>
      `(${commandsFor(
        sheet.filter((row) => row.fastq_fw === file),
        reads,
      ).join(' && ')}) & started+=($!)`,
  );
  return ['set -e', `cd '${out}'`, ...jobs, ...files.map((_, job) => `wait \${started[${job}]}`)].join('\n');
}

/** Each as "sample replicate sequence reads", sorted. */
export function peerRows(sheet: readonly SheetRow[], out: string): string {
  const rows = sheet.flatMap((row) =>
    [...readFileSync(join(out, `${nameOf(row)}.unique`), 'utf8').matchAll(/;size=(\d+)\n(\w+)/g)].map(
      ([, reads, sequence]) => `${row.sample} ${row.replicate} ${sequence} ${reads}`,
    ),
  );
  return rows.sort().join('\n');
}
