const BATCH = 8;

/**
 * Lets the parts of a large goal start a few at a time, and only while the executor is short of work. Actions then
 * start before all packages have loaded, and few computations are under way at once, which keeps the heap small. Parts
 * that wait for one slow action hold nothing up, since more are let in until the executor has enough to do.
 */
export class Intake {
  private readonly hasRoom: () => boolean;
  private waiting: (() => void)[] = [];
  private next = 0;
  private started = 0;
  private isScheduled = false;

  constructor(hasRoom: () => boolean) {
    this.hasRoom = hasRoom;
  }

  /** Gives a promise unless the caller may start at once. */
  enter(): Promise<void> | undefined {
    if (this.started++ < BATCH) return undefined;
    const turn = new Promise<void>((resolve) => this.waiting.push(resolve));
    this.wake();
    return turn;
  }

  /** Call it when `hasRoom` may have become true. */
  wake(): void {
    if (this.isScheduled || this.waiting.length === 0) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      if (!this.hasRoom()) return;
      for (const start of this.waiting.slice(this.next, (this.next += BATCH))) start();
      if (this.next >= this.waiting.length) [this.waiting, this.next] = [[], 0];
      this.wake();
    });
  }
}
