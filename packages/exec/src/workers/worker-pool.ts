import { existsSync } from "node:fs";
import type { ActionFailure, Digest } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { commandFor, type Site, writeSpill } from "../command.js";
import { collectOutputs } from "../outputs.js";
import { keepForRepeat } from "../repeat.js";
import type { RunOutcome, RunRequest } from "../runner.js";
import type { Sandbox } from "../sandbox.js";
import { Slots } from "../slots.js";
import { locateTrees } from "../work-folder.js";
import { settingOf, type Work, workOf } from "./work.js";
import { editionOf, WorkerFolder } from "./worker-folder.js";
import { type Reply, WorkerProcess } from "./worker-process.js";

const MOST_WORKERS = 8;
const IDLE_SECONDS = 900;
const MAX_TIMER_MS = 2 ** 31 - 1;

interface Worker {
  readonly work: Pick<Work, "kind" | "start">;
  readonly sandbox: Sandbox | undefined;
  /** Those of the trees of its program, when it started. */
  readonly editions: string;
  readonly folder: WorkerFolder;
  /** The shared trees that it has had within reach without the cover of a read-only mount. */
  readonly exposed: Set<Digest>;
  /** Started once the first request's inputs are in place. */
  process?: WorkerProcess;
  idleTimer?: NodeJS.Timeout;
}

/** Why a worker gave no result. Absent if that is no fault of its own. */
interface Unserved {
  readonly fault: string | undefined;
}

/** Programs that are kept running from action to action. An action never needs one: it can always run alone. */
export class WorkerPool {
  readonly #store: Store;
  readonly #processes: Slots;
  /** One is held for each busy worker. */
  readonly #busy = new Slots();
  /** Longest idle first. */
  readonly #idle: Worker[] = [];
  readonly #stopping = new Set<Promise<void>>();
  /** The kinds that could not serve even one request in this command. */
  readonly #unfit = new Set<Digest>();
  #count = 0;

  /** A request takes one of `processes`, as an action that runs alone does. */
  constructor(store: Store, processes: Slots) {
    this.#store = store;
    this.#processes = processes;
  }

  begin(): void {
    this.#unfit.clear();
  }

