import { setMaxListeners } from "node:events";
import { type Action, type Digest, type Environment, type FileContent, type Progress, RbsError } from "@rbs/base";
import { unlessAborted } from "@rbs/base/internal";
import type { CachedResult, Remote, RemoteOutcome, RemoteRequest } from "@rbs/exec";
import type { Store } from "@rbs/store";
import { type PortableAction, portableAction } from "./actions/portable-action.js";
import { TreeDigests } from "./actions/tree-digests.js";
import { isFault, RemoteFault } from "./fault.js";
import { RemoteCache } from "./remote-cache.js";
import { type HeldTrees, RemoteRunner } from "./remote-runner.js";
import { Endpoint } from "./servers/endpoint.js";
import { Execution } from "./servers/execution.js";
import { GrpcConnection } from "./servers/grpc-connection.js";
import { GrpcStorage } from "./servers/grpc-storage.js";
import { HttpStorage } from "./servers/http-storage.js";
import type { RemoteSettings } from "./settings.js";

export interface SessionOptions {
  readonly settings: RemoteSettings;
  readonly store: Store;
  /** The most actions that the executor is given at once. */
  readonly jobs: number;
  /** Where and with what a credential helper runs. */
  readonly cwd: string;
  readonly env: Environment;
  readonly onProgress: (progress: Progress) => void;
}

const heldTrees = new WeakMap<Store, Map<string, HeldTrees>>();

/** The servers of one command, for an `Executor`. It connects when first needed, and warns at most once. */
export class RemoteSession implements Remote {
  readonly #options: SessionOptions;
  readonly #closing = new AbortController();
  readonly #cache: RemoteCache;
  readonly #executor: { readonly endpoint: Endpoint; readonly runner: RemoteRunner } | undefined;
  readonly #trees: TreeDigests;
  readonly #portables = new WeakMap<Action, Promise<PortableAction>>();
  /** The actions whose cached result the server must not offer again. */
  readonly #unusable = new WeakSet<Action>();
  #isExecutorLost = false;
  #hasWarned = false;
  /** Said at the end, unless the executor has meanwhile failed too, which says more. */
  #heldWarning: string | undefined;

