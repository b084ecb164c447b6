import { JobControl } from '../job';

// An item is a place in the job's `sequences` and `sketches`.

/** A set of sequences of one length against a larger set of another, or a set against itself. */
@unmanaged
export class JoinUnit {
  /** Lists of items. */
  first: usize;
  firstCount: u32;
  /** The count is 0 when the first set is joined with itself. */
  second: usize;
  secondCount: u32;
  /** With two edits: whether it is the first set whose sequences seek their lowest neighbours. */
  firstSeeks: u32;
  /** A large join stands several times in the list, and each takes the groups whose hash falls to its part. */
  part: u32;
  parts: u32;
}

/** A stretch of the first set's sequences, and the stretch of the second's that it is compared with. */
@unmanaged
export class Window {
  first: i32;
  firstLength: i32;
  second: i32;
  secondLength: i32;

  set(first: i32, firstLength: i32, second: i32, secondLength: i32): void {
    this.first = first;
    this.firstLength = firstLength;
    this.second = second;
    this.secondLength = secondLength;
  }

  get shorter(): i32 {
    return min(this.firstLength, this.secondLength);
  }
}

export const ONE_EDIT: u32 = 0;
export const TWO_EDITS: u32 = 1;
export const ONE_EDIT_IN_EACH: u32 = 2;

/** Sequences that agree outside one or two windows. The windows follow these fields in memory. */
@unmanaged
export class Group {
  firsts: usize;
  firstCount: u32;
  seconds: usize;
  secondCount: u32;
  /** ONE_EDIT or TWO_EDITS in the main window, or ONE_EDIT_IN_EACH. */
  shape: u32;
  nextCase: u32;
  /** A pair one edit apart can meet in several groups. It is this one's if it first differs between `main.first` and here. */
  ownedEnd: i32;
  /** Whether the thread's `keys` still hold the hashes of the seconds' middle. */
  hasMiddleKeys: u32;

  get main(): Window {
    return changetype<Window>(changetype<usize>(this) + 32);
  }

  get other(): Window {
    return changetype<Window>(changetype<usize>(this) + 48);
  }

  get count(): u32 {
    return this.firstCount + this.secondCount;
  }

  copy(source: Group): void {
    const from = changetype<usize>(source);
    const to = changetype<usize>(this);
    for (let at: usize = 0; at < GROUP_BYTES; at += 16) v128.store(to + at, v128.load(from + at));
  }
}

export const GROUP_BYTES: usize = 64;

/** One thread's memory. The lists have room for the largest unit. */
@unmanaged
export class JoinThread {
  /** The stack of groups still to search, and its end. */
  groups: usize;
  top: usize;
  /** Room for one group: the subgroup in hand. */
  narrowed: Group;
  /** Room for the stretch that subgroups are found by. */
  equal: Window;
  items: usize;
  /** One word an item: the hash of its stretch. */
  keys: usize;
  /** Two words an item: its place in its list, and its subgroup. */
  memberships: usize;
  /** The hash table of the first set; afterwards, room for the items of either. */
  table: usize;
  /** Room for a `Subgroup` for each item of the first set, and two more. */
  subgroups: usize;
  /** Room for SKETCH_BLOCK sketches. */
  sketches: usize;
  /** Room for MOST_CANDIDATES. */
  candidates: usize;
  candidateCount: u32;
  unit: JoinUnit;
  /** Keeps the compiler from dropping loads that only fill the cache. */
  touched: u32;
}

@unmanaged
export class JoinJob {
  control: JobControl;
  /** By item: the packed sequence, and its sketch. */
  sequences: usize;
  sketches: usize;
  units: usize;
  unitCount: u32;
  threads: usize;
  /** 1: lists every pair one edit apart. 2: finds for each seeker the lowest of the other set within two edits. */
  edits: u32;
  /** Pairs of sequence indices. The count goes on past the capacity. */
  pairs: usize;
  pairCapacity: u32;
  pairCount: u32;
  /** By sequence index; must start as all ones. */
  lowest: usize;
}
