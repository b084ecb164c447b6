const COMPLEMENT = new Uint8Array(128).map((_, code) => {
  const place = 'ACGTRYKMBVDH'.indexOf(String.fromCharCode(code));
  return place < 0 ? code : 'TGCAYRMKVBHD'.charCodeAt(place);
});

/** Makes upper-case letters their own reverse complement. */
export function turnOver(letters: Uint8Array): void {
  letters.reverse();
  for (let i = 0; i < letters.length; i++) letters[i] = COMPLEMENT[letters[i]];
}

/** The reverse complement of upper-case letters. */
export function otherStrandOf(sequence: string): string {
  let other = '';
  for (let i = sequence.length - 1; i >= 0; i--) other += String.fromCharCode(COMPLEMENT[sequence.charCodeAt(i)]);
  return other;
}
