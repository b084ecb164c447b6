import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  awkwardRun,
  fastqOf,
  IUPAC,
  readsAfter,
  reverseComplement,
  scoresFor,
  sheetOf,
} from '../testing/tagged-reads.ts';

function plainFind(read, pattern, from, to, rate, anchor) {
  const most = Math.floor(rate * pattern.replaceAll('N', '').length);
  let best: { at: number; errors: number } | undefined;
  for (let at = from; at + pattern.length <= to; at++) {
    if ((anchor === 'start' && at > from) || (anchor === 'end' && at + pattern.length < to)) continue;
    const errors = [...pattern].filter((code, i) => code !== 'N' && !IUPAC[code].includes(read[at + i])).length;
    const isBetter = !best || (at <= best.at + Math.floor(pattern.length / 2) && errors < best.errors);
    if (errors <= most && isBetter) best = { at, errors };
  }
  return best;
}

function plainCut(read, [front, back], from, to, rate, isAnchored) {
  const first = plainFind(read, front, from, to, rate, isAnchored && 'start');
  const second =
    first && plainFind(read, reverseComplement(back), first.at + front.length, to, rate, isAnchored && 'end');
  return second && { from: first.at + front.length, to: second.at };
}

function plainSort(read, rows, settings, isReverse) {
  const { tagsAnchored, primersAnchored, errorRate, minLength, maxLength } = settings;
  const ordered = (ends) => (isReverse ? ends.toReversed() : ends);
  const [best] = rows
    .map((row, number) => ({ ...row, number, cut: plainCut(read, ordered(row.tags), 0, read.length, 0, tagsAnchored) }))
    .filter(({ cut }) => cut)
    .sort((a, b) => b.tags.join('').length - a.tags.join('').length);
  const cut = best && plainCut(read, ordered(best.primers), best.cut.from, best.cut.to, errorRate, primersAnchored);
  if (!cut || cut.to - cut.from < minLength || cut.to - cut.from > maxLength) return undefined;
  const [insert, scores] = [read, scoresFor(read.length)].map((text) => text.slice(cut.from, cut.to));
  return [
    `s${best.number}`,
    ...(isReverse ? [reverseComplement(insert), [...scores].reverse().join('')] : [insert, scores]),
  ];
}

test('the kernel keeps what a plain search keeps, wherever chunks end', async () => {
  const settings = fc.record({
    bothStrands: fc.boolean(),
    tagsAnchored: fc.boolean(),
    primersAnchored: fc.boolean(),
    errorRate: fc.constantFrom(0, 0.1, 0.2, 0.34),
    minLength: fc.constantFrom(0, 1, 20),
    maxLength: fc.constantFrom(45, 500),
  });
  let kept = 0;
  const property = fc.asyncProperty(fc.nat(), settings, async (seed, chosen) => {
    const { rows, reads } = awkwardRun(seed, 60);
    const expected = reads.flatMap((read, i) => {
      const sorted =
        plainSort(read, rows, chosen, false) ?? (chosen.bothStrands && plainSort(read, rows, chosen, true));
      return sorted ? [[`r${i}`, ...sorted]] : [];
    });
    kept += expected.length;
    const files = { 'reads.fastq': fastqOf(reads), 'sheet.csv': sheetOf(rows) };
    expect(await readsAfter(files, [{ use: 'demultiplex', with: chosen }], 100 + (seed % 900))).toEqual(expected);
  });
  await fc.assert(property, { seed: 6, numRuns: 30 });
  expect(kept).toBeGreaterThan(200);
});
