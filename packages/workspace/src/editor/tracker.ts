import { setImmediate as nextTurn } from "node:timers/promises";
import type { Settled } from "@rbs/engine";
import type { GraphKey, GraphScope, Host } from "@rbs/graph/internal";
import type { LiveGraph } from "../live-graph.js";
import type { ScopeChange } from "./api.js";

const POLL_MS = 150;
/** Where the disk has to be swept, polling takes no more than this share of the time. */
const POLL_SHARE = 1 / 20;

/** Stands for the list of providers among the files that are followed. */
export const PROVIDERS = "";

/** The keys that an answer was made from, with what each gave. */
export class Basis {
  readonly results = new Map<GraphKey<unknown>, Settled<unknown>>();
  checkedAt = -1;

  need<Value>(scope: GraphScope, key: GraphKey<Value>): Value {
    const result = scope.needSettled([key])[0]!;
    this.results.set(key, result);
    if (!result.ok) throw result.error;
    return result.value;
  }
}

const contentOf = (result: Settled<unknown>): unknown => (result.ok ? result.value : result.error);

/**
 * Says which answers may be out of date. It computes nothing: a file is reported once, and is followed again when its
 * scope is next asked for. So files that have been closed drop out, and cost no work.
 */
export class Tracker {
  private readonly followed = new Map<string, Basis>();
  private readonly listeners = new Set<(change: ScopeChange) => void>();
  private timer: NodeJS.Timeout | undefined;
  private polling: Promise<void> | undefined;
  /** Whether a watched folder has had an event since the last poll began. */
  private isStirred = false;
  private readonly stopHearing: () => void;

  constructor(
    private readonly graph: LiveGraph,
    private readonly isAllLost: () => boolean,
  ) {
    this.stopHearing = graph.disk.onActivity(() => (this.isStirred = true));
  }

  follow(file: string, basis: Basis): void {
    this.followed.set(file, basis);
  }

  listen(notify: (change: ScopeChange) => void): () => void {
    const own = (change: ScopeChange): void => notify(change);
    this.listeners.add(own);
    if (!this.timer && !this.polling) this.schedule(POLL_MS);
    return () => void this.listeners.delete(own);
  }

  report(files: readonly string[]): void {
    const known = files.filter((file) => this.followed.delete(file));
    if (known.length === 0) return;
    const change = { rescoped: known.filter((file) => file !== PROVIDERS), providers: known.includes(PROVIDERS) };
    for (const notify of this.listeners) notify(change);
  }

  /** Polls ahead of time, if there is a sign that it would find something. */
  async catchUp(): Promise<void> {
    // Between two turns, the process reads the events that are waiting.
    await nextTurn();
    await nextTurn();
    await this.polling;
    await (this.polling ?? (this.isStirred && this.listeners.size > 0 ? this.pollNow() : undefined));
  }

  async close(): Promise<void> {
    this.stopHearing();
    this.listeners.clear();
    await this.polling;
    clearTimeout(this.timer);
  }

  private schedule(delay: number): void {
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (this.listeners.size > 0) void this.pollNow();
    }, delay).unref();
  }

  private pollNow(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isStirred = false;
    const start = performance.now();
    this.polling = this.poll().finally(() => {
      this.polling = undefined;
      this.schedule(Math.min(20 * POLL_MS, Math.max(POLL_MS, (performance.now() - start) / POLL_SHARE)));
    });
    return this.polling;
  }

  private async poll(): Promise<void> {
    if (this.followed.size === 0) return;
    // A disk that refuses shows in the next answer.
    await this.graph.catchUp().catch(() => {});
    const isLost = this.isAllLost();
    const stale: [string, Basis][] = [];
    for (const [file, basis] of new Map(this.followed))
      if (isLost || !(await this.holds(basis))) stale.push([file, basis]);
    this.report(stale.flatMap(([file, basis]) => (this.followed.get(file) === basis ? [file] : [])));
  }

  private async holds(basis: Basis): Promise<boolean> {
    const { engine } = this.graph;
    if (basis.checkedAt === engine.revision) return true;
    basis.checkedAt = engine.revision;
    const [keys, before] = [[...basis.results.keys()], [...basis.results.values()]];
    if (!keys.every((key) => engine.isFresh(key))) return false;
    // Fresh keys are only looked up, which needs no host.
    const now = await engine.run(undefined as unknown as Host, (scope) => scope.needSettled(keys));
    return now.every((result, index) => contentOf(result) === contentOf(before[index]!));
  }
}
