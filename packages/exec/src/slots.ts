import { onAbort } from "@rbs/base/internal";

interface Waiter {
  readonly exclusive: boolean;
  /** Undefined once it has given up. */
  admit: (() => void) | undefined;
  next: Waiter | undefined;
}

/** Admits a limited number of holders, first come first served, at a constant cost for each. */
export class Slots {
  #capacity: number;
  #held = 0;
  #heldExclusively = false;
  #first: Waiter | undefined;
  #last: Waiter | undefined;

  constructor(capacity = 1) {
    this.#capacity = capacity;
  }

  /** Does `work` while holding a slot. */
  async use<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    await this.acquire(false, signal);
    try {
      return await work();
    } finally {
      this.release();
    }
  }

  resize(capacity: number): void {
    this.#capacity = capacity;
    this.#admit();
  }

  /** Each success must be followed by one `release`. An exclusive holder is the only one. */
  acquire(exclusive: boolean, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const stop = onAbort(signal, () => {
        waiter.admit = undefined;
        reject(signal.reason);
        this.#admit();
      });
      const admit = (): void => {
        stop();
        resolve();
      };
      const waiter: Waiter = { exclusive, admit, next: undefined };
      if (this.#last === undefined) this.#first = waiter;
      else this.#last.next = waiter;
      this.#last = waiter;
      this.#admit();
    });
  }

  release(): void {
    this.#held--;
    this.#heldExclusively = false;
    this.#admit();
  }

  #admit(): void {
    for (let waiter = this.#first; waiter !== undefined; waiter = this.#first) {
      if (waiter.admit !== undefined) {
        if (this.#heldExclusively || this.#held >= (waiter.exclusive ? 1 : this.#capacity)) return;
        this.#held++;
        this.#heldExclusively = waiter.exclusive;
        waiter.admit();
      }
      this.#first = waiter.next;
    }
    this.#last = undefined;
  }
}
