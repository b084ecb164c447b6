import { JobControl } from '../job';
import { int, setWord, word } from '../memory';
import { extend, LocalExtension } from './extension';
import { LONGEST_REALIGNED, leastCost } from './fewest-gaps';
import { clearShortlist, drawUpShortlist, isListed, LocalShortlist } from './shortlist';
import { bucketAt, isSeed, LocalStrand, loadStrand } from './strand';
import { LocalIndex } from './word-table';

@unmanaged
export class LocalHitRecord {
  query: u32;
  subject: u32;
  isReverse: u32;
  /** On the strand that was aligned. */
  queryStart: i32;
  queryEnd: i32;
  subjectStart: i32;
  subjectEnd: i32;
  edits: i32;
  gaps: i32;
  /** Letters other than ACGT, on both sides. */
  ambiguous: i32;
  /** A seed outside this part of the query may lead to a better alignment, and so is tried. */
  solidStart: i32;
  solidEnd: i32;
  /** The hit before it on the same subject and strand. */
  previous: usize;
}

/** One thread's memory. */
@unmanaged
export class LocalSearcher {
  extension: LocalExtension;
  forward: LocalStrand;
  reverse: LocalStrand;
  /** Of size 0 if every subject is aligned. */
  shortlist: LocalShortlist;
  /** Whether the query in hand has a shortlist. */
  isListing: u32;
  /** By subject: its latest hit. All zero between strands. */
  latestHit: usize;
  nextHit: usize;
  hitsEnd: usize;
}

@unmanaged
export class LocalSearch {
  control: JobControl;
  index: LocalIndex;
  searchers: usize;
  count: u32;
  /** Upper-case letters; query `i` lies between `offsets[i]` and `offsets[i + 1]`. */
  letters: usize;
  offsets: usize;
  /** By query: the least score, above 0, that puts a subject on the shortlist. */
  leastScores: usize;
  /** A byte a query. One whose hits do not fit stays unfinished, and ends its thread's work. */
  finished: usize;
}

function isCovered(latest: usize, queryAt: i32, subjectAt: i32): bool {
  for (let hit = changetype<LocalHitRecord>(latest); changetype<usize>(hit); ) {
    const isInQuery = queryAt >= hit.solidStart && queryAt < hit.solidEnd;
    const isInSubject = subjectAt >= hit.subjectStart && subjectAt < hit.subjectEnd;
    const drift = abs(subjectAt - queryAt - hit.subjectStart + hit.queryStart);
    if (isInQuery && isInSubject && drift <= hit.gaps) return true;
    hit = changetype<LocalHitRecord>(hit.previous);
  }
  return false;
}

/** Grows the exact match in `hit` at both ends. */
function growHit(
  hit: LocalHitRecord,
  state: LocalExtension,
  strand: LocalStrand,
  bases: usize,
  subjectLength: i32,
): void {
  extend(state, strand.bases + hit.queryStart, bases + hit.subjectStart, hit.queryStart, hit.subjectStart, -1);
  hit.solidStart = hit.queryStart - state.solidBases;
  hit.queryStart -= state.queryBases;
  hit.subjectStart -= state.subjectBases;
  hit.edits = state.edits;
  hit.gaps = state.gaps;
  const rows = strand.length - hit.queryEnd;
  extend(state, strand.bases + hit.queryEnd, bases + hit.subjectEnd, rows, subjectLength - hit.subjectEnd, 1);
  hit.solidEnd = hit.queryEnd + state.solidBases;
  hit.queryEnd += state.queryBases;
  hit.subjectEnd += state.subjectBases;
  hit.edits += state.edits;
  hit.gaps += state.gaps;
}

/** Only a hit with both insertions and deletions can have gaps to spare. */
function dropSpareGaps(hit: LocalHitRecord, state: LocalExtension, strand: LocalStrand, bases: usize): void {
  const rows = hit.queryEnd - hit.queryStart;
  const columns = hit.subjectEnd - hit.subjectStart;
  if (hit.gaps === abs(rows - columns) || max(rows, columns) > LONGEST_REALIGNED) return;
  const query = strand.bases + hit.queryStart;
  const cost = leastCost(query, bases + hit.subjectStart, rows, columns, hit.gaps, state.reach);
  hit.edits = cost >> 16;
  hit.gaps = cost & 0xffff;
}

