// A placement is known by its reach: the distance from the start of the second read to the end of the first.
import { PreparedRead } from './reads';

/** A placement whose score falls this far below its peak scores 0. */
const GREATEST_DROP: f64 = 16;
/** A match adds 2 at most and a mismatch −4 at most, so 16 columns with no more matches than this drop too far. */
const HOPELESS_MATCHES: i8 = 8;

const GOOD_MATCH: f64 = 1.5;

/** One for each thread. */
@unmanaged
export class Placer {
  first: PreparedRead;
  second: PreparedRead;
  /** Doubles, at the `columnIndex` of two qualities. */
  scores: usize;
  /** Shared words of 5 bases that a placement needs to be examined. */
  leastWords: i32;
  leastScore: f64;
  /** Two equal bases of this quality or more score at least `GOOD_MATCH`. */
  goodQuality: u32;
  bestScore: f64;
  bestReach: i32;
  bestDifferences: i32;
  /** How many placements have `leastScore`. */
  hits: i32;
}

export function columnIndex(firstQuality: u32, secondQuality: u32, isMismatch: bool): u32 {
  return firstQuality * 192 + secondQuality + u32(isMismatch) * 96;
}

function columnScore(placer: Placer, at: i32, shift: i32, isMismatch: bool): f64 {
  const column = columnIndex(
    load<u8>(placer.first.qualities + at),
    load<u8>(placer.second.qualities + at - shift),
    isMismatch,
  );
  return load<f64>(placer.scores + (column << 3));
}

function isPlainBase(letters: v128): v128 {
  const byLowHalf = i8x16(0, 65, 0, 67, 84, 0, 0, 71, 0, 0, 0, 0, 0, 0, 0, 0);
  return i8x16.eq(i8x16.swizzle(byLowHalf, v128.and(letters, i8x16.splat(15))), letters);
}

function isExamined(placer: Placer, reach: i32): bool {
  const shift = placer.first.length - reach;
  const end = min(placer.first.length, shift + placer.second.length);
  let words = 0;
  // The last four columns of a block stay in the low bits, for the words that go on into the next.
  let equal = 0;
  for (let at = max(0, shift); at < end; at += 16) {
    const block = v128.load(placer.first.letters + at);
    const same = v128.and(i8x16.eq(block, v128.load(placer.second.letters + at - shift)), isPlainBase(block));
    equal = (equal >> 16) | ((i8x16.bitmask(same) & ((1 << min(16, end - at)) - 1)) << 4);
    const pairs = equal & (equal >> 1);
    words += popcnt(pairs & (pairs >> 2) & (equal >> 4));
    if (words >= placer.leastWords) return true;
  }
  return false;
}

function keep(placer: Placer, reach: i32, score: f64, differences: i32): void {
  if (score <= 0 || !isExamined(placer, reach)) return;
  if (score >= placer.leastScore) placer.hits++;
  if (score > placer.bestScore || (score === placer.bestScore && reach < placer.bestReach)) {
    placer.bestScore = score;
    placer.bestReach = reach;
    placer.bestDifferences = differences;
  }
}

/** Sums the columns from the right. */
function scoreInFull(placer: Placer, reach: i32): void {
  const shift = placer.first.length - reach;
  const letters = placer.first.letters;
  const mateLetters = placer.second.letters - shift;
  let score: f64 = 0;
  let peak: f64 = 0;
  let differences = 0;
  for (let at = min(placer.first.length, shift + placer.second.length) - 1; at >= max(0, shift); at--) {
    const isMismatch = load<u8>(letters + at) !== load<u8>(mateLetters + at);
    if (score > peak) peak = score;
    score += columnScore(placer, at, shift, isMismatch);
    differences += i32(isMismatch);
    if (peak - score >= GREATEST_DROP) return;
  }
  keep(placer, reach, score, differences);
}

/**
 * Most true overlaps have too few mismatches to drop far, and are plainly good enough. A bound then serves as their
 * score: it beats every placement that is no hit, and a second hit rejects the pair whatever the scores.
 */
