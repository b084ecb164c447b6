// Splits a group by the hash of one stretch. The first set goes into a table and the larger second one only looks it
// up, so that its many items without a partner cost little. Outcomes that are hard to predict are not branched on.
import { clearWords, setWord, word, wordAddress } from '../memory';
import { hashBases } from '../packed';
import { moveBytes } from '../text';
import { Group, JoinJob, JoinThread, Window } from './join-state';

const TOUCHED_AHEAD: u32 = 64;
/** A sparse table has fewer collisions, as long as it fits the cache. */
const SPARSE_TABLE_BELOW: u32 = 1 << 13;

@unmanaged
export class Subgroup {
  hash: u32;
  /** The size of each side; once the items are gathered, where it ends in the group's lists. */
  firsts: u32;
  seconds: u32;
}

export const SUBGROUP_BYTES: usize = 12;

function hashStretches(
  job: JoinJob,
  thread: JoinThread,
  items: usize,
  count: u32,
  start: i32,
  length: i32,
  keys: usize,
): void {
  const sequences = job.sequences;
  const firstByte = start >> 2;
  const lastByte = (start + length) >> 2;
  let touched: u32 = 0;
  for (let from: u32 = 0; from < count; from += TOUCHED_AHEAD) {
    const to = min(from + TOUCHED_AHEAD, count);
    // WebAssembly cannot prefetch, but the cache misses of a loop this short overlap.
    for (let i = from; i < to; i++) {
      const sequence = word(sequences, word(items, i));
      setWord(keys, i, sequence);
      touched |= load<u8>(sequence + firstByte) | load<u8>(sequence + lastByte);
    }
    for (let i = from; i < to; i++) setWord(keys, i, hashBases(word(keys, i), start, length));
  }
  thread.touched = touched;
}

/** The slot that holds the hash's subgroup, or the empty one where it belongs. Slots hold offsets in `subgroups`. */
function slotOf(table: usize, mask: u32, subgroups: usize, hash: u32): usize {
  let place = hash & mask;
  while (min(word(table, place), load<u32>(subgroups + word(table, place)) ^ hash)) place = (place + 1) & mask;
  return wordAddress(table, place);
}

function setMembership(memberships: usize, index: u32, place: u32, subgroup: usize): void {
  store<u32>(memberships + (index << 3), place);
  store<u32>(memberships + (index << 3), subgroup, 4);
}

/** Reorders a list so that its first `count` members lie by subgroup at its start. `side` is their counter's offset. */
function gatherSide(thread: JoinThread, items: usize, memberships: usize, count: u32, side: usize): void {
  const gathered = thread.table;
  for (let i: u32 = 0; i < count; i++) {
    const place = load<u32>(memberships + (i << 3));
    const counter = load<usize>(memberships + (i << 3), 4) + side;
    const target = load<u32>(counter);
    store<u32>(counter, target + 1);
    setWord(gathered, target, word(items, place));
    setWord(items, place, word(items, i));
  }
  moveBytes(0, items, gathered, wordAddress(gathered, count));
}

/** Turns the subgroups' sizes into their starts. */
function layOut(first: usize, end: usize): void {
  let firsts: u32 = 0;
  let seconds: u32 = 0;
  for (let at = first; at < end; at += SUBGROUP_BYTES) {
    const subgroup = changetype<Subgroup>(at);
    const firstCount = subgroup.firsts;
    const secondCount = subgroup.seconds;
    subgroup.firsts = firsts;
    subgroup.seconds = seconds;
    firsts += firstCount;
    seconds += secondCount;
  }
}

/**
 * Reorders the group's lists so that the items that agree in the `equal` stretch lie together, and returns the end of
 * their subgroups. These follow an empty one at `thread.subgroups`. Only the hashes of one of `parts` count.
 * Returns 0, and leaves the lists and the seconds' keys as they are, if no subgroup can hold a pair.
 */
export function splitGroup(job: JoinJob, thread: JoinThread, group: Group, equal: Window, parts: u32): usize {
  const firstCount = group.firstCount;
  const secondCount = group.secondCount;
  const firstKeys = thread.keys;
  const secondKeys = wordAddress(firstKeys, firstCount);
  hashStretches(job, thread, group.firsts, firstCount, equal.first, equal.firstLength, firstKeys);
  if (!group.hasMiddleKeys) {
    hashStretches(job, thread, group.seconds, secondCount, equal.second, equal.secondLength, secondKeys);
  }

  const table = thread.table;
  const mask = ((<u32>(firstCount < SPARSE_TABLE_BELOW ? 8 : 2)) << (32 - clz(firstCount - 1))) - 1;
  clearWords(table, mask + 1);
  const subgroups = thread.subgroups;
  const memberships = thread.memberships;
  const part = thread.unit.part;
  let end = SUBGROUP_BYTES;
  let firsts: u32 = 0;
  for (let i: u32 = 0; i < firstCount; i++) {
    const hash = word(firstKeys, i);
    if (parts > 1 && <u32>((<u64>hash * parts) >> 32) !== part) continue;
    store<u64>(subgroups + end, 0, offsetof<Subgroup>('firsts'));
    const slot = slotOf(table, mask, subgroups, hash);
    const known = load<u32>(slot);
    const offset = select<u32>(known, end, known);
    end += <u32>(known === 0) * SUBGROUP_BYTES;
    store<u32>(slot, offset);
    const subgroup = changetype<Subgroup>(subgroups + offset);
    subgroup.hash = hash;
    subgroup.firsts++;
    setMembership(memberships, firsts++, i, subgroups + offset);
  }
  const secondMemberships = memberships + (firsts << 3);
  let seconds: u32 = 0;
  for (let i: u32 = 0; i < secondCount; i++) {
    const offset = load<u32>(slotOf(table, mask, subgroups, word(secondKeys, i)));
    setMembership(secondMemberships, seconds, i, subgroups + offset);
    seconds += <u32>(offset !== 0);
  }
  if (secondCount > 0 ? seconds === 0 : end === (firsts + 1) * SUBGROUP_BYTES) return 0;

  for (let i: u32 = 0; i < seconds; i++) changetype<Subgroup>(load<usize>(secondMemberships + (i << 3), 4)).seconds++;
  store<u64>(subgroups, 0, offsetof<Subgroup>('firsts'));
  layOut(subgroups, subgroups + end);
  gatherSide(thread, group.firsts, memberships, firsts, offsetof<Subgroup>('firsts'));
  gatherSide(thread, group.seconds, secondMemberships, seconds, offsetof<Subgroup>('seconds'));
  return subgroups + end;
}
