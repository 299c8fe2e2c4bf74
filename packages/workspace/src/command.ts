import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import type { Digest, Environment, FetchContext, Progress } from "@rbs/base";
import type { Remote } from "@rbs/exec";
import type { GraphKey } from "@rbs/graph/internal";
import type {
  BuildRequest,
  ConfigurationFlags,
  Downloads,
  Listener,
  RemoteFlags,
  Request,
  WorkspaceEvent,
} from "./api.js";
import type { Recorder } from "./history/recorder.js";
import { Timeline } from "./history/timeline.js";
import { Intake } from "./intake.js";

const COUNTS_INTERVAL_MS = 200;
const ACTIONS_AHEAD_PER_JOB = 16;
const DEFAULT_REMOTE_JOBS = 256;

/** Why work was left undone. It says nothing about the user's files, so it is never shown. */
export class Abandoned extends Error {
  readonly command: Command;

  constructor(command: Command) {
    super("the command that asked for this has stopped");
    this.command = command;
  }
}

/** One request while it is served: its flags, its listener, and what has been done for it. */
export class Command {
  readonly env: Environment;
  /** For this machine. */
  readonly jobs: number;
  readonly remoteJobs: number;
  readonly remoteFlags: RemoteFlags | undefined;
  /** Present while a command with `remoteFlags` builds. */
  remote: Remote | undefined;
  readonly downloads: Downloads;
  /** For each action that a server was involved in, by key, whether it was spared a run. */
  readonly remoteHits = new Map<Digest, boolean>();
  readonly sandbox: boolean;
  readonly locked: boolean;
  readonly keepGoing: boolean;
  readonly configuration: ConfigurationFlags;
  readonly streamsTests: boolean;
  /** False when it may analyse targets but must not run their actions or make their requests. */
  readonly hasEffects: boolean;
  readonly counts = { packages: 0, total: 0, done: 0, run: 0, remoteRun: 0, failed: 0, stored: 0 };
  readonly intake = new Intake(() => this.counts.total - this.counts.done < this.actionsAhead);
  readonly timeline = new Timeline();
  /** Present while it builds in its turn. What is built for an editor leaves no history. */
  recorder: Recorder | undefined;
  readonly testsRun = new Set<string>();
  /** What stopped this attempt. The keys that would have passed them on may be abandoned before they do. */
  readonly fatalErrors = new Set<unknown>();
  wroteLockFile = false;
  private readonly actionsAhead: number;
  private readonly offline: boolean;
  private readonly listener: Listener;
  private readonly warned = new Set<string>();
  private readonly timer: NodeJS.Timeout;
  private readonly onInterrupt = (): void => this.stop();
  private controller = new AbortController();

  constructor(request: Request & Pick<BuildRequest, "testing">, listener: Listener, hasEffects: boolean) {
    this.env = request.env ?? {};
    this.remoteFlags = request.offline ? undefined : request.remote;
    this.downloads = this.remoteFlags ? (this.remoteFlags.downloads ?? "toplevel") : "all";
    this.remoteJobs = request.jobs ?? DEFAULT_REMOTE_JOBS;
    // A count that is meant for a cluster would swamp this machine.
    this.jobs = Math.min(
      request.jobs ?? availableParallelism(),
      this.remoteFlags?.executor ? availableParallelism() : Infinity,
    );
    this.actionsAhead = Math.max(
      ACTIONS_AHEAD_PER_JOB * this.jobs,
      this.remoteFlags ? 2 * Math.max(this.remoteJobs, DEFAULT_REMOTE_JOBS) : 0,
    );
    this.sandbox = request.sandbox ?? true;
    this.locked = request.locked ?? false;
    this.keepGoing = request.keepGoing ?? false;
    this.configuration = request.configuration ?? {};
    this.streamsTests = request.testing?.streamed ?? false;
    this.offline = request.offline ?? false;
    this.hasEffects = hasEffects;
    this.listener = listener;
    this.timer = setInterval(() => {
      const { packages, done, total } = this.counts;
      if (packages + total > 0) this.emit({ type: "counts", packages, done, total });
    }, COUNTS_INTERVAL_MS);
    listener.signal?.addEventListener("abort", this.onInterrupt);
  }

  /** Aborted by an interrupt, and by the first error unless the command keeps going. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Aborted by an interrupt alone. */
  get interrupt(): AbortSignal | undefined {
    return this.listener.signal;
  }

  get fetchContext(): FetchContext {
    return this.fetchContextFor(undefined);
  }

  /** On the timeline, what is fetched counts as the work of `key`. */
  fetchContextFor(key: GraphKey<unknown> | undefined): FetchContext {
    const onProgress = (event: Progress): void => {
      if (this.recorder) this.timeline.follow(event, key);
      this.emit(event);
    };
    return { env: this.env, offline: this.offline, signal: this.signal, onProgress };
  }

  /** Starts an attempt, or throws the reason for an interrupt. */
  begin(): void {
    this.throwIfInterrupted();
    this.fatalErrors.clear();
    this.controller = new AbortController();
    setMaxListeners(0, this.controller.signal);
  }

  throwIfInterrupted(): void {
    this.listener.signal?.throwIfAborted();
  }

  stop(): void {
    if (!this.signal.aborted) this.controller.abort(new Abandoned(this));
  }

  noteError(error: unknown): void {
    if (this.keepGoing) return;
    this.fatalErrors.add(error);
    this.stop();
  }

  emit(event: WorkspaceEvent): void {
    this.listener.onEvent?.(event);
  }

  notify(severity: "info" | "warning", message: string): void {
    if (this.warned.size !== this.warned.add(message).size) this.emit({ type: "notice", severity, message });
  }

  end(): void {
    clearInterval(this.timer);
    this.listener.signal?.removeEventListener("abort", this.onInterrupt);
  }
}
