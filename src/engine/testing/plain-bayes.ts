const { fround, log } = Math;
const COMPLEMENT = { A: 'T', C: 'G', G: 'C', T: 'A', N: 'N' };

export const otherStrand = (sequence) =>
  [...sequence]
    .reverse()
    .map((base) => COMPLEMENT[base])
    .join('');

const wordsOf = (sequence) =>
  Array.from(sequence.slice(7), (_, at) => sequence.slice(at, at + 8)).filter((word) => !word.includes('N'));

/** `new java.util.Random(1).nextInt(limit)`, again and again. */
export function javaDraws(limit) {
  let state = 1n ^ 0x5deece66dn;
  return function draw() {
    state = (0x5deece66dn * state + 11n) % 2n ** 48n;
    const bits = Number(state >> 17n);
    if ((limit & (limit - 1)) === 0) return Math.floor((limit * bits) / 2 ** 31);
    return bits - (bits % limit) + limit > 2 ** 31 ? draw() : bits % limit;
  };
}

/** Scores every leaf in every trial. `leaves` holds each one's sequences. A trial's result is all its best leaves. */
export function plainBayes(leaves) {
  const holders = new Map();
  for (const [leaf, sequences] of leaves.entries()) {
    for (const word of sequences.flatMap((sequence) => [...new Set(wordsOf(sequence))])) {
      if (!holders.has(word)) holders.set(word, []);
      holders.get(word).push(leaf);
    }
  }
  const total = leaves.flat().length;
  const prior = (word) => fround(((holders.get(word)?.length ?? 0) + 0.5) / (total + 1));
  function logChances(word) {
    const [held, chance] = [new Float32Array(leaves.length), prior(word)];
    for (const leaf of holders.get(word) ?? []) held[leaf]++;
    return held.map((m, leaf) => {
      const size = leaves[leaf].length + 1;
      return m > 0 ? log(fround(fround(m + chance) / size)) : fround(log(chance)) - fround(log(size));
    });
  }
  function bestOf(rows) {
    const scores = new Float32Array(leaves.length);
    for (const row of rows) for (let leaf = 0; leaf < scores.length; leaf++) scores[leaf] += row[leaf];
    const best = scores.reduce((a, b) => Math.max(a, b));
    return [...scores.keys()].filter((leaf) => scores[leaf] === best);
  }
  return (query) => {
    const likelihood = (sequence) => wordsOf(sequence).reduce((sum, word) => sum + log(prior(word)), 0);
    const isReversed = likelihood(query) < likelihood(otherStrand(query));
    const rows = wordsOf(isReversed ? otherStrand(query) : query).map(logChances);
    const draw = javaDraws(rows.length);
    const trial = () => bestOf(Array.from({ length: Math.max(5, rows.length >> 3) }, () => rows[draw()]));
    return { isReversed, best: [bestOf(rows), ...Array.from({ length: 100 }, trial)] };
  };
}
