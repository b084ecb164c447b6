import { addressesByLength, type PackedSequences } from '../align/packed-sequences.ts';
import type { Fields, Struct } from '../kernels/struct.ts';
import type { Workspace } from '../kernels/workspace.ts';
import { gather, sum } from '../model/columns.ts';
import type { Context } from '../tasks/context.ts';

/** Sequences of one length against those of another; without `second`, against each other. */
interface Join {
  readonly first: Uint32Array;
  readonly second?: Uint32Array;
}

const GROUP_BYTES = 48;
/** A group on the stack has at least 8 items of its own, apart from one for each halving. */
const stackBytes = (items: number): number => (Math.ceil(items / 8) + 256) * GROUP_BYTES;
const threadBytes = (items: number): number => 36 * items + stackBytes(items);
const LEAST_ITEMS_TO_SHARE = 4096;

function sizeOf({ first, second }: Join): number {
  return first.length + (second?.length ?? 0);
}

function newThread(workspace: Workspace, items: number): Struct<'JoinThread'> {
  const groups = workspace.reserve(stackBytes(items));
  return workspace.struct('JoinThread', {
    groups,
    top: groups,
    narrowed: workspace.reserve(GROUP_BYTES),
    equal: workspace.struct('Window', {}),
    items: workspace.words(items),
    keys: workspace.words(items),
    table: workspace.words(4 * items),
    subgroups: workspace.words(3 * items),
    pending: workspace.words(2 * 512),
  });
}

/** Largest first, and a join that would keep one thread busy for too long is cut into parts. */
function unitsOf(joins: readonly Join[], threads: number): Fields<'JoinUnit'>[] {
  const total = joins.reduce((items, join) => items + sizeOf(join), 0);
  const fairShare = Math.max(total / (2 * threads), LEAST_ITEMS_TO_SHARE);
  return joins
    .toSorted((a, b) => sizeOf(b) - sizeOf(a))
    .flatMap((join) => {
      const { first, second } = join;
      const parts = threads === 1 ? 1 : Math.ceil(sizeOf(join) / fairShare);
      const sets = { first, firstCount: first.length, second, secondCount: second?.length ?? 0 };
      return Array.from({ length: parts }, (_, part) => ({ ...sets, part, parts }));
    });
}

/** Returns the number of pairs that were listed, or would have been with enough room. */
async function runJoins(
  joins: readonly Join[],
  fields: Fields<'JoinJob'>,
  phase: string,
  context: Context,
): Promise<number> {
  const { machine, task } = context;
  using workspace = machine.workspace();
  const items = joins.reduce((most, join) => Math.max(most, sizeOf(join)), 0);
  const threads = machine.threadsWith(threadBytes(items));
  const units = unitsOf(joins, threads);
  const control = workspace.jobControl();
  const job = workspace.struct('JoinJob', {
    ...fields,
    control,
    units: workspace.structs('JoinUnit', units),
    unitCount: units.length,
    threads: workspace.addresses(Array.from({ length: threads }, () => newThread(workspace, items))),
  });
  const total = units.reduce((all, unit) => all + Number(unit.firstCount) + Number(unit.secondCount), 0);
  await machine.run({ kernel: 'joinNeighbours', address: job.address, control, threads }, { phase, total }, task);
  return job.get('pairCount');
}

/** Every pair of distinct sequences one edit apart, once, in no fixed order: two indices a pair, in `workspace`. */
export async function pairsOneEditApart(
  packed: PackedSequences,
  workspace: Workspace,
  context: Context,
): Promise<Uint32Array> {
  const byLength = addressesByLength(packed);
  const joins = [...byLength].flatMap(([length, first]): Join[] => {
    const second = byLength.get(length + 1);
    return second ? [{ first }, { first, second }] : [{ first }];
  });
  // Real data has 1 to 3 pairs an amplicon. With more than there is room for, the count is known and the join repeats.
  for (let pairCapacity = 4 * packed.lengths.length; ; ) {
    const pairs = workspace.words(2 * pairCapacity);
    const count = await runJoins(joins, { edits: 1, pairs, pairCapacity }, 'Linking amplicons', context);
    if (count <= pairCapacity) return pairs.subarray(0, 2 * count);
    workspace.free(pairs);
    pairCapacity = count;
  }
}

type ByLength = Map<number, Uint32Array>;

/** As `addressesByLength`, for the sequences whose mark is 0 and for those whose mark is 1. */
function splitByMark(packed: PackedSequences, marks: Uint8Array, workspace: Workspace): [ByLength, ByLength] {
  const { order, ordered, lengthStart } = packed;
  const markAt = gather(marks, order);
  const both = workspace.words(ordered.length);
  const [unmarked, marked]: ByLength[] = [new Map(), new Map()];
  for (const length of addressesByLength(packed).keys()) {
    const [start, end] = [lengthStart[length], lengthStart[length + 1]];
    const middle = end - sum(markAt.subarray(start, end));
    const next = Uint32Array.of(start, middle);
    for (let i = start; i < end; i++) both[next[markAt[i]]++] = ordered[i];
    if (middle > start) unmarked.set(length, both.subarray(start, middle));
    if (end > middle) marked.set(length, both.subarray(middle, end));
  }
  return [unmarked, marked];
}

export const NONE_NEAR = 0xffffffff;

/** For each sequence that is marked as a seeker: the lowest unmarked one within two edits, or `NONE_NEAR`. */
export async function lowestWithinTwoEdits(
  packed: PackedSequences,
  isSeeker: Uint8Array,
  workspace: Workspace,
  context: Context,
): Promise<Uint32Array> {
  const lowest = workspace.words(packed.lengths.length).fill(NONE_NEAR);
  using scratch = context.machine.workspace();
  const [targets, seekers] = splitByMark(packed, isSeeker, scratch);
  const joins = [...seekers].flatMap(([length, second]) =>
    [-2, -1, 0, 1, 2].flatMap((surplus): Join[] => {
      const first = targets.get(length + surplus);
      return first ? [{ first, second }] : [];
    }),
  );
  await runJoins(joins, { edits: 2, lowest }, 'Grafting light clusters', context);
  return lowest;
}