  /** No request may be under way. */
  async close(): Promise<void> {
    for (const worker of this.#idle.splice(0)) void this.#stop(worker);
    await Promise.all(this.#stopping);
  }

  /** Gives the action to a worker, or to `alone` if none can serve it. */
  async run(
    request: RunRequest,
    sandbox: Sandbox | undefined,
    alone: (request: RunRequest) => Promise<RunOutcome>,
  ): Promise<RunOutcome> {
    let { onStart } = request;
    const once: RunRequest = {
      ...request,
      action: { ...request.action, worker: undefined },
      onStart() {
        onStart?.();
        onStart = undefined;
      },
    };
    const most = Math.floor(settingOf(request.env, "RBS_WORKERS", MOST_WORKERS));
    const idleSeconds = settingOf(request.env, "RBS_WORKER_IDLE_SECONDS", IDLE_SECONDS);
    const work = most > 0 ? workOf(request.action, request.sandboxed, this.#store.blobs) : undefined;
    if (work === undefined || this.#unfit.has(work.kind)) return alone(once);

    this.#busy.resize(most);
    await this.#busy.acquire(false, request.signal);
    const served = await this.#serve(work, once, { sandbox, most, idleSeconds }).finally(() => this.#busy.release());
    if (!("fault" in served)) return served;
    if (served.fault !== undefined) {
      const message = `the worker \`${request.action.argv[0]}\` failed, so its action runs alone: ${served.fault}`;
      request.fetch.onProgress?.({ type: "notice", severity: "warning", message });
    }
    return alone(once);
  }

  async #serve(
    work: Work,
    request: RunRequest,
    { sandbox, most, idleSeconds }: { sandbox: Sandbox | undefined; most: number; idleSeconds: number },
  ): Promise<RunOutcome | Unserved> {
    const { action, signal } = request;
    const store = this.#store;
    const trees = locateTrees(action, store, request.sandboxed);
    let worker: Worker | undefined;
    let isSound = false;
    // The slot is held until the worker is idle again, so that the next action finds it and starts no other.
    await this.#processes.acquire(action.policy.exclusive, signal);
    try {
      worker = this.#take(work, { sandbox, trees }, most);
      const isNew = worker.process === undefined;
      const site: Site = { folder: worker.folder.path, trees, sandbox, callerEnv: request.env };
      const process = await this.#prepare(worker, request, site).catch((error: unknown) => {
        // What an earlier request did to the folder is no reason for this one to fail.
        if (isNew || systemErrorCode(error) === undefined) throw error;
        return undefined;
      });
      if (process === undefined) return { fault: undefined };
      request.onStart?.();
      const started = performance.now();
      const reply = await process.ask(work.request, action.policy.timeoutSeconds, signal);
      const durationMs = Math.round(performance.now() - started);
      if (reply.kind !== "answer") await process.stop();
      signal.throwIfAborted();
      if (reply.kind === "broken") {
        if (isNew) this.#unfit.add(work.kind);
        return { fault: `${reply.reason}\n${process.errors.toString().slice(-2000)}`.trim() };
      }

      const { outputs, failure: badOutput } = await collectOutputs(action, site, store.blobs);
      isSound = reply.kind === "answer";
      const output = reply.kind === "answer" ? reply.output : "";
      const outcome = { outputs, log: output === "" ? undefined : store.blobs.put(output), durationMs };
      const failure = failureOf(reply, action.policy.timeoutSeconds) ?? badOutput;
      return failure ? { ...outcome, failure, repeat: await keepForRepeat(request, site, store) } : outcome;
    } finally {
      if (worker && !sandbox) this.#distrust(worker);
      if (worker && isSound) this.#rest(worker, idleSeconds);
      else if (worker) await this.#stop(worker);
      this.#processes.release();
    }
  }

  /** The worker of this kind that was used last, or else a new one, for which those longest idle make room. */
  #take({ kind, start }: Work, { sandbox, trees }: Pick<Site, "sandbox" | "trees">, most: number): Worker {
    const editions = start.inputs.flatMap(({ path }) => (trees.has(path) ? editionOf(trees.get(path)!) : [])).join();
    const fits = (worker: Worker): boolean => worker.work.kind === kind;
    for (let index = this.#idle.findLastIndex(fits); index >= 0; index = this.#idle.findLastIndex(fits)) {
      const worker = this.#idle.splice(index, 1)[0]!;
      clearTimeout(worker.idleTimer);
      const isCurrent = worker.sandbox === sandbox && worker.editions === editions && existsSync(worker.folder.path);
      if (isCurrent && worker.process?.isUsable) return worker;
      void this.#stop(worker);
    }
    while (this.#count >= most && this.#idle.length > 0) void this.#stop(this.#idle.shift()!);
    const folder = new WorkerFolder(this.#store.scratch(), this.#store);
    this.#count++;
    return { work: { kind, start }, sandbox, editions, folder, exposed: new Set() };
  }

  async #prepare(worker: Worker, { action, signal }: RunRequest, site: Site): Promise<WorkerProcess> {
    const { work, sandbox, folder } = worker;
    const own = new Set(work.start.inputs.flatMap(({ path, content }) => (content.kind === "tree" ? path : [])));
    for (const { path, content } of action.inputs)
      if (content.kind === "tree" && !(sandbox && own.has(path))) worker.exposed.add(content.tree);
    await folder.stage({ action, trees: site.trees, mounted: sandbox && own }, signal);
    if (worker.process) return worker.process;
    const command = commandFor(work.start, { ...site, trees: new Map([...site.trees].filter(([at]) => own.has(at))) });
    writeSpill(folder.path, command);
    const name = folder.path.slice(folder.path.lastIndexOf("/")).replace(/[^\w/]/g, "\\$&");
    worker.process = new WorkerProcess(command.text, new RegExp(`${name}/(home|tmp)`));
    return worker.process;
  }

  #rest(worker: Worker, seconds: number): void {
    this.#idle.push(worker);
    const expire = (): void => void this.#stop(this.#idle.splice(this.#idle.indexOf(worker), 1)[0]!);
    worker.idleTimer = setTimeout(expire, Math.min(seconds * 1000, MAX_TIMER_MS)).unref();
  }

  #distrust({ exposed }: Worker): void {
    for (const tree of exposed) this.#store.trees.distrust(tree);
    exposed.clear();
  }

  #stop(worker: Worker): Promise<void> {
    clearTimeout(worker.idleTimer);
    this.#count--;
    const stopping = Promise.resolve(worker.process?.stop())
      .then(() => {
        this.#distrust(worker);
        removeTree(worker.folder.path);
      })
      // It stays in the store's scratch space, which a later process clears.
      .catch(() => {})
      .finally(() => this.#stopping.delete(stopping));
    this.#stopping.add(stopping);
    return stopping;
  }
}

function failureOf(reply: Exclude<Reply, { kind: "broken" }>, seconds = 0): ActionFailure | undefined {
  if (reply.kind === "stopped") return { kind: "timeout", seconds };
  return reply.status === 0 ? undefined : { kind: "exit", code: reply.status };
}
