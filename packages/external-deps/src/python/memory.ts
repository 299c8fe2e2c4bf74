import { join } from "node:path";
import { sha256 } from "@rbs/base";
import { acquireLock, type Json, type Store } from "@rbs/store";
import { readCheckedJson, writeCheckedJson } from "@rbs/store/internal";

/** One answer that took the network or a toolchain to find, kept in the store. A damaged one is forgotten. */
export class Memory {
  private readonly path: string;

  /** `question` must hold no login. */
  constructor(store: Store, question: Json) {
    const digest = sha256(JSON.stringify(question));
    store.usage.note(digest);
    this.path = join(store.directory, "python", `${digest}.json`);
  }

  read(): Json | undefined {
    return readCheckedJson(this.path) as Json | undefined;
  }

  write(answer: Json): void {
    writeCheckedJson(this.path, answer);
  }

  /** Runs `work` while nobody else on this machine looks for the same answer. */
  async exclusively<Result>(signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
    const lock = await acquireLock(`${this.path}.lock`, { signal });
    try {
      return await work();
    } finally {
      await lock.release();
    }
  }
}
