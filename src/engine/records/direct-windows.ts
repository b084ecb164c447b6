import { type ByteSource, readRange } from '../formats/byte-source.ts';
import { type LineWindow, readLineWindows } from '../formats/lines.ts';
import type { Pass } from '../model/records.ts';

/** Reads a file into the buffers in turn, and yields the filled part of each. All but the last are full. */
export type FillBuffers = (buffers: readonly Uint8Array[]) => AsyncIterable<Uint8Array>;

const CHUNK_BYTES = 1 << 20;
/** Before each chunk, for the record that the last one ended in. */
const HEADROOM = 1 << 17;
/** Two are filled while one is worked on. */
const SLOTS = 3;
const LINE_FEED = 10;

/** As `readLineWindows`, but the file is read straight into the kernels' memory. */
export async function* readDirectWindows(
  source: ByteSource,
  fill: FillBuffers,
  pass: Pass,
  loneReturnEndsLine = true,
): AsyncGenerator<LineWindow> {
  using workspace = pass.machine.workspace();
  const slots = Array.from({ length: SLOTS }, () => workspace.bytes(HEADROOM + CHUNK_BYTES));
  const bounds = workspace.integers(HEADROOM + CHUNK_BYTES + 16);
  bounds[0] = -1;
  const buffers = slots.map((slot) => slot.subarray(HEADROOM));
  let [turn, kept, position, firstLine] = [0, 0, 0, 1];
  for await (const chunk of fill(buffers)) {
    await pass.task.checkpoint(`Reading ${source.name}`, position, source.size);
    const slot = slots[turn++ % SLOTS];
    const isLast = chunk.length < CHUNK_BYTES;
    let end = HEADROOM + chunk.length;
    if (isLast && kept + chunk.length > 0 && slot[end - 1] !== LINE_FEED) slot[end++] = LINE_FEED;
    const bytes = slot.subarray(HEADROOM - kept, end);
    const lone = Number(loneReturnEndsLine);
    const count = pass.machine.kernels.findLineEnds(bytes.byteOffset, bytes.length, bounds.byteOffset + 4, lone);
    const window = { bytes, count, bounds, firstLine, isLast, consumed: count };
    yield window;
    if (isLast) return;
    const used = bounds[window.consumed] + 1;
    [kept, position, firstLine] = [bytes.length - used, position + used, firstLine + window.consumed];
    if (kept > HEADROOM) break;
    slots[turn % SLOTS].set(bytes.subarray(used), HEADROOM - kept);
  }
  // A record outgrew the headroom.
  const rest = { name: source.name, size: 0, open: () => readRange(source, position, Infinity) };
  for await (const window of readLineWindows(rest, pass, loneReturnEndsLine)) {
    await pass.task.checkpoint(`Reading ${source.name}`);
    yield Object.assign(window, { firstLine: window.firstLine + firstLine - 1 });
  }
}
