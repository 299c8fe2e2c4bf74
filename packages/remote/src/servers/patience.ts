import { onAbort } from "@rbs/base/internal";
import { RemoteFault } from "../fault.js";

/** Starts a call, and gives the way to end it. */
type Start<Result> = (resolve: (result: Result) => void, reject: (error: unknown) => void) => () => void;

/** Watches one call, and ends it after a time with no progress. So a large blob may take as long as it needs. */
export class Patience {
  readonly #signal: AbortSignal;
  readonly #limitMs: number;
  readonly #probe: (() => Promise<unknown>) | undefined;
  #isOverdue = false;
  #timer: NodeJS.Timeout | undefined;

  /** With `probe`, silence is no fault for as long as that succeeds. */
  constructor(signal: AbortSignal, limitMs: number, probe?: () => Promise<unknown>) {
    this.#signal = signal;
    this.#limitMs = limitMs;
    this.#probe = probe;
  }

  renew(): void {
    this.#isOverdue = false;
    this.#timer?.refresh();
  }

  async watch<Result>(start: Start<Result>): Promise<Result> {
    this.#signal.throwIfAborted();
    let stopListening = (): void => {};
    try {
      return await new Promise<Result>((resolve, reject) => {
        const cancel = start(resolve, reject);
        const giveUp = (reason: unknown): void => {
          if (this.#timer === undefined) return;
          reject(reason);
          cancel();
        };
        stopListening = onAbort(this.#signal, () => giveUp(this.#signal.reason));
        this.#timer = setTimeout(() => {
          if (this.#probe) return void this.#probe().then(() => this.renew(), giveUp);
          // An answer may have come while this process was busy, and is read before the next turn.
          this.#isOverdue = true;
          setImmediate(
            () => this.#isOverdue && giveUp(new RemoteFault("slow", `it sent nothing for ${this.#limitMs / 1000} s`)),
          );
        }, this.#limitMs);
      });
    } finally {
      stopListening();
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
  }
}
