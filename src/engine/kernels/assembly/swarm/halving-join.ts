// Finds the sequences that are one or two edits apart, without trying variants or all pairs.
//
// All edits between two members of a group lie in its window. With one edit, one half of the window is equal in both:
// so split the group by its left half and search each subgroup in the right half, then the other way round. With two
// edits there is a third case, one edit at each end: then a stretch in the middle is equal, shifted by at most one
// base, and two windows remain. Small groups are compared directly.

import { word, wordAddress } from '../memory';
import { lengthOf, matchLength } from '../packed';
import { moveBytes } from '../text';
import { compareAllPairs, compareBySketches, settleCandidates } from './join-pairs';
import {
  GROUP_BYTES,
  Group,
  JoinJob,
  JoinThread,
  JoinUnit,
  ONE_EDIT,
  ONE_EDIT_IN_EACH,
  TWO_EDITS,
  Window,
} from './join-state';
import { SUBGROUP_BYTES, Subgroup, splitGroup } from './join-subgroups';

const ITEMS_PER_CALL: i32 = 1 << 15;
const LEFT_END: u32 = 0;
const RIGHT_END: u32 = 1;
const FIRST_MIDDLE: u32 = 2;
const LAST_MIDDLE: u32 = 4;

/** Whether comparing all pairs by their sketches is cheaper than splitting further. */
function isSmall(group: Group): bool {
  if (group.secondCount === 0) return group.firstCount <= 128;
  const pairsPerItem: u64 = group.shape === TWO_EDITS ? 64 : 32;
  return <u64>group.firstCount * group.secondCount <= pairsPerItem * group.count;
}

/** The longer window is the one to halve next. */
function putLongerFirst(group: Group): void {
  if (group.shape !== ONE_EDIT_IN_EACH || group.main.shorter >= group.other.shorter) return;
  const main = v128.load(changetype<usize>(group.main));
  v128.store(changetype<usize>(group.main), v128.load(changetype<usize>(group.other)));
  v128.store(changetype<usize>(group.other), main);
}

/**
 * Cuts off the start of the main window if the whole group agrees in a good part of it. Otherwise each case would
 * search the whole group again.
 */
function skipSharedStart(job: JoinJob, group: Group): bool {
  const window = group.main;
  const model = word(job.sequences, word(group.firsts, 0));
  const least = max(window.shorter >> 2, 1);
  let shared = window.shorter;
  for (let i: u32 = 1; i < group.count && shared >= least; i++) {
    const isFirst = i < group.firstCount;
    const item = isFirst ? word(group.firsts, i) : word(group.seconds, i - group.firstCount);
    shared = matchLength(
      model,
      window.first,
      word(job.sequences, item),
      isFirst ? window.first : window.second,
      shared,
    );
  }
  if (shared < least) return false;
  window.set(window.first + shared, window.firstLength - shared, window.second + shared, window.secondLength - shared);
  return true;
}

/** Compares the group now, or else puts a copy on the stack. A unit in parts is always split, if it can be. */
function search(job: JoinJob, thread: JoinThread, source: Group, mayCompare: bool): void {
  if (mayCompare && isSmall(source) && compareBySketches(job, thread, source)) return;
  const group = changetype<Group>(thread.top);
  group.copy(source);
  while (skipSharedStart(job, group)) putLongerFirst(group);
  if (group.main.shorter >= 2) thread.top += GROUP_BYTES;
  else if (mayCompare || thread.unit.part === 0) compareAllPairs(job, thread, group);
}

/** With two edits, a quarter lies between the two ends. It ends the shifted cases at once, as few sequences share it. */
function middleOf(group: Group): i32 {
  return group.shape === TWO_EDITS ? min(max(group.main.shorter >> 2, 2), group.main.shorter - 2) : 0;
}

/**
 * Sets `narrowed` to what is left to search once one stretch of the group's main window is equal, and `equal` to that
 * stretch: the left end, the right end, or the middle at one of three shifts. Returns false if the shift is impossible.
 */
