/** Bits for A, C, G and T; 16 stands for any other letter in a read, which only N fits. */
const BITS: Readonly<Record<string, number>> = {
  ...{ A: 1, C: 2, G: 4, T: 8, U: 8, R: 5, Y: 10, S: 6, W: 9, K: 12, M: 3 },
  ...{ B: 14, D: 13, H: 11, V: 7, N: 31, I: 31 },
};
const ANY = BITS.N;

/** A tag or a primer, 5′ to 3′. */
export interface Oligo {
  /** For each position, the bits of the letters that fit. */
  readonly codes: readonly number[];
  readonly mostErrors: number;
  /** Of a primer: the bases between it and its tag. */
  readonly spacer: number;
}

export const NO_OLIGO: Oligo = { codes: [], mostErrors: 0, spacer: 0 };

/** A letter or letters in brackets; OBITools puts `!` before for "not", and `#` after for "no error here". */
const POSITION = /(!?)(?:([ACGTURYSWKMBDHVNI])|\[([ACGTURYSWKMBDHVNI]+)\])#?/gi;

/** The first character that has no meaning in a tag or a primer. */
export function strayLetter(text: string): string | undefined {
  return [...text.replace(POSITION, '')][0];
}

export function codesOf(text: string): number[] {
  return Array.from(text.toUpperCase().matchAll(POSITION), ([, not, letter, letters]) => {
    const bits = [...(letter ?? letters)].reduce((all, one) => all | BITS[one], 0);
    return not ? ~bits & 15 : bits;
  });
}

export function exactOligo(text: string): Oligo {
  return { ...NO_OLIGO, codes: codesOf(text) };
}

/** As in cutadapt, N does not count in the length, and a rate of 1 or more is a number of errors. */
export function oligoWithRate(text: string, errorRate: number): Oligo {
  const codes = codesOf(text);
  const length = codes.filter((code) => code !== ANY).length;
  return { codes, mostErrors: Math.floor(errorRate >= 1 ? errorRate : errorRate * length), spacer: 0 };
}

export function otherStrand(oligo: Oligo): Oligo {
  const complement = (code: number): number =>
    (code & 16) | ((code & 1) << 3) | ((code & 2) << 1) | ((code & 4) >> 1) | ((code & 8) >> 3);
  return { ...oligo, codes: oligo.codes.map(complement).reverse() };
}
