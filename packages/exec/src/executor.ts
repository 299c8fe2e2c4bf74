import type { Action, ActionResult, Digest, Entry, FetchContext, FileContent } from "@rbs/base";
import { onAbort } from "@rbs/base/internal";
import { StaleContentError, type Store } from "@rbs/store";
import { type ActionCache, LocalActionCache } from "./action-cache.js";
import { actionKey } from "./action-key.js";
import { LocalRunner } from "./local-runner.js";
import { type Remote, remoteUseOf } from "./remote.js";
import type { RunContext, Runner } from "./runner.js";
import type { TerminalRun } from "./terminal-run.js";
import { validateAction } from "./validate.js";

export interface ExecutorOptions {
  readonly store: Store;
  /** Gives the absolute path of the program. Called only when an action has to run in the sandbox. */
  readonly bubblewrap: (context: FetchContext) => Promise<string>;
}

export interface ExecuteOptions extends RunContext {
  readonly signal?: AbortSignal | undefined;
  /** False under `--no-sandbox`. */
  readonly sandbox: boolean;
  /** Run it even if a result is cached. A success then replaces that result. */
  readonly rerun?: boolean | undefined;
  /** Asked after the local cache, and before anything runs here. */
  readonly remote?: Remote | undefined;
}

/** One look-up and run, which goes on as long as any caller wants it. */
interface Flight {
  readonly id: string;
  readonly controller: AbortController;
  readonly result: Promise<ActionResult>;
  callers: number;
}

/** Gives the results of actions, from the cache or by running them. While idle it does not keep the process alive. */
export class Executor {
  readonly #store: Store;
  readonly #cache: LocalActionCache;
  readonly #runner: LocalRunner;
  readonly #joinable = new Map<string, Flight>();
  readonly #flights = new Set<Flight>();
  #closed = false;

  constructor(options: ExecutorOptions) {
    this.#store = options.store;
    this.#cache = new LocalActionCache(options.store);
    this.#runner = new LocalRunner(options.store, options.bubblewrap);
  }

  /** Starts a command: sets the slot count, reads what other checkouts have cached, and lets notices be said again. */
  begin(options: { jobs: number }): void {
    if (!(options.jobs >= 1)) throw new Error(`an executor needs at least one slot, not ${options.jobs}`);
    this.#cache.refresh();
    this.#runner.begin(Math.floor(options.jobs));
  }

