import { closeSync, type FSWatcher, mkdirSync, openSync, readFileSync, unlinkSync, watch } from "node:fs";
import { dirname, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { isDirectory, look } from "./facts.js";

/** The name in an event about the watched folder itself. */
export const SELF = ".";

/** The kernel queues an event before the call that causes it returns, so a cookie that takes longer is lost. */
const COOKIE_TURNS = 8;

/** How many watches the user may have. A container can set a lower limit than its host's. */
export function watchLimit(): number {
  return Math.min(setting("fs/inotify/max_user_watches", 8192), setting("user/max_inotify_watches", Infinity));
}

export function queueLimit(): number {
  return setting("fs/inotify/max_queued_events", 16_384);
}

function setting(name: string, fallback: number): number {
  try {
    return Number(readFileSync(`/proc/sys/${name}`, "utf8")) || fallback;
  } catch {
    return fallback;
  }
}

// A thread has one kernel queue for all its watches, so this state is shared by every EventQueue.
let losses = 0;
let eventsThisTurn = 0;
let burstSize: number | undefined;
let closingChecked: Promise<unknown> = Promise.resolve();
let cookieCount = 0;

/**
 * Node does not report that the kernel's queue overflowed. It does empty the queue in one turn of the event loop, so
 * an overflow shows as a turn with a queue's worth of events. Half is allowed for watches that others have made.
 */
function countEvent(): void {
  burstSize ??= Math.ceil(queueLimit() / 2);
  if (eventsThisTurn === 0) {
    setImmediate(() => {
      eventsThisTurn = 0;
    });
  }
  if (++eventsThisTurn === burstSize) losses++;
}

/** Watches on folders, and the knowledge of whether every event for them has been delivered. */
export class EventQueue {
  readonly #root: string;
  readonly #cookieDirectory: string;
  readonly #cookiePrefix = `cookie-${process.pid}-${Math.random().toString(36).slice(2)}-`;
  readonly #awaited = new Set<string>();
  #cookieWatcher: FSWatcher | undefined;
  #knownLosses = losses;
  #started = false;
  #closing = false;
  #closed = false;

  constructor(root: string, cookieDirectory: string) {
    this.#root = resolve(root);
    this.#cookieDirectory = resolve(cookieDirectory);
  }

  /** Throws the system's error if the folder cannot be watched. */
  watch(folder: string, onEvent: (type: string, name: string) => void): FSWatcher {
    if (!this.#started) {
      this.#started = true;
      this.#knownLosses = losses;
      this.#watchCookies();
    }
    // An event about the folder itself carries the last part of this path, which no entry can be called.
    const watcher = watch(`${folder}/${SELF}`, { persistent: false }, (type, name) => {
      countEvent();
      onEvent(type, name ?? SELF);
    });
    return watcher.on("error", noteLoss);
  }

  /**
   * Events that are queued for a closed watch are dropped uncounted, which could hide an overflow. A full queue stays
   * full until the event loop reads it, so a cookie that is written before then, and arrives, rules that out.
   */
  unwatch(watcher: FSWatcher): void {
    watcher.close();
    if (this.#closing) return;
    this.#closing = true;
    const check = Promise.resolve().then(async () => {
      this.#closing = false;
      if (!this.#closed) await this.#roundTrip(this.#writeCookie());
    });
    closingChecked = Promise.all([closingChecked, check]).then(() => undefined);
  }

  /** Waits for the events of all that has happened so far. False if any may have been lost since the last call. */
  async drain(): Promise<boolean> {
    if (!this.#started || this.#closed) return true;
    await closingChecked;
    let cookie = this.#writeCookie();
    if (cookie === undefined && !this.#closed) {
      this.#watchCookies();
      cookie = this.#writeCookie();
    }
    await this.#roundTrip(cookie);
    const complete = this.#knownLosses === losses;
    this.#knownLosses = losses;
    return complete;
  }

  close(): void {
    if (this.#started && !this.#closed) losses++;
    this.#closed = true;
    this.#dropCookieWatcher();
  }

  async #roundTrip(cookie: string | undefined): Promise<void> {
    if (cookie !== undefined) {
      this.#awaited.add(cookie);
      for (let turn = 0; turn < COOKIE_TURNS && this.#awaited.has(cookie); turn++) await nextTurn();
      if (!this.#awaited.delete(cookie)) return;
      // The watch may be on a folder that has been replaced.
      this.#dropCookieWatcher();
    }
    losses++;
  }

  #writeCookie(): string | undefined {
    if (this.#cookieWatcher === undefined) return undefined;
    const cookie = `${this.#cookiePrefix}${cookieCount++}`;
    const path = `${this.#cookieDirectory}/${cookie}`;
    try {
      closeSync(openSync(path, "wx"));
      unlinkSync(path);
      return cookie;
    } catch {
      return undefined;
    }
  }

  #watchCookies(): void {
    this.#dropCookieWatcher();
    try {
      if (!isDirectory(look(this.#root))) return;
      this.#makeFolder(this.#cookieDirectory);
      this.#cookieWatcher = this.watch(this.#cookieDirectory, (_, name) => this.#awaited.delete(name));
    } catch {
      // With no cookie, `drain` reports a loss and the caller sweeps.
    }
  }

  /** Like `mkdir -p`, but it never brings back a root that is being deleted. */
  #makeFolder(path: string): void {
    if (path === this.#root || path === dirname(path) || isDirectory(look(path))) return;
    this.#makeFolder(dirname(path));
    mkdirSync(path);
  }

  #dropCookieWatcher(): void {
    this.#cookieWatcher?.close();
    this.#cookieWatcher = undefined;
  }
}

function noteLoss(): void {
  losses++;
}
