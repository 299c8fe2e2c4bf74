import { setImmediate as nextTurn } from "node:timers/promises";

const SLICE_MS = 4;

/** Cuts long synchronous work into slices, so that the event loop goes on. */
export class Pacer {
  #since = performance.now();

  get isDue(): boolean {
    return performance.now() - this.#since > SLICE_MS;
  }

  async pause(): Promise<void> {
    await nextTurn();
    this.#since = performance.now();
  }
}