function countAmbiguous(bases: usize, start: i32, end: i32): i32 {
  let count = 0;
  for (let at = start; at < end; at += 16) {
    const found = i8x16.bitmask(i8x16.gt_s(v128.load(bases + at), i8x16.splat(3)));
    count += popcnt(found & ((1 << min(16, end - at)) - 1));
  }
  return count;
}

/** Adds a hit if this entry is a seed that no earlier hit covers. False if there is no room. */
function trySeed(index: LocalIndex, searcher: LocalSearcher, strand: LocalStrand, at: i32, entry: u32): bool {
  const subject = word(index.entries, 2 * entry);
  const place = int(index.entries, 2 * entry + 1);
  if (isCovered(word(searcher.latestHit, subject), at, place)) return true;
  const bases = index.bases + word(index.starts, subject);
  if (!isSeed(strand, at, bases + place, index)) return true;
  if (searcher.nextHit === searcher.hitsEnd) return false;
  const hit = changetype<LocalHitRecord>(searcher.nextHit);
  hit.subject = subject;
  hit.queryStart = at - strand.before;
  hit.queryEnd = at + strand.after;
  hit.subjectStart = place - strand.before;
  hit.subjectEnd = place + strand.after;
  hit.previous = word(searcher.latestHit, subject);
  growHit(hit, searcher.extension, strand, bases, word(index.lengths, subject));
  dropSpareGaps(hit, searcher.extension, strand, bases);
  hit.ambiguous =
    countAmbiguous(strand.bases, hit.queryStart, hit.queryEnd) +
    countAmbiguous(bases, hit.subjectStart, hit.subjectEnd);
  setWord(searcher.latestHit, subject, <u32>searcher.nextHit);
  searcher.nextHit += offsetof<LocalHitRecord>();
  return true;
}

function alignStrand(index: LocalIndex, searcher: LocalSearcher, strand: LocalStrand, query: u32): bool {
  const list = searcher.shortlist;
  const firstHit = searcher.nextHit;
  let fits = true;
  for (let at = 0; at + index.keyLength <= strand.length && fits; at++) {
    const bucket = bucketAt(strand, at, index);
    if (bucket < 0) continue;
    for (let entry = word(index.buckets, bucket), end = word(index.buckets, bucket + 1); entry < end && fits; entry++) {
      if (!searcher.isListing || isListed(list, word(index.entries, 2 * entry)))
        fits = trySeed(index, searcher, strand, at, entry);
    }
  }
  for (let address = firstHit; address < searcher.nextHit; address += offsetof<LocalHitRecord>()) {
    const hit = changetype<LocalHitRecord>(address);
    hit.query = query;
    hit.isReverse = <u32>(strand === searcher.reverse);
    setWord(searcher.latestHit, hit.subject, 0);
  }
  return fits;
}

export function searchLocally(job: usize, thread: u32): bool {
  const search = changetype<LocalSearch>(job);
  const searcher = changetype<LocalSearcher>(word(search.searchers, thread));
  const query = search.control.claim(1);
  if (query >= search.count) return false;
  if (load<u8>(search.finished + query)) return true;
  const index = search.index;
  const letters = search.letters + word(search.offsets, query);
  const length = <i32>(word(search.offsets, query + 1) - word(search.offsets, query));
  loadStrand(searcher.forward, letters, length, false);
  loadStrand(searcher.reverse, letters, length, true);
  const list = searcher.shortlist;
  list.needed = 2 * int(search.leastScores, query);
  searcher.isListing = <u32>(
    (list.size > 0 &&
      list.size < <i32>index.subjects &&
      drawUpShortlist(list, searcher.forward, searcher.reverse, index))
  );
  const firstHit = searcher.nextHit;
  const fits =
    alignStrand(index, searcher, searcher.forward, query) && alignStrand(index, searcher, searcher.reverse, query);
  if (searcher.isListing) clearShortlist(list, length);
  if (fits) store<u8>(search.finished + query, 1);
  else searcher.nextHit = firstHit;
  return fits;
}
