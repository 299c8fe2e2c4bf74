import { join } from "node:path";
import type { Action, Digest, Entry, FileContent } from "@rbs/base";
import { LogMap, type Store } from "@rbs/store";

/** What is kept of a successful run. */
export interface CachedResult {
  readonly outputs: readonly Entry[];
  readonly log?: FileContent | undefined;
  readonly durationMs: number;
}

/** Results by action key. The action comes along for a cache that names results in its own way. */
export interface ActionCache {
  /** A result only if all its bytes can be had. */
  get(key: Digest, action: Action, signal: AbortSignal): Promise<CachedResult | undefined>;
  put(key: Digest, action: Action, result: CachedResult): Promise<void>;
}

/** The results of every checkout that shares a store. */
export class LocalActionCache implements ActionCache {
  readonly #store: Store;
  readonly #results: LogMap<CachedResult>;

  constructor(store: Store) {
    this.#store = store;
    this.#results = new LogMap(join(store.directory, "actions.log"));
  }

  async get(key: Digest): Promise<CachedResult | undefined> {
    const result = this.#results.get(key);
    if (result === undefined) return undefined;
    const { blobs, usage } = this.#store;
    usage.noteOnce(key);
    const whole = result.outputs.every(({ content }) => content.kind !== "file" || blobs.has(content.digest));
    return whole && (result.log === undefined || blobs.has(result.log.digest)) ? result : undefined;
  }

  async put(key: Digest, _action: Action, { outputs, log, durationMs }: CachedResult): Promise<void> {
    this.#store.usage.noteOnce(key);
    this.#results.set(key, { outputs, log, durationMs });
  }

  refresh(): void {
    this.#results.refresh();
  }

  flush(): void {
    this.#results.flush();
  }

  clear(): Promise<void> {
    return this.#results.clear();
  }

  close(): void {
    this.#results.close();
  }
}
