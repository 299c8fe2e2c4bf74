const SLICE_MS = 8;

/** Shares the thread between long runs of synchronous work and the event loop. */
export class Scheduler {
  private queue: (() => void)[] = [];
  private next = 0;
  private sliceEnd: number | undefined;
  private ticking = false;
  private readonly onIdle: () => void;

  /** `onIdle` is called after a turn of the event loop in which work was done, once none is left in the queue. */
  constructor(onIdle: () => void) {
    this.onIdle = onIdle;
  }

  /** Whether the work of this turn of the event loop has had its share of time. */
  shouldYield(): boolean {
    const now = performance.now();
    this.sliceEnd ??= now + SLICE_MS;
    this.wake();
    return now > this.sliceEnd;
  }

  defer(work: () => void): void {
    this.queue.push(work);
    this.wake();
  }

  wake(): void {
    if (this.ticking) return;
    this.ticking = true;
    setImmediate(() => this.tick());
  }

  private tick(): void {
    this.sliceEnd = undefined;
    while (this.next < this.queue.length && !this.shouldYield()) this.queue[this.next++]!();
    this.sliceEnd = undefined;
    this.ticking = false;
    if (this.next < this.queue.length) return this.wake();
    this.queue = [];
    this.next = 0;
    this.onIdle();
  }
}
