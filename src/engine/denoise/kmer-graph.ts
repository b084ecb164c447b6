import { BASES_OF, sharedPrefix, sharedSuffix } from './differences.ts';

export interface WeightedSequence {
  readonly letters: string;
  readonly weight: number;
}

/** A de Bruijn graph. Nodes are numbered as they first appear. */
export interface KmerGraph {
  readonly k: number;
  readonly kmers: readonly string[];
  readonly weights: readonly number[];
  readonly successors: readonly (readonly number[])[];
}

/** A k-mer with six Ns. Beyond that, the graph would be made of guesses. */
const MOST_EXPANSIONS = 4096;
const PLAIN = /^[acgt]*$/;

/** The length of the longest substring that occurs twice, overlaps allowed. */
export function longestRepeat(letters: string): number {
  let groups = [Array.from(letters, (_, start) => start)];
  for (let length = 0; ; length++) {
    const longer: number[][] = [];
    for (const starts of groups) {
      const byLetter: number[][] = [];
      for (const start of starts) {
        if (start + length === letters.length) continue;
        const code = letters.charCodeAt(start + length) & 31;
        byLetter[code] ??= [];
        if (byLetter[code].push(start) === 2) longer.push(byLetter[code]);
      }
    }
    if (longer.length === 0) return length;
    groups = longer;
  }
}

type Add = (kmer: string, weight: number) => void;

/** As in OBITools, each reading of an ambiguous letter counts again for all the k-mers after it. */
function addAmbiguous({ letters, weight }: WeightedSequence, k: number, add: Add): boolean {
  let readings = 1;
  for (let start = 0; start + k <= letters.length; start++) {
    let kmers = [''];
    for (const piece of letters.slice(start, start + k).split(/([^acgt])/)) {
      const options = PLAIN.test(piece) ? [piece] : [...(BASES_OF[piece] ?? '')];
      kmers = kmers.flatMap((kmer) => options.map((option) => kmer + option));
      if (kmers.length > MOST_EXPANSIONS) return false;
    }
    for (const kmer of kmers) add(kmer, weight * readings);
    readings *= BASES_OF[letters[start]]?.length ?? 1;
  }
  return Number.isFinite(weight * readings);
}

/** Undefined if a member has too many ambiguous letters. Quickest when the others are like the first. */
export function kmerGraph(members: readonly WeightedSequence[], k: number): KmerGraph | undefined {
  const nodes = new Map<string, number>();
  const weights: number[] = [];
  const add: Add = (kmer, weight) => {
    const node = nodes.get(kmer);
    if (node === undefined) nodes.set(kmer, weights.push(weight) - 1);
    else weights[node] += weight;
  };
  const long = members.filter(({ letters }) => letters.length > k);
  const model = long.find(({ letters }) => PLAIN.test(letters))?.letters ?? '';
  // The k-mers that a member shares with the model at either end are counted as two ranges.
  const modelKmers = Math.max(model.length - k + 1, 0);
  const change = new Float64Array(modelKmers + 1);
  for (let start = 0; start < modelKmers; start++) add(model.slice(start, start + k), 0);
  for (const member of long) {
    const { letters, weight } = member;
    if (!PLAIN.test(letters)) {
      if (addAmbiguous(member, k, add)) continue;
      return undefined;
    }
    const count = letters.length - k + 1;
    const first = Math.max(sharedPrefix(letters, model) - k + 1, 0);
    const last = Math.min(Math.max(sharedSuffix(letters, model) - k + 1, 0), count - first);
    change[0] += weight;
    change[first] -= weight;
    change[modelKmers - last] += weight;
    for (let start = first; start < count - last; start++) add(letters.slice(start, start + k), weight);
  }
  for (let start = 0, weight = 0; start < modelKmers; start++) {
    weight += change[start];
    add(model.slice(start, start + k), weight);
  }
  const kmers = [...nodes.keys()];
  const byStart = new Map<string, number[]>();
  for (const [node, kmer] of kmers.entries()) {
    const start = kmer.slice(0, -1);
    byStart.set(start, [...(byStart.get(start) ?? []), node]);
  }
  return { k, kmers, weights, successors: kmers.map((kmer) => byStart.get(kmer.slice(1)) ?? []) };
}

/** The path with the largest sum of weights. Undefined if the graph has a cycle. */
export function heaviestPath({ weights, successors }: KmerGraph): number[] | undefined {
  const waiting = new Uint32Array(weights.length);
  for (const nexts of successors) for (const next of nexts) waiting[next]++;
  const order = [...weights.keys()].filter((node) => waiting[node] === 0);
  const total = Float64Array.from(weights);
  const previous = new Int32Array(weights.length).fill(-1);
  let end = -1;
  for (const node of order) {
    if (end < 0 || total[node] > total[end]) end = node;
    for (const next of successors[node]) {
      if (previous[next] < 0 || total[node] > total[previous[next]]) {
        previous[next] = node;
        total[next] = total[node] + weights[next];
      }
      if (--waiting[next] === 0) order.push(next);
    }
  }
  if (order.length < weights.length) return undefined;
  const path: number[] = [];
  for (let node = end; node >= 0; node = previous[node]) path.push(node);
  return path.reverse();
}
