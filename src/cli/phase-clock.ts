/** Measures how long each phase of the work takes, from the reports of its progress. */
export class PhaseClock {
  private readonly milliseconds = new Map<string, number>();
  private phase: string | undefined;
  private since = 0;

  enter(phase: string | undefined): void {
    const now = performance.now();
    if (this.phase) this.milliseconds.set(this.phase, (this.milliseconds.get(this.phase) ?? 0) + now - this.since);
    [this.phase, this.since] = [phase, now];
  }

  /** A line for each phase. */
  finish(): string {
    this.enter(undefined);
    return Array.from(this.milliseconds, ([phase, time]) => `${phase}\t${(time / 1000).toFixed(3)} s\n`).join('');
  }
}
