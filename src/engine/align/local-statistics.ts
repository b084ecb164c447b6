// Karlin and Altschul's statistics for megablast's scores: 1 a match, −2 a mismatch and −2.5 a gap position.
const LAMBDA = 1.28;
const K = 0.46;
/** An alignment of score S is about ALPHA × S + BETA long (Altschul and Gish 1996). */
const ALPHA = 1.5;
const BETA = -2;

export interface SubjectTotals {
  readonly subjects: number;
  readonly bases: number;
}

/** The pairs of places at which an alignment can start: each sequence is shortened by the length of a chance one. */
export function searchSpace(queryLength: number, { subjects, bases }: SubjectTotals): number {
  const spaceLess = (length: number): number => (queryLength - length) * Math.max(1, bases - subjects * length);
  const isShortEnough = (length: number): boolean =>
    length < queryLength &&
    K * spaceLess(length) > Math.max(queryLength, bases) &&
    length <= (ALPHA / LAMBDA) * Math.log(K * spaceLess(length)) + BETA;
  let length = 0;
  while (isShortEnough(length + 1)) length++;
  return spaceLess(length);
}

/** How many alignments of this score or more chance would give. */
export function expectValue(score: number, space: number): number {
  return space * K * Math.exp(-LAMBDA * score);
}

/** The least score whose E-value is at most `evalue`. */
export function leastScore(evalue: number, space: number): number {
  const score = Math.ceil((Math.log(K * space) - Math.log(Math.max(evalue, 1e-297))) / LAMBDA);
  return Math.max(1, score);
}
