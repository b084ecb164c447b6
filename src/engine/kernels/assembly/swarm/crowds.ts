// A crowd is a large bucket. Its amplicons share a block, so they often share most others, and searching it again and
// again would take quadratic time. Once it has cost as much as an index of its own would, it gets one: of the blocks
// that are rare within the crowd. The buckets of that index may become crowds in turn.
//
// Each thread keeps its own, and forgets them all when its room is used up.

@unmanaged
export class Crowds {
  /** The debt at which a crowd gets an index, as a share of the work of making it. */
  patience: f64;
  /** An open hash table of 2^tableBits `Crowd`s. Must start as zeros. */
  table: usize;
  tableBits: u32;
  count: u32;
  /** For their indexes. */
  room: usize;
  roomBytes: u32;
  usedBytes: u32;
  isFull: u32;
  /** A word for each block. */
  blockKeys: usize;
}

@unmanaged
export class Crowd {
  /** The work that an index could have saved, since the last one was made. */
  debt: f64;
  /** The address of the bucket's entries, which is the key. */
  entries: usize;
  /** The address of a `BlockIndex`, or 0. */
  index: usize;
  /** Room for the result of `findBuckets`. */
  found: usize;
  /** The bucket's size when the index was made, and the best rank that it could hold. */
  size: u32;
  bestRank: u32;
  /** Each further index must wait twice as long. */
  indexesMade: u32;
}

/** Call between searches. */
export function makeRoom(crowds: Crowds): void {
  if (!crowds.isFull) return;
  memory.fill(crowds.table, 0, offsetof<Crowd>() << crowds.tableBits);
  crowds.count = 0;
  crowds.usedBytes = 0;
  crowds.isFull = 0;
}

function crowdIn(crowds: Crowds, slot: u32): Crowd {
  return changetype<Crowd>(crowds.table + slot * offsetof<Crowd>());
}

/** The address of the `Crowd` for a bucket's entries, or 0 if there is no room for another. */
export function crowdAt(crowds: Crowds, entries: usize): usize {
  const mask: u32 = (1 << crowds.tableBits) - 1;
  let slot = (<u32>entries * 0x9e3779b1) >> (32 - crowds.tableBits);
  while (crowdIn(crowds, slot).entries && crowdIn(crowds, slot).entries !== entries) slot = (slot + 1) & mask;
  const crowd = crowdIn(crowds, slot);
  if (!crowd.entries) {
    if (crowds.count > mask >> 1) {
      crowds.isFull = 1;
      return 0;
    }
    crowds.count++;
    crowd.entries = entries;
  }
  return changetype<usize>(crowd);
}

export function allocateWords(crowds: Crowds, count: u32): usize {
  const address = crowds.room + crowds.usedBytes;
  crowds.usedBytes += count << 2;
  return address;
}

export function allocateZeros(crowds: Crowds, count: u32): usize {
  const address = allocateWords(crowds, count);
  memory.fill(address, 0, count << 2);
  return address;
}