  constructor(options: SessionOptions) {
    const { settings, store, cwd, env, jobs } = options;
    const address = settings.cache ?? settings.executor;
    if (address === undefined) throw new Error("a remote session needs a cache or an executor");
    const endpointAt = (at: string, headers: RemoteSettings["cacheHeaders"]): Endpoint => {
      const made = new Endpoint(at, { settings, headers, cwd, env });
      setMaxListeners(0, made.signal);
      return made;
    };
    const endpoint = endpointAt(address, settings.cacheHeaders);
    const storage = /^https?:/.test(address)
      ? new HttpStorage(endpoint)
      : new GrpcStorage(new GrpcConnection(endpoint));
    const onFault = (fault: RemoteFault, consequence: string): void => {
      const warning = `the remote cache \`${endpoint.shown}\` failed, as ${fault.message}; ${consequence}`;
      if (settings.executor && (fault.isOutage || fault.kind === "denied")) this.#heldWarning ??= warning;
      else this.#warn(warning);
    };
    this.#options = options;
    this.#trees = new TreeDigests(store, this.#closing.signal);
    this.#cache = new RemoteCache({ endpoint, storage, store, onFault });
    if (settings.executor === undefined) return;

    const servers = heldTrees.get(store) ?? new Map<string, HeldTrees>();
    const name = `${endpoint.shown} ${endpoint.instanceName}`;
    const held = servers.get(name) ?? new Map<Digest, number>();
    heldTrees.set(store, servers.set(name, held));
    const execution = new Execution(new GrpcConnection(endpointAt(settings.executor, settings.executorHeaders)));
    const onRefusal = (fault: RemoteFault): void =>
      this.#warn(`${executionProblem(execution.connection.endpoint, fault)}; running that action again`);
    const runner = new RemoteRunner({ execution, cache: this.#cache, trees: this.#trees, held, jobs, onRefusal });
    this.#executor = { endpoint: execution.connection.endpoint, runner };
  }

  async get(_key: Digest, action: Action, signal: AbortSignal): Promise<CachedResult | undefined> {
    if (this.#options.settings.acceptCached === false || !this.#cache.isReadable) return undefined;
    const lookUp = this.#portable(action).then((portable) => this.#cache.get(action, portable));
    const found = await unlessAborted(lookUp, signal);
    if (found !== "unusable") return found;
    this.#unusable.add(action);
    return undefined;
  }

  async put(_key: Digest, action: Action, result: CachedResult): Promise<void> {
    if (this.#options.settings.uploadLocalResults !== false && this.#cache.isWritable)
      this.#cache.put(action, this.#portable(action), result);
  }

  async run({ action, signal, onStart, mayReuse }: RemoteRequest): Promise<RemoteOutcome | undefined> {
    if (this.#executor === undefined || this.#isExecutorLost) return undefined;
    const { acceptCached = true, localFallback } = this.#options.settings;
    const { endpoint, runner } = this.#executor;
    const skipCacheLookup = !mayReuse || !acceptCached || this.#cache.isWary || this.#unusable.has(action);
    try {
      const portable = await unlessAborted(this.#portable(action), signal);
      return await runner.run({ action, portable, skipCacheLookup, signal, onStart });
    } catch (error) {
      if (!isFault(error)) throw error;
      const culprit = error === this.#cache.endpoint.signal.reason ? this.#cache.endpoint : endpoint;
      const problem = executionProblem(culprit, error);
      if (!localFallback) {
        this.#hasWarned = true;
        throw new RbsError("REMOTE_FAILED", problem, {
          hint: `check ${error.kind === "denied" ? "your credentials" : "the server"}, or pass --remote-local-fallback to run such actions here`,
        });
      }
      if (error.isOutage) endpoint.stop(error);
      this.#isExecutorLost ||= error.isOutage || error.kind === "denied";
      this.#warn(`${problem}; running actions here instead`);
      return undefined;
    }
  }

  async download(files: readonly FileContent[], signal: AbortSignal): Promise<void> {
    await unlessAborted(Promise.all(files.map((file) => this.#cache.download(file))), signal);
  }

  /** Waits for the uploads that are under way, unless `interrupt` is aborted, and then disconnects. */
  async close(interrupt: AbortSignal = this.#closing.signal): Promise<void> {
    const { onProgress } = this.#options;
    const task = { type: "task", id: "remote uploads", description: "Uploading results" } as const;
    if (this.#cache.pendingUploads > 0) {
      const timer = setInterval(() => onProgress({ ...task, state: "running" }), 1000);
      await unlessAborted(this.#cache.uploaded(), interrupt).catch(() => {});
      clearInterval(timer);
      onProgress({ ...task, state: "done" });
    }
    if (this.#heldWarning) this.#warn(this.#heldWarning);
    this.#hasWarned = true;
    const reason = new RemoteFault("down", "the command has ended");
    this.#closing.abort(reason);
    this.#cache.endpoint.stop(reason);
    this.#executor?.endpoint.stop(reason);
  }

  #portable(action: Action): Promise<PortableAction> {
    const { store, settings } = this.#options;
    const portable =
      this.#portables.get(action) ??
      portableAction(action, { blobs: store.blobs, trees: this.#trees, properties: settings.properties ?? {} });
    this.#portables.set(action, portable);
    return portable;
  }

  #warn(message: string): void {
    if (!this.#hasWarned) this.#options.onProgress({ type: "notice", severity: "warning", message });
    this.#hasWarned = true;
  }
}

function executionProblem({ shown }: Endpoint, fault: RemoteFault): string {
  return `remote execution on \`${shown}\` failed, as ${fault.message}`;
}
