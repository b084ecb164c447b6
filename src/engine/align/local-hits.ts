import { structLayouts } from '../kernels/generated/bindings.ts';

/** A local alignment. Positions count from 0 on the forward strands, and ends are exclusive. */
export interface LocalHit {
  readonly subject: number;
  /** Whether it is the query's reverse complement that aligns. */
  readonly isReverse: boolean;
  readonly queryStart: number;
  readonly queryEnd: number;
  readonly subjectStart: number;
  readonly subjectEnd: number;
  readonly columns: number;
  readonly matches: number;
  /** Megablast's raw score: 1 a match, −2 a mismatch and −2.5 a gap position, rounded down. */
  readonly score: number;
}

const { size, fields } = structLayouts.LocalHitRecord;
export const HIT_WORDS = size / 4;

const wordOf = (name: keyof typeof fields): number => fields[name][0] / 4;
const [QUERY, SUBJECT, IS_REVERSE] = [wordOf('query'), wordOf('subject'), wordOf('isReverse')];
const [QUERY_START, QUERY_END] = [wordOf('queryStart'), wordOf('queryEnd')];
const [SUBJECT_START, SUBJECT_END] = [wordOf('subjectStart'), wordOf('subjectEnd')];
const [EDITS, GAPS, AMBIGUOUS] = [wordOf('edits'), wordOf('gaps'), wordOf('ambiguous')];

/** The query of the kernel's record that starts at word `at`. */
export function queryOfRecord(records: Int32Array, at: number): number {
  return records[at + QUERY];
}

/** With `isLenient`, a mismatch at an ambiguous letter scores −1, as in BLAST. */
export function hitOfRecord(records: Int32Array, at: number, queryLength: number, isLenient: boolean): LocalHit {
  const start = records[at + QUERY_START];
  const end = records[at + QUERY_END];
  const isReverse = records[at + IS_REVERSE] === 1;
  const edits = records[at + EDITS];
  const bases = end - start + records[at + SUBJECT_END] - records[at + SUBJECT_START];
  const columns = (bases + records[at + GAPS]) >> 1;
  const forgiven = isLenient ? Math.min(records[at + AMBIGUOUS], edits - records[at + GAPS]) : 0;
  return {
    subject: records[at + SUBJECT],
    isReverse,
    queryStart: isReverse ? queryLength - end : start,
    queryEnd: isReverse ? queryLength - start : end,
    subjectStart: records[at + SUBJECT_START],
    subjectEnd: records[at + SUBJECT_END],
    columns,
    matches: columns - edits,
    score: (bases >> 1) - 3 * edits + forgiven,
  };
}

function sharesAnEnd(a: LocalHit, b: LocalHit): boolean {
  const [first, last] = a.isReverse ? (['queryEnd', 'queryStart'] as const) : (['queryStart', 'queryEnd'] as const);
  const sameStart = a[first] === b[first] && a.subjectStart === b.subjectStart;
  return a.isReverse === b.isReverse && (sameStart || (a[last] === b[last] && a.subjectEnd === b.subjectEnd));
}

/**
 * Subject by subject, by falling best score; `tieOrder` is 1 to put earlier subjects first, and −1 for later ones. Two
 * seeds can lead to one alignment: the better version stays.
 */
export function rankHits(hits: LocalHit[], mostSubjects: number, tieOrder: 1 | -1): LocalHit[] {
  const bySubject = new Map<number, LocalHit[]>();
  hits.sort((a, b) => b.score - a.score || tieOrder * (a.subject - b.subject) || a.subjectStart - b.subjectStart);
  for (const hit of hits) {
    const better = bySubject.get(hit.subject);
    if (!better && bySubject.size < mostSubjects) bySubject.set(hit.subject, [hit]);
    else if (better && !better.some((other) => sharesAnEnd(other, hit))) better.push(hit);
  }
  const ranked: LocalHit[] = [];
  for (const own of bySubject.values()) for (const hit of own) ranked.push(hit);
  return ranked;
}
