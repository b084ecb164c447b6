import { countOf, formatCount, type Performance } from '../../workers/shared.ts';
import type { Fact } from '../components/Facts.tsx';

/** 0.4567 as "45.7%", and a dash where there is no share. */
export function formatShare(share: number | undefined): string {
  return share === undefined ? '–' : `${Number((100 * share).toPrecision(3))}%`;
}

export function scoreFacts(score: Performance): Fact[] {
  return [
    ['True positives', formatCount(score.truePositives)],
    ['False positives', formatCount(score.falsePositives)],
    ['False negatives', formatCount(score.falseNegatives)],
    ['Precision', formatShare(score.precision)],
    ['Sensitivity', formatShare(score.sensitivity)],
  ];
}

export function countsLine({ truePositives, falsePositives, falseNegatives }: Performance): string {
  if (truePositives + falseNegatives === 0) return countOf(falsePositives, 'false occurrence');
  return `TP ${formatCount(truePositives)} · FP ${formatCount(falsePositives)} · FN ${formatCount(falseNegatives)}`;
}

export function ratiosLine({ precision, sensitivity }: Performance): string {
  return `Precision ${formatShare(precision)} · sensitivity ${formatShare(sensitivity)}`;
}