  /**
   * The cached result if all its bytes exist, or else that of a run. Equal actions at once run once, and the later
   * callers get a success as `cached`. Rejects with the signal's reason when aborted, once the processes that nobody
   * else waits for have ended, and with StaleContentError if an input's bytes are gone.
   */
  async execute(action: Action, options: ExecuteOptions): Promise<ActionResult> {
    options.signal?.throwIfAborted();
    if (this.#closed) throw new Error("the executor is closed");
    const { policy } = action;
    const key = actionKey(action, policy.sandbox);
    const id = `${key}${+options.sandbox}${+policy.cache}${+policy.exclusive}${options.rerun ? 1 : 0}`;
    const shared = this.#joinable.get(id);
    if (shared === undefined) return this.#follow(this.#launch(id, key, action, options), options.signal);
    try {
      const result = await this.#follow(shared, options.signal);
      return result.failure ? result : { ...result, cached: true, remote: false };
    } catch (error) {
      // This caller's inputs may have other origins.
      if (error instanceof StaleContentError) return this.execute(action, options);
      throw error;
    }
  }

  /** Readies an action for the caller to start on its terminal, with no time limit and no cache. */
  async stage(action: Action, options: ExecuteOptions & { readonly signal: AbortSignal }): Promise<TerminalRun> {
    await this.download(action.inputs, options);
    return this.#runner.stage(action, action.policy.sandbox && options.sandbox, options, options.signal);
  }

  /** Puts in the store those files that a server has made and still alone holds. */
  async download(
    entries: readonly Pick<Entry, "content">[],
    { remote, signal }: { readonly remote?: Remote | undefined; readonly signal: AbortSignal },
  ): Promise<void> {
    if (remote === undefined) return;
    const isAway = (content: Entry["content"]): content is FileContent =>
      content.kind === "file" && this.#store.blobs.lacks(content);
    const files = entries.map(({ content }) => content).filter(isAway);
    if (files.length > 0) await remote.download(files, signal);
  }

  /** Ends a command: writes the new results to disk, and frees scratch space. */
  end(): void {
    this.#runner.end();
    this.#cache.flush();
  }

  /** Empties the action cache, for every checkout that shares it. */
  forgetResults(): Promise<void> {
    return this.#cache.clear();
  }

  /** Aborts whatever is still running. */
  async close(): Promise<void> {
    this.#closed = true;
    const flights = [...this.#flights];
    for (const { controller } of flights) controller.abort(new Error("the executor is closed"));
    await Promise.allSettled(flights.map(({ result }) => result));
    await this.#runner.close();
    this.#cache.close();
  }

  #launch(id: string, key: Digest, action: Action, options: ExecuteOptions): Flight {
    const controller = new AbortController();
    const { signal } = controller;
    const downloadInputs = (): Promise<void> => this.download(action.inputs, { remote: options.remote, signal });
    const job = { action, key, options, signal, downloadInputs };
    const result = obtainResult(job, this.#cache, this.#runner).finally(() => {
      this.#flights.delete(flight);
      if (this.#joinable.get(id) === flight) this.#joinable.delete(id);
    });
    const flight: Flight = { id, controller, result, callers: 0 };
    this.#flights.add(flight);
    this.#joinable.set(id, flight);
    return flight;
  }

  #follow(flight: Flight, signal: AbortSignal | undefined): Promise<ActionResult> {
    flight.callers++;
    if (signal === undefined) return flight.result;
    return new Promise((resolve, reject) => {
      const stop = onAbort(signal, () => {
        if (--flight.callers > 0) return reject(signal.reason);
        if (this.#joinable.get(flight.id) === flight) this.#joinable.delete(flight.id);
        flight.controller.abort(signal.reason);
      });
      const settle = (finish: () => void): void => {
        stop();
        if (signal.aborted) reject(signal.reason);
        else finish();
      };
      flight.result.then(
        (result) => settle(() => resolve(result)),
        (error: unknown) => settle(() => reject(error)),
      );
    });
  }
}

interface Job {
  readonly action: Action;
  /** The key if it runs as its policy asks. */
  readonly key: Digest;
  readonly options: ExecuteOptions;
  readonly signal: AbortSignal;
  readonly downloadInputs: () => Promise<void>;
}

async function obtainResult(job: Job, cache: ActionCache, runner: Runner): Promise<ActionResult> {
  const { action, options, signal } = job;
  let { key } = job;
  let sandboxed = action.policy.sandbox;
  const mayReuse = action.policy.cache && !options.rerun;
  // A sandboxed result serves with or without the sandbox, so a build that is wholly cached never needs one.
  let hit = mayReuse ? await cache.get(key, action, signal) : undefined;
  const { remote } = options;
  const fromServer = hit === undefined && remote ? await askServer(job, remote, mayReuse) : undefined;
  if (fromServer !== undefined) {
    if (action.policy.cache && fromServer.failure === undefined) await cache.put(key, action, fromServer);
    return fromServer;
  }
  if (hit === undefined && sandboxed && !(options.sandbox && (await runner.canSandbox(options, signal)))) {
    sandboxed = false;
    key = actionKey(action, false);
    hit = mayReuse ? await cache.get(key, action, signal) : undefined;
  }
  if (hit !== undefined) return { key, cached: true, sandboxed, ...hit };

  validateAction(action);
  if (remote) await job.downloadInputs();
  const { env, fetch, onStart, onOutput } = options;
  const outcome = await runner.run({ action, key, sandboxed, signal, env, fetch, onStart, onOutput });
  if (action.policy.cache && outcome.failure === undefined) await cache.put(key, action, outcome);
  if (remote && sandboxed && outcome.failure === undefined && remoteUseOf(action).upload)
    await remote.put(key, action, outcome);
  return { key, cached: false, sandboxed, ...outcome };
}

/** A worker gives an action nothing but its inputs, so its result stands for one from the sandbox. */
async function askServer(job: Job, remote: Remote, mayReuse: boolean): Promise<ActionResult | undefined> {
  const { action, key, options, signal } = job;
  const use = remoteUseOf(action);
  if (!use.lookUp && !use.run) return undefined;
  validateAction(action);
  const base = { key, sandboxed: true, remote: true };
  const hit = mayReuse && use.lookUp ? await remote.get(key, action, signal) : undefined;
  if (hit !== undefined) return { ...base, cached: true, ...hit };
  const request = { action, signal, onStart: options.onStart, mayReuse: mayReuse && use.lookUp };
  const outcome = use.run ? await remote.run(request) : undefined;
  return outcome && { ...base, ...outcome };
}
