import { errorsAt, findAnywhere, findBack, findFront, OligoPattern } from './patterns';

/** Two tags or two primers that enclose an insert. Links lie in lists, with equal fronts next to each other. */
@unmanaged
export class OligoLink {
  front: OligoPattern;
  back: OligoPattern;
  /** The first of the sheet's rows that have it. */
  row: u32;
  /** The next link that has another front. */
  nextFront: usize;
  /** The list to search once this link is found; empty at the second level. */
  inner: usize;
  innerEnd: usize;
}

/** What is left of a read, as addresses. Of an unmerged pair, the back is the start of the mate. */
@unmanaged
export class ReadStretch {
  start: usize;
  end: usize;
  /** 0 for a single read. */
  mateStart: usize;
  mateEnd: usize;
}

export const LINK_BYTES: usize = offsetof<OligoLink>();

/** Narrows the stretch to within the best link: most matches less errors, then fewest errors, then the first row. */
export function cutBestLink(first: usize, last: usize, read: ReadStretch, anchored: bool): usize {
  const paired = read.mateStart !== 0;
  let best: usize = 0;
  let bestRank: i64 = i64.MIN_VALUE;
  let bestFront: usize = 0;
  let bestBack: usize = 0;
  for (let at = first; at < last; ) {
    const front = changetype<OligoLink>(at).front;
    const nextFront = changetype<OligoLink>(at).nextFront;
    const frontAt = findFront(front, read.start, read.end, anchored);
    for (; frontAt && at < nextFront; at += LINK_BYTES) {
      const link = changetype<OligoLink>(at);
      const back = link.back;
      const backAt = paired
        ? findFront(back, read.mateStart, read.mateEnd, anchored)
        : findBack(back, frontAt + front.length, read.end, anchored);
      if (!backAt) continue;
      const errors = <i64>(errorsAt(front, frontAt) + errorsAt(back, backAt));
      const rank = ((<i64>(front.length + back.length) - 2 * errors) << 44) - (errors << 28) - <i64>link.row;
      if (rank <= bestRank) continue;
      best = at;
      bestRank = rank;
      bestFront = frontAt;
      bestBack = backAt;
    }
    at = nextFront;
  }
  if (!best) return 0;
  read.start = bestFront + changetype<OligoLink>(best).front.length;
  if (paired) read.mateStart = bestBack + changetype<OligoLink>(best).back.length;
  else read.end = bestBack;
  return best;
}

/** Of several copies of a front primer, the last before the back one opens the amplicon. */
export function skipRepeatedFronts(front: OligoPattern, read: ReadStretch): void {
  while (front.length > 0 && front.length <= read.end - read.start) {
    const again = findAnywhere(front, read.start, read.end);
    if (!again) return;
    read.start = again + front.length;
  }
}

const TOO_FAR: u32 = 1 << 16;

/** The errors of a tag that ends `gap` bases before `insert`. */
function errorsBefore(tag: OligoPattern, gap: u32, insert: usize, start: usize): u32 {
  if (tag.length === 0) return 0;
  return gap + tag.length > insert - start ? TOO_FAR : errorsAt(tag, insert - gap - tag.length);
}

function tagErrors(link: OligoLink, isBack: bool, primers: OligoLink, insert: ReadStretch, whole: ReadStretch): u32 {
  const primer = isBack ? primers.back : primers.front;
  const gap = primer.length + primer.spacer;
  if (!isBack) return errorsBefore(link.front, gap, insert.start, whole.start);
  if (whole.mateStart) return errorsBefore(link.back, gap, insert.mateStart, whole.mateStart);
  if (link.back.length === 0) return 0;
  return gap + link.back.length > whole.end - insert.end ? TOO_FAR : errorsAt(link.back, insert.end + gap);
}

/** The link whose tags lie exactly beside the primers; of several, the longest. */
export function exactTags(primers: OligoLink, insert: ReadStretch, whole: ReadStretch): usize {
  let best: usize = 0;
  let longest: u32 = 0;
  for (let at = primers.inner; at < primers.innerEnd; ) {
    const nextFront = changetype<OligoLink>(at).nextFront;
    const opens = tagErrors(changetype<OligoLink>(at), false, primers, insert, whole) === 0;
    for (; opens && at < nextFront; at += LINK_BYTES) {
      const link = changetype<OligoLink>(at);
      const length = link.front.length + link.back.length;
      if ((best && length <= longest) || tagErrors(link, true, primers, insert, whole) > 0) continue;
      best = at;
      longest = length;
    }
    at = nextFront;
  }
  return best;
}

/** The one tag with the fewest errors at this end; 0 if two are equally near. */
function nearestTag(isBack: bool, primers: OligoLink, insert: ReadStretch, whole: ReadStretch): usize {
  let nearest: usize = 0;
  let fewest = TOO_FAR;
  let isTied = false;
  for (let at = primers.inner; at < primers.innerEnd; at += LINK_BYTES) {
    const link = changetype<OligoLink>(at);
    const tag = changetype<usize>(isBack ? link.back : link.front);
    const errors = tagErrors(link, isBack, primers, insert, whole);
    if (errors > fewest || tag === nearest) continue;
    isTied = errors === fewest;
    if (!isTied) nearest = tag;
    fewest = errors;
  }
  return isTied ? 0 : nearest;
}

export function nearestTags(primers: OligoLink, insert: ReadStretch, whole: ReadStretch): usize {
  const front = nearestTag(false, primers, insert, whole);
  const back = nearestTag(true, primers, insert, whole);
  for (let at = primers.inner; at < primers.innerEnd; at += LINK_BYTES) {
    const link = changetype<OligoLink>(at);
    if (changetype<usize>(link.front) === front && changetype<usize>(link.back) === back) return at;
  }
  return 0;
}