function narrow(group: Group, stretch: u32, narrowed: Group, equal: Window): bool {
  const first = group.main.first;
  const second = group.main.second;
  const firstLength = group.main.firstLength;
  const secondLength = group.main.secondLength;
  const middle = middleOf(group);
  const left = (group.main.shorter - middle) >> 1;
  const right = group.main.shorter - middle - left;
  narrowed.copy(group);
  narrowed.nextCase = 0;
  narrowed.hasMiddleKeys = 0;
  if (stretch === LEFT_END) {
    equal.set(first, left, second, left);
    narrowed.main.set(first + left, firstLength - left, second + left, secondLength - left);
  } else if (stretch === RIGHT_END) {
    equal.set(first + firstLength - right, right, second + secondLength - right, right);
    narrowed.main.set(first, firstLength - right, second, secondLength - right);
    narrowed.ownedEnd = first + left;
  } else {
    // The shifted cases come first: they seldom find anything, and then leave the seconds' keys to the next.
    const shift = stretch === LAST_MIDDLE ? 0 : stretch === FIRST_MIDDLE ? -1 : 1;
    if (abs(firstLength - secondLength - shift) > 1) return false;
    const done = left + middle;
    equal.set(first + left + shift, middle, second + left, middle);
    narrowed.shape = ONE_EDIT_IN_EACH;
    narrowed.other.set(first, left + shift, second, left);
    narrowed.main.set(first + done + shift, firstLength - done - shift, second + done, secondLength - done);
  }
  putLongerFirst(narrowed);
  return true;
}

function loadItems(thread: JoinThread, unit: JoinUnit): void {
  moveBytes(0, thread.items, unit.first, wordAddress(unit.first, unit.firstCount));
  moveBytes(0, wordAddress(thread.items, unit.firstCount), unit.second, wordAddress(unit.second, unit.secondCount));
}

/** Splits a group by one stretch of its main window, and searches each subgroup in the rest. */
function splitBy(job: JoinJob, thread: JoinThread, group: Group, stretch: u32): void {
  const narrowed = thread.narrowed;
  if (!narrow(group, stretch, narrowed, thread.equal)) return;
  const isWholeUnit = changetype<usize>(group) === thread.groups;
  // Earlier cases have shuffled the items, and memory is read fastest in order.
  if (isWholeUnit && !group.hasMiddleKeys) loadItems(thread, thread.unit);
  const end = splitGroup(job, thread, group, thread.equal, isWholeUnit ? thread.unit.parts : 1);
  group.hasMiddleKeys = <u32>(end === 0 && stretch >= FIRST_MIDDLE);
  for (let at = thread.subgroups + SUBGROUP_BYTES; at < end; at += SUBGROUP_BYTES) {
    const before = changetype<Subgroup>(at - SUBGROUP_BYTES);
    const firstCount = changetype<Subgroup>(at).firsts - before.firsts;
    const secondCount = changetype<Subgroup>(at).seconds - before.seconds;
    if (group.secondCount > 0 ? secondCount === 0 : firstCount < 2) continue;
    narrowed.firsts = wordAddress(group.firsts, before.firsts);
    narrowed.firstCount = firstCount;
    narrowed.seconds = wordAddress(group.seconds, before.seconds);
    narrowed.secondCount = secondCount;
    search(job, thread, narrowed, true);
  }
}

/** Takes the next case of the group on top of the stack. Returns the number of items visited. */
function searchNextCase(job: JoinJob, thread: JoinThread): u32 {
  const group = changetype<Group>(thread.top - GROUP_BYTES);
  if (group.nextCase > (group.shape === TWO_EDITS ? LAST_MIDDLE : RIGHT_END)) {
    thread.top -= GROUP_BYTES;
    return 1;
  }
  splitBy(job, thread, group, group.nextCase++);
  return group.count;
}

function startUnit(job: JoinJob, thread: JoinThread, unit: JoinUnit): void {
  thread.unit = unit;
  loadItems(thread, unit);
  const whole = thread.narrowed;
  whole.firsts = thread.items;
  whole.firstCount = unit.firstCount;
  whole.seconds = wordAddress(thread.items, unit.firstCount);
  whole.secondCount = unit.secondCount;
  whole.shape = job.edits === 1 ? ONE_EDIT : TWO_EDITS;
  whole.nextCase = 0;
  whole.ownedEnd = i32.MAX_VALUE;
  whole.hasMiddleKeys = 0;
  const first = word(job.sequences, word(thread.items, 0));
  const last = word(job.sequences, word(thread.items, whole.count - 1));
  whole.main.set(0, lengthOf(first), 0, lengthOf(last));
  search(job, thread, whole, unit.parts === 1);
}

export function joinNeighbours(job: JoinJob, thread: u32): bool {
  const own = changetype<JoinThread>(word(job.threads, thread));
  let budget = ITEMS_PER_CALL;
  while (budget > 0) {
    if (own.top > own.groups) {
      budget -= searchNextCase(job, own);
      continue;
    }
    if (changetype<usize>(own.unit)) job.control.advance(own.unit.firstCount + own.unit.secondCount);
    own.unit = changetype<JoinUnit>(0);
    const next = job.control.claim(1);
    if (next >= job.unitCount) break;
    startUnit(job, own, changetype<JoinUnit>(job.units + next * offsetof<JoinUnit>()));
    budget -= own.unit.firstCount + own.unit.secondCount;
  }
  settleCandidates(job, own);
  return budget <= 0;
}
