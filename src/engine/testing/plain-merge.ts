import type { MergeReason, MergeSettings } from '../reads/pair-merger.ts';
import type { Read } from './read-steps.ts';
import { reverseComplement } from './tagged-reads.ts';

const chanceOf = (score: number) => (score < 2 ? 0.75 : 10 ** (-score / 10));

function prepared({ letters, qualities }: Read, truncateQuality: number) {
  const scores = [...qualities].map((sign) => sign.charCodeAt(0) - 33);
  const end = [...scores, -1].findIndex((score) => score <= truncateQuality);
  return [...letters.toUpperCase().slice(0, end)].map((letter, at) => ({
    letter,
    score: letter === 'N' ? 0 : scores[at],
  }));
}

type Base = ReturnType<typeof prepared>[number];

function placement(first: Base[], second: Base[], reach: number) {
  let [score, peak, differences, words, run, hasDropped] = [0, 0, 0, 0, 0, false];
  const shift = first.length - reach;
  for (let at = Math.min(first.length, shift + second.length) - 1; at >= Math.max(0, shift); at--) {
    const [a, b] = [first[at], second[at - shift]];
    run = a.letter === b.letter && 'ACGT'.includes(a.letter) ? run + 1 : 0;
    if (run >= 5) words++;
    if (hasDropped) continue;
    const [x, y] = [chanceOf(a.score), chanceOf(b.score)];
    const agreement = 1 - x - y + (4 * x * y) / 3;
    score += a.letter === b.letter ? Math.log2(agreement / 0.25) : Math.min(-4, Math.log2((1 - agreement) / 0.75));
    if (a.letter !== b.letter) differences++;
    peak = Math.max(peak, score);
    hasDropped = peak - score >= 16;
  }
  return { reach, words, differences, score: hasDropped ? 0 : score };
}

function column(a: Base | undefined, b: Base, { minMergedQuality, maxMergedQuality }: MergeSettings): Base {
  if (!a || !b) return a ?? b;
  if (a.letter === 'N' || b.letter === 'N') return b.letter === 'N' ? a : b;
  const [chosen, other] = a.score > b.score ? [a, b] : [b, a];
  const [x, y] = [chanceOf(chosen.score), chanceOf(other.score)];
  const error =
    a.letter === b.letter ? (x * y) / 3 / (1 - x - y + (4 * x * y) / 3) : (x * (1 - y / 3)) / (x + y - (4 * x * y) / 3);
  const score = Math.max(minMergedQuality, Math.min(maxMergedQuality, Math.round(-10 * Math.log10(error))));
  return { letter: chosen.letter, score };
}

/** vsearch's rule for one pair, with every placement scored in full. */
export function plainMerge(pair: readonly Read[], settings: MergeSettings): Read | MergeReason {
  const { minLength, minOverlap } = settings;
  if (pair.some(({ letters }) => letters.length > settings.maxLength)) return 'a read is too long';
  if (pair.some(({ letters }) => letters.length < minLength)) return 'a read is too short';
  const reads = pair.map((read) => prepared(read, settings.truncateQuality));
  if (reads.some(({ length }) => length < minLength)) return 'too short after quality truncation';
  if (reads.some((read) => read.filter(({ letter }) => letter === 'N').length > settings.maxNs)) return 'too many Ns';
  const [first, second] = [
    reads[0],
    reads[1].map((base) => ({ ...base, letter: reverseComplement(base.letter) })).reverse(),
  ];
  const [leastWords, leastScore] = minOverlap < 9 ? [minOverlap - 4, 1.6 * minOverlap] : [4, 16];
  const all = Array.from({ length: first.length + second.length }, (_, reach) => placement(first, second, reach));
  const examined = all.filter(({ words }) => words >= leastWords);
  const best = examined.reduce((held, next) => (next.score > held.score ? next : held), all[0]);
  const length = first.length + second.length - best.reach;
  if (examined.filter(({ score }) => score >= leastScore).length > 1) return 'several possible overlaps';
  if (best.reach > first.length && !settings.allowStagger) return 'staggered pair';
  if (best.differences > settings.maxDifferences) return 'too many differences';
  if ((100 * best.differences) / best.reach > settings.maxDifferencePercent) return 'too high a share of differences';
  if (examined.length === 0) return 'no overlap found';
  if (best.score < leastScore) return 'overlap too poor';
  if (best.reach < minOverlap) return 'overlap too short';
  if (length < settings.minMergedLength) return 'merged read too short';
  if (length > settings.maxMergedLength) return 'merged read too long';
  const bases = Array.from({ length }, (_, at) => column(first[at], second[at - first.length + best.reach], settings));
  if (bases.reduce((sum, { score }) => sum + chanceOf(score), 0) > settings.maxExpectedErrors)
    return 'too many expected errors';
  const qualities = String.fromCharCode(...bases.map(({ score }) => score + 33));
  return { header: pair[0].header, letters: bases.map(({ letter }) => letter).join(''), qualities };
}
