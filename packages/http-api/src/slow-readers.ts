/** A write that takes longer than this is waiting for its reader, and not for a busy server. */
const PATIENCE_MS = 2000;
const BUDGET_BYTES = 128 << 20;
/** What waits behind a write: the rest of a batch of matches, or a build's events. */
const BYTES_BEHIND = 1 << 20;
/** As objects, as text and as bytes. */
const COPIES = 3;

export interface SlowReaderLimits {
  readonly patienceMs?: number | undefined;
  readonly budgetBytes?: number | undefined;
}

/** Bounds the memory that all of a server's slow readers hold together, by dropping those that have waited longest. */
export class SlowReaders {
  /** The oldest first. */
  private readonly waiting = new Set<{ readonly weight: number; readonly drop: () => void }>();
  private held = 0;

  constructor(private readonly limits: SlowReaderLimits = {}) {}

  /** Call it when a write of so many bytes has to wait, and call the function that it gives when that is over. */
  hold(bytes: number, drop: () => void): () => void {
    const { patienceMs = PATIENCE_MS, budgetBytes = BUDGET_BYTES } = this.limits;
    const write = { weight: COPIES * bytes + BYTES_BEHIND, drop };
    const release = (ended: typeof write): void => {
      if (this.waiting.delete(ended)) this.held -= ended.weight;
    };
    const timer = setTimeout(() => {
      this.waiting.add(write);
      this.held += write.weight;
      for (const oldest of this.waiting) {
        if (this.held <= budgetBytes || oldest === write) break;
        release(oldest);
        oldest.drop();
      }
    }, patienceMs);
    return () => {
      clearTimeout(timer);
      release(write);
    };
  }
}
