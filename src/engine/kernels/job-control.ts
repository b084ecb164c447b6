import { structLayouts } from './generated/bindings.ts';

const { size, fields } = structLayouts.JobControl;

/** The words that all threads of a job share, seen from outside the kernels. */
export class JobControl {
  static readonly BYTES = size;
  private readonly words: Uint32Array;

  constructor(
    memory: WebAssembly.Memory,
    readonly address: number,
  ) {
    this.words = new Uint32Array(memory.buffer, address, size / 4);
  }

  get done(): number {
    return Atomics.load(this.words, fields.done[0] / 4);
  }

  get stopped(): boolean {
    return Atomics.load(this.words, fields.stopped[0] / 4) !== 0;
  }

  /** Makes it ready for another job, whose progress may go on from that of others. */
  reset(done = 0): void {
    this.words.fill(0);
    this.words[fields.done[0] / 4] = done;
  }

  stop(): void {
    Atomics.store(this.words, fields.stopped[0] / 4, 1);
  }
}
