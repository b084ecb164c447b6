import { type JobKernel, type KernelExports, PAGE_BYTES } from '../kernels/loader.ts';

/** The board's first words. `NEWS` changes whenever helpers should look again. */
const [NEWS, IS_RECALLED, PAGES, FIRST_SLOT] = [0, 1, 2, 4];
/** A slot's words. `KERNEL` is 1 + the kernel's number while the job is open, and else 0. */
const [KERNEL, JOB, THREADS, HELPERS_INSIDE, SLOT_WORDS] = [0, 1, 2, 3, 4];
const SLOTS = 8;
/** A helper that finds nothing to do for this long goes back to its messages. */
const PATIENCE_MS = 30;

/**
 * Jobs of a millisecond or less, listed in shared memory: for these, a message to a thread would cost as much as it saves.
 * The thread that lists a job also works on it when it needs the result, so nothing depends on a helper coming.
 */
export class JobBoard {
  static readonly BYTES = 4 * (FIRST_SLOT + SLOTS * SLOT_WORDS);
  private readonly words: Int32Array;
  private readonly names: readonly JobKernel[];
  private readonly slots = Array.from({ length: SLOTS }, (_, slot) => FIRST_SLOT + slot * SLOT_WORDS);
  private readonly taken = new Set<number>();

  constructor(
    private readonly memory: WebAssembly.Memory,
    readonly address: number,
    private readonly kernels: KernelExports,
  ) {
    this.words = new Int32Array(memory.buffer, address, JobBoard.BYTES / 4);
    this.names = Object.keys(kernels) as JobKernel[];
  }

  /** Returns the job's slot, unless the board is full. */
  open(kernel: JobKernel, job: number, threads: number): number | undefined {
    const slot = this.slots.find((candidate) => !this.taken.has(candidate));
    if (slot === undefined) return undefined;
    this.taken.add(slot);
    this.words[PAGES] = this.memory.buffer.byteLength / PAGE_BYTES;
    this.words[slot + JOB] = job;
    this.words[slot + THREADS] = threads;
    Atomics.store(this.words, slot + KERNEL, 1 + this.names.indexOf(kernel));
    this.announce();
    return slot;
  }

  /** Whether all helpers have left the job, so that its memory may be reused. Waits a little for that. */
  close(slot: number): boolean {
    const { words } = this;
    Atomics.store(words, slot + KERNEL, 0);
    for (
      let inside = Atomics.load(words, slot + HELPERS_INSIDE);
      inside > 0;
      inside = Atomics.load(words, slot + HELPERS_INSIDE)
    ) {
      if (Atomics.wait(words, slot + HELPERS_INSIDE, inside, PATIENCE_MS) === 'timed-out') return false;
    }
    this.taken.delete(slot);
    return true;
  }

  /** While it is set, helpers leave the board. */
  setRecalled(isRecalled: boolean): void {
    Atomics.store(this.words, IS_RECALLED, Number(isRecalled));
    this.announce();
  }

  /** Runs on a helper thread. */
  serve(thread: number): void {
    const { words } = this;
    let news: number;
    do {
      news = Atomics.load(words, NEWS);
      if (Atomics.load(words, IS_RECALLED)) return;
      for (const slot of this.slots) if (Atomics.load(words, slot + KERNEL)) this.workOn(slot, thread);
    } while (Atomics.wait(words, NEWS, news, PATIENCE_MS) !== 'timed-out');
  }

  private workOn(slot: number, thread: number): void {
    const { words, memory } = this;
    // The slot is read only once this thread counts as inside, from when on it cannot be given to another job.
    Atomics.add(words, slot + HELPERS_INSIDE, 1);
    const kernel = Atomics.load(words, slot + KERNEL);
    if (kernel > 0 && thread < words[slot + THREADS]) {
      if (memory.buffer.byteLength < words[PAGES] * PAGE_BYTES) memory.grow(0);
      const work = this.kernels[this.names[kernel - 1]];
      while (Atomics.load(words, slot + KERNEL) > 0 && work(words[slot + JOB], thread));
    }
    Atomics.sub(words, slot + HELPERS_INSIDE, 1);
    Atomics.notify(words, slot + HELPERS_INSIDE);
  }

  private announce(): void {
    Atomics.add(this.words, NEWS, 1);
    Atomics.notify(this.words, NEWS);
  }
}
