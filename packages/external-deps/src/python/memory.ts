import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { sha256 } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { acquireLock, type Json, type Store } from "@rbs/store";
import { writeFileAtomic } from "@rbs/store/internal";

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
    try {
      return JSON.parse(readFileSync(this.path, "utf8")) as Json;
    } catch (error) {
      if (error instanceof SyntaxError || systemErrorCode(error) === "ENOENT") return undefined;
      throw error;
    }
  }

  write(answer: Json): void {
    mkdirSync(dirname(this.path), { recursive: true });
    writeFileAtomic(this.path, JSON.stringify(answer));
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
