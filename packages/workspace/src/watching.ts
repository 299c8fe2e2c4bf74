/** Tells a command under `--watch` when the sources behind its last result have changed. */
import { setTimeout as delay } from "node:timers/promises";
import { type FileContent, sha256 } from "@rbs/base";
import type { DirectoryEntry, GraphKey } from "@rbs/graph/internal";
import type { Outcome } from "./api.js";
import type { WorkspaceHost } from "./host.js";
import { bytesOf, contentOf, listingOf, textOf } from "./keys/files.js";
import { LOCK_FILE } from "./keys/lock-file.js";
import type { LiveGraph } from "./live-graph.js";

/** A save is often several writes, or a removal and a rename. */
const QUIET_MS = 8;
const MOST_QUIET_ROUNDS = 25;
/** For what gives no events. Where that is everything, polling takes no more than a tenth of the time. */
const POLL_MS = 200;
const POLL_SHARE = 1 / 10;
/** A client that dies between its build and its wait leaves its sources behind. */
const MOST_KEPT = 32;
const EDITORS_FILE = /^\..*\.sw[a-p]$|~$|^4913$|^\.#|^#.*#$|___jb_(?:tmp|old)___$/;

type Summarise = (value: never) => unknown;

/** For each kind of key that reads the disk, a primitive that is equal while the file is the same. */
const SUMMARIES = new Map<unknown, Summarise>([
  [textOf.definition, (text: string | undefined) => text],
  [bytesOf.definition, ({ bytes }: { bytes: Uint8Array | undefined }) => bytes && sha256(bytes)],
  [contentOf.definition, (file: FileContent | undefined) => file && `${file.digest} ${file.executable}`],
  [
    listingOf.definition,
    (entries: readonly DirectoryEntry[] | undefined) =>
      JSON.stringify(entries?.filter(({ name }) => !EDITORS_FILE.test(name))),
  ],
]);

interface Sources {
  readonly keys: readonly GraphKey<unknown>[];
  /** What each key last gave. */
  readonly values: readonly unknown[];
  /** They changed under the build, and another command saw that first. */
  readonly isStale: boolean;
}

/**
 * Sources are compared, not the goal's freshness: another command may bring the same goal up to date, and each one
 * expires all failures.
 */
export class Watching {
  private readonly kept = new Map<string, Sources>();

  constructor(private readonly graph: LiveGraph) {}

  /** Does `build`, and keeps under `id` all that `goal` has read from the disk, whether or not it failed. */
  async record<Result extends Outcome>(
    host: WorkspaceHost,
    id: string,
    goal: GraphKey<unknown>,
    build: () => Promise<Result>,
  ) {
    const { graph } = this;
    const { engine } = graph;
    await graph.catchUp();
    const changesBefore = graph.changesSeen;
    const result = await build();
    const read: GraphKey<unknown>[] = [];
    engine.walk(goal, (key) => {
      if (SUMMARIES.has(key.definition)) read.push(key);
    });
    // An error stops the work around it, so the goal may never have come to read the key that failed.
    for (const family of result.errors.length > 0 ? [textOf, bytesOf, contentOf, listingOf] : [])
      for (const [path] of engine.entries<string, unknown>(family))
        if (engine.isFresh(family(path))) read.push(family(path));
    const keys = read.filter(({ argument }) => !host.command.wroteLockFile || argument !== LOCK_FILE);
    const isStale = graph.changesSeen !== changesBefore && !engine.isFresh(goal);
    this.kept.set(id, { keys, values: keys.map((key) => engine.lastValue(key)), isStale });
    if (this.kept.size > MOST_KEPT) this.kept.delete(this.kept.keys().next().value!);
    return result;
  }

  /** Gives the paths that differ. With none, it is not known what changed, as in a daemon that has just started. */
  async awaitChange(host: WorkspaceHost, id: string): Promise<string[]> {
    const { graph } = this;
    const sources = this.kept.get(id);
    this.kept.delete(id);
    if (!sources || sources.isStale) return [];
    const { signal } = host.command;
    let events = 0;
    let wake = (): void => {};
    const onEvent = (): void => {
      events++;
      wake();
    };
    const stopListening = graph.disk.onActivity(onEvent);
    signal.addEventListener("abort", onEvent);
    try {
      for (let checkedAt = -1; ; ) {
        host.command.throwIfInterrupted();
        const [start, eventsBefore] = [performance.now(), events];
        await graph.catchUp();
        if (checkedAt !== graph.engine.revision) {
          checkedAt = graph.engine.revision;
          const changed = await differences(host, sources);
          if (changed.length > 0) return changed;
        }
        if (events === eventsBefore) {
          await new Promise<void>((resolve) => {
            const timer = setTimeout(resolve, Math.max(POLL_MS, (performance.now() - start) / POLL_SHARE));
            wake = () => (clearTimeout(timer), resolve());
          });
        }
        for (let round = 0, seen = eventsBefore; seen !== events && round < MOST_QUIET_ROUNDS; round++) {
          seen = events;
          await delay(QUIET_MS);
        }
      }
    } finally {
      stopListening();
      signal.removeEventListener("abort", onEvent);
    }
  }
}

async function differences(host: WorkspaceHost, { keys, values }: Sources): Promise<string[]> {
  const { engine } = host.graph;
  await engine.run(host, (scope) => scope.allSettled(keys));
  const differing = keys.filter((key, index) => {
    const [before, now] = [values[index], engine.lastValue(key)];
    if (before === now) return false;
    if (before instanceof Error || now instanceof Error) return String(before) !== String(now);
    const summarise = SUMMARIES.get(key.definition)!;
    return summarise(before as never) !== summarise(now as never);
  });
  // A folder says less than a file in it.
  const files = differing.filter(({ definition }) => definition !== listingOf.definition);
  return [...new Set((files.length > 0 ? files : differing).map(({ argument }) => String(argument) || "."))].sort();
}