function tryPlacement(placer: Placer, reach: i32): void {
  const first = placer.first;
  const second = placer.second;
  const shift = first.length - reach;
  const end = min(first.length, shift + second.length);
  const good = i8x16.splat(<i8>placer.goodQuality);
  let penalty: f64 = 0;
  let differences = 0;
  let goodMatches = 0;
  for (let at = max(0, shift); at < end && penalty < GREATEST_DROP - 1; at += 16) {
    const inside = (1 << min(16, end - at)) - 1;
    const equal = i8x16.bitmask(i8x16.eq(v128.load(first.letters + at), v128.load(second.letters + at - shift)));
    const poorer = i8x16.min_u(v128.load(first.qualities + at), v128.load(second.qualities + at - shift));
    goodMatches += popcnt(equal & inside & i8x16.bitmask(i8x16.ge_u(poorer, good)));
    for (let unequal = inside & ~equal; unequal && penalty < GREATEST_DROP - 1; unequal &= unequal - 1) {
      penalty -= columnScore(placer, at + ctz(unequal), shift, true);
      differences++;
    }
  }
  const bound = GOOD_MATCH * <f64>goodMatches - penalty;
  if (penalty < GREATEST_DROP - 1 && bound > placer.leastScore) keep(placer, reach, bound, differences);
  else scoreInFull(placer, reach);
}

function matchesOfFour(counts: v128, letters: usize, tail: usize): v128 {
  counts = i8x16.sub(counts, i8x16.eq(v128.load(letters), v128.load8_splat(tail)));
  counts = i8x16.sub(counts, i8x16.eq(v128.load(letters, 1), v128.load8_splat(tail, 1)));
  counts = i8x16.sub(counts, i8x16.eq(v128.load(letters, 2), v128.load8_splat(tail, 2)));
  return i8x16.sub(counts, i8x16.eq(v128.load(letters, 3), v128.load8_splat(tail, 3)));
}

/**
 * Tries the placements in which the last 16 bases of `ending` face `other`, and end after 16 to `last` of its bases.
 * Sixteen are screened at once. Their reach is `base` + `sign` × that number.
 */
function screen(placer: Placer, ending: PreparedRead, other: PreparedRead, last: i32, base: i32, sign: i32): void {
  const tail = ending.letters + ending.length - 16;
  for (let end = 16; end <= last; end += 16) {
    const letters = other.letters + end - 16;
    let counts = matchesOfFour(i8x16.splat(0), letters, tail);
    counts = matchesOfFour(counts, letters + 4, tail + 4);
    counts = matchesOfFour(counts, letters + 8, tail + 8);
    counts = matchesOfFour(counts, letters + 12, tail + 12);
    let hopeful = i8x16.bitmask(i8x16.gt_s(counts, i8x16.splat(HOPELESS_MATCHES)));
    for (; hopeful && end + ctz(hopeful) <= last; hopeful &= hopeful - 1) {
      tryPlacement(placer, base + sign * (end + ctz(hopeful)));
    }
  }
}

export function findBestPlacement(placer: Placer): void {
  const first = placer.first;
  const second = placer.second;
  const total = first.length + second.length;
  const isScreened = min(first.length, second.length) >= 16;
  placer.bestScore = 0;
  placer.bestReach = 0;
  placer.bestDifferences = 0;
  placer.hits = 0;
  const shortest = placer.leastWords + 4;
  for (let reach = shortest; reach <= total - shortest; reach++) {
    if (isScreened && reach >= 16 && reach <= total - 16) reach = total - 16;
    else if (isExamined(placer, reach)) tryPlacement(placer, reach);
  }
  if (!isScreened) return;
  screen(placer, first, second, second.length, 0, 1);
  screen(placer, second, first, first.length - 1, total, -1);
}

export function isAnyExamined(placer: Placer): bool {
  for (let reach = 5; reach < placer.first.length + placer.second.length; reach++) {
    if (isExamined(placer, reach)) return true;
  }
  return false;
}
