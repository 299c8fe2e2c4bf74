import type { LiveTree, TreeChange } from "@rbs/watch";
import type { FileEvent } from "./api.js";
import { startsBinary } from "./binary-check.js";
import { eventsOf } from "./file-events.js";

export const DEBOUNCE_MS = 100;
/** Changes that never pause are still told this often. */
const LONGEST_WAIT_MS = 1000;
const POLL_MS = 1000;

type Subscriber = (events: readonly FileEvent[]) => void;
type Tree = Pick<LiveTree<unknown>, "needsPolling" | "observe" | "seeAll" | "sync">;

/** Gathers a tree's changes until they pause, and tells subscribers what they amount to. */
export class EventFeed {
  readonly #subscribers = new Set<Subscriber>();
  /** Each path's first state and its last, and when it first changed. */
  readonly #pending = new Map<string, TreeChange & { readonly since: number }>();
  /** Binary files that have been kept from the subscribers, whose removal is kept from them too. */
  readonly #binaries = new Set<string>();
  #firstActivity: number | undefined;
  #lastActivity = 0;
  #debounce: NodeJS.Timeout | undefined;
  #poll: NodeJS.Timeout | undefined;
  #joining = 0;

  constructor(
    private readonly root: string,
    private readonly tree: Tree,
  ) {}

  get subscribers(): number {
    return this.#subscribers.size;
  }

  async subscribe(onEvents: Subscriber): Promise<() => void> {
    const subscriber: Subscriber = (events) => onEvents(events);
    this.#joining++;
    try {
      await this.tree.sync();
      if (this.#poll === undefined) {
        this.tree.observe({ onActivity: () => this.#noteActivity(), onChange: (change) => this.#note(change) });
        this.#pollIn(POLL_MS);
      }
      await this.tree.seeAll();
    } finally {
      this.#joining--;
    }
    this.#subscribers.add(subscriber);
    // Events that came before there was an observer.
    if (this.tree.needsPolling) this.#noteActivity();
    return () => {
      this.#subscribers.delete(subscriber);
      if (this.#subscribers.size + this.#joining === 0) this.close();
    };
  }

  close(): void {
    this.tree.observe(undefined);
    clearTimeout(this.#debounce);
    clearTimeout(this.#poll);
    this.#debounce = this.#poll = this.#firstActivity = undefined;
    this.#subscribers.clear();
    this.#pending.clear();
    this.#binaries.clear();
  }

  #note(change: TreeChange): void {
    const earlier = this.#pending.get(change.path);
    this.#pending.set(
      change.path,
      earlier ? { ...earlier, after: change.after } : { ...change, since: performance.now() },
    );
    // What no event announced was found by a scan.
    if (this.#firstActivity === undefined) this.#noteActivity();
  }

  #noteActivity(): void {
    this.#lastActivity = performance.now();
    this.#firstActivity ??= this.#lastActivity;
    this.#debounce ??= setTimeout(() => void this.#settle(), DEBOUNCE_MS);
  }

  async #settle(): Promise<void> {
    const timer = this.#debounce;
    const isQuiet = (): boolean => performance.now() - this.#lastActivity >= DEBOUNCE_MS - 1;
    const isOverdue = performance.now() - this.#firstActivity! >= LONGEST_WAIT_MS - 2 * DEBOUNCE_MS;
    if (isQuiet() || isOverdue) await this.tree.sync();
    if (this.#debounce !== timer) return;
    if (isQuiet()) {
      this.#debounce = this.#firstActivity = undefined;
      this.#tell(Infinity);
      return;
    }
    const wait = isOverdue ? DEBOUNCE_MS : this.#lastActivity + DEBOUNCE_MS - performance.now();
    this.#debounce = setTimeout(() => void this.#settle(), Math.max(1, wait));
    // What was found only just now may be half of a save, and has to last until the next look.
    if (isOverdue && this.#tell(performance.now() - DEBOUNCE_MS + 1)) this.#firstActivity = performance.now();
  }

  /** Tells the changes that began before `time`. False if there were none. */
  #tell(time: number): boolean {
    const ripe = [...this.#pending.values()].filter(({ since }) => since <= time);
    for (const { path } of ripe) this.#pending.delete(path);
    const events = eventsOf(ripe, Math.floor(Date.now() / 1000)).filter((event) => this.#isAboutText(event));
    if (events.length > 0) for (const subscriber of this.#subscribers) subscriber(events);
    return ripe.length > 0;
  }

  #isAboutText({ type, path, is_dir }: FileEvent): boolean {
    if (is_dir) return true;
    const wasBinary = this.#binaries.delete(path);
    if (type === "remove") return !wasBinary;
    if (!startsBinary(`${this.root}/${path}`)) return true;
    this.#binaries.add(path);
    return false;
  }

  /** Scanning takes at most a tenth of the time. */
  #pollIn(delayMs: number): void {
    const poll = async (): Promise<void> => {
      const start = performance.now();
      if (this.tree.needsPolling && this.#debounce === undefined) await this.tree.sync();
      if (this.#poll === timer) this.#pollIn(Math.max(POLL_MS, 10 * (performance.now() - start)));
    };
    const timer = setTimeout(() => void poll(), delayMs);
    this.#poll = timer;
  }
}
