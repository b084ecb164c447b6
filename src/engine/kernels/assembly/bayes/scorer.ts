import { clearWords, setWord, word, wordAddress } from '../memory';
import { mix } from '../packed';
import { BayesModel, float, half, ROW_BYTES, TILE, TRIALS } from './model';
import { BayesQuery } from './query';

const NO_LIMIT: u32 = 0xffff;
/** More than a sum of floats can be off by for each of its terms, as a share of the sum. */
const ROUNDING: f64 = 1.2e-7;

/**
 * One thread's search for each trial's best leaf. Whole groups of leaves are passed over when a bound on their cost is
 * above the best so far. The others are scored in RDP's arithmetic, so the bounds never change a result.
 */
@unmanaged
export class BayesScorer {
  model: BayesModel;
  query: BayesQuery;
  /** ln P(w | leaf) for each row of the query and each leaf of one tile. */
  tile: usize;
  /** The tile's scores in one trial. */
  scores: usize;
  /** 16 bits for each trial and group. */
  bounds: usize;
  /** A byte for each group. */
  visited: usize;
  /** By trial: the best score, and the highest bound that may still reach it. */
  best: usize;
  limits: usize;
  /** By trial: the best leaf, and how many leaves have its score. */
  winners: usize;
  ties: usize;

  findWinners(): void {
    const groupCount = this.model.groupCount;
    memory.fill(this.visited, 0, groupCount);
    for (let trial: u32 = 0; trial < TRIALS; trial++) {
      this.bound(trial);
      store<f32>(wordAddress(this.best, trial), <f32>-Infinity);
      setWord(this.limits, trial, NO_LIMIT);
    }
    let likeliest: u32 = 0;
    for (let group: u32 = 1; group < groupCount; group++) {
      if (half(this.bounds, group) < half(this.bounds, likeliest)) likeliest = group;
    }
    this.visit(likeliest);
    for (let trial: u32 = 0; trial < TRIALS; trial++) {
      const bounds = this.boundsOf(trial);
      for (let first: u32 = 0; first < groupCount; first += 8) {
        const limit = i16x8.splat(<i16>word(this.limits, trial));
        if (!v128.any_true(i16x8.le_u(v128.load(bounds + first * 2), limit))) continue;
        for (let group = first; group < min(first + 8, groupCount); group++) {
          if (!load<u8>(this.visited + group) && this.mayWin(trial, group)) this.visit(group);
        }
      }
    }
  }

  boundsOf(trial: u32): usize {
    return this.bounds + trial * this.model.stride * 2;
  }

  mayWin(trial: u32, group: u32): bool {
    return half(this.boundsOf(trial), group) <= word(this.limits, trial);
  }

  /** A sum that saturates is still a bound. */
  bound(trial: u32): void {
    const stride = this.model.stride;
    const bounds = this.boundsOf(trial);
    const end = this.query.drawsOf(trial + 1);
    clearWords(bounds, stride >> 1);
    for (let draw = this.query.drawsOf(trial); draw < end; draw += 4) {
      const costs = this.model.costs + half(this.query.wordOfRow, load<u32>(draw) / ROW_BYTES) * stride;
      for (let from = costs, to = bounds; from < costs + stride; from += 16, to += 32) {
        v128.store(to, i16x8.add_sat_u(v128.load(to), v128.load8x8_u(from)));
        v128.store(to, i16x8.add_sat_u(v128.load(to, 16), v128.load8x8_u(from, 8)), 16);
      }
    }
  }

  visit(group: u32): void {
    store<u8>(this.visited + group, 1);
    const size = this.model.groupSize;
    const end = min((group + 1) * size, this.model.leafCount);
    for (let first = group * size; first < end; first += TILE) {
      const count = min(TILE, end - first);
      this.fillTile(first, count);
      for (let trial: u32 = 0; trial < TRIALS; trial++) {
        if (!this.mayWin(trial, group) || !this.scoreTile(trial)) continue;
        for (let lane: u32 = 0; lane < count; lane++) this.offer(trial, first + lane, float(this.scores, lane));
      }
    }
  }

  fillTile(first: u32, count: u32): void {
    const model = this.model;
    const tile = this.tile;
    const sizes = wordAddress(model.logSizes, first);
    for (let row: u32 = 1; row < this.query.rowCount; row++) {
      const prior = f32x4.splat(float(model.logPriors, half(this.query.wordOfRow, row)));
      const to = tile + row * ROW_BYTES;
      v128.store(to, f32x4.sub(prior, v128.load(sizes)));
      v128.store(to, f32x4.sub(prior, v128.load(sizes, 16)), 16);
      v128.store(to, f32x4.sub(prior, v128.load(sizes, 32)), 32);
      v128.store(to, f32x4.sub(prior, v128.load(sizes, 48)), 48);
    }
    const rowOfWord = this.query.rowOfWord;
    const words = model.words;
    const logChances = model.logChances;
    for (let lane: u32 = 0; lane < count; lane++) {
      const column = wordAddress(tile, lane);
      const end = word(model.starts, first + lane + 1);
      for (let at = word(model.starts, first + lane); at < end; at++) {
        store<u32>(column + half(rowOfWord, half(words, at)) * ROW_BYTES, word(logChances, at));
      }
    }
  }

  /** Returns whether some leaf reaches the best score. */
  scoreTile(trial: u32): bool {
    const tile = this.tile;
    const end = this.query.drawsOf(trial + 1);
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let draw = this.query.drawsOf(trial); draw < end; draw += 4) {
      const row = tile + load<u32>(draw);
      a = f32x4.add(a, v128.load(row));
      b = f32x4.add(b, v128.load(row, 16));
      c = f32x4.add(c, v128.load(row, 32));
      d = f32x4.add(d, v128.load(row, 48));
    }
    v128.store(this.scores, a);
    v128.store(this.scores, b, 16);
    v128.store(this.scores, c, 32);
    v128.store(this.scores, d, 48);
    const highest = f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d));
    return v128.any_true(f32x4.ge(highest, f32x4.splat(float(this.best, trial))));
  }

  offer(trial: u32, leaf: u32, score: f32): void {
    const best = float(this.best, trial);
    if (score > best) {
      const limit = -(<f64>score) * this.model.costScale * (1 + ROUNDING * this.query.wordCount);
      store<f32>(wordAddress(this.best, trial), score);
      setWord(this.limits, trial, <u32>min<f64>(limit + 1, NO_LIMIT));
      setWord(this.winners, trial, leaf);
      setWord(this.ties, trial, 1);
    } else if (score === best) {
      setWord(this.ties, trial, word(this.ties, trial) + 1);
      if (this.lot(trial, leaf) < this.lot(trial, word(this.winners, trial))) setWord(this.winners, trial, leaf);
    }
  }

  /**
   * The lowest lot wins a tie, in whatever order the leaves are met. The first trial's are the same for all queries, so
   * that variants between the same leaves get the same name.
   */
  lot(trial: u32, leaf: u32): u64 {
    const salt: u64 = trial === 0 ? 0 : ((<u64>this.query.hash) << 32) | trial;
    return mix(mix(mix(1, salt), leaf), 0);
  }
}
