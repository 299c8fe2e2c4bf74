import { availableParallelism } from "node:os";
import { type Action, type ActionFailure, type Digest, type FetchContext, RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { type Command, commandFor, type Site, writeSpill } from "./command.js";
import type { Exit } from "./launcher.js";
import { collectOutputs } from "./outputs.js";
import { keepForRepeat } from "./repeat.js";
import type { RunContext, Runner, RunOutcome, RunRequest } from "./runner.js";
import { SandboxProvider } from "./sandbox.js";
import { ScratchPool } from "./scratch-pool.js";
import { Slots } from "./slots.js";
import { refuseOnWindows } from "./systems.js";
import { stageForTerminal, type TerminalRun } from "./terminal-run.js";
import { TreeGuard, treesOf } from "./tree-guard.js";
import { locateTrees, type WorkFolder } from "./work-folder.js";
import { WorkerPool } from "./workers/worker-pool.js";

const DISK_FAULTS = new Set(["ENOSPC", "EDQUOT", "EROFS", "EACCES", "EIO", "ENOENT", "ENAMETOOLONG"]);

/** Runs actions on this machine: stages the inputs, starts the process, and stores the outputs. */
export class LocalRunner implements Runner {
  readonly #store: Store;
  readonly #sandboxes: SandboxProvider;
  readonly #pool: ScratchPool;
  readonly #processes = new Slots();
  /** More actions are staged than can run, so that a slot that comes free is filled at once. */
  readonly #stages = new Slots();
  readonly #workers: WorkerPool;
  readonly #guard: TreeGuard;
  #jobs = 0;

  constructor(store: Store, bubblewrap: (context: FetchContext) => Promise<string>) {
    this.#store = store;
    this.#sandboxes = new SandboxProvider(store, bubblewrap);
    this.#pool = new ScratchPool(store);
    this.#workers = new WorkerPool(store, this.#processes);
    this.#guard = new TreeGuard(store.trees);
    this.begin(availableParallelism());
  }

  begin(jobs: number): void {
    this.#jobs = jobs;
    this.#sandboxes.begin();
    this.#workers.begin();
    this.#guard.begin();
    this.#processes.resize(jobs);
    this.#stages.resize(jobs + Math.min(jobs, 4));
  }

  end(): void {
    this.#pool.trim(this.#jobs);
  }

  async close(): Promise<void> {
    await Promise.all([this.#workers.close(), this.#pool.close()]);
  }

  async canSandbox(context: RunContext, signal: AbortSignal): Promise<boolean> {
    refuseOnWindows();
    return (await this.#sandboxes.get(context, signal)) !== undefined;
  }

  async stage(action: Action, sandboxed: boolean, context: RunContext, signal: AbortSignal): Promise<TerminalRun> {
    refuseOnWindows();
    const sandbox = sandboxed ? await this.#sandboxes.get(context, signal) : undefined;
    const staged = await stageForTerminal(action, { store: this.#store, sandbox, env: context.env, signal });
    if (!sandbox) this.#distrustTrees(action);
    return staged;
  }

  /** Outside the sandbox, an action could write into them. */
  #distrustTrees(action: Action): void {
    for (const tree of treesOf(action)) this.#store.trees.distrust(tree);
  }

  async run(request: RunRequest): Promise<RunOutcome> {
    refuseOnWindows();
    await this.#stages.acquire(false, request.signal);
    try {
      return await this.#runGuarded(request);
    } catch (error) {
      if (request.signal.aborted || !DISK_FAULTS.has(systemErrorCode(error) ?? "")) throw error;
      throw new RbsError("SCRATCH_FAULT", `cannot keep an action's files in \`${this.#store.directory}\``, {
        detail: error instanceof Error ? error.message : undefined,
        hint: "check that its disk has room and that nothing is deleting it, or set RBS_CACHE_DIR to another folder",
        cause: error,
      });
    } finally {
      this.#stages.release();
    }
  }

  /** Throws `DAMAGED_TREE`, after which the tree is made again, if the outcome may be due to one that has changed. */
  async #runGuarded(request: RunRequest): Promise<RunOutcome> {
    const { action, sandboxed } = request;
    const trees = [...(sandboxed ? this.#sandboxes.trees : []), ...treesOf(action)];
    const glance = this.#guard.before(trees);
    // Outside the sandbox, the action itself may change them, so only what is seen before it starts counts.
    if (!sandboxed) this.#refuse(await glance);
    const outcome = await this.#stageAndRun(request).finally(async () => this.#refuse(await glance));
    if (sandboxed) this.#refuse(await this.#guard.after(trees, { failed: outcome.failure !== undefined }));
    return outcome;
  }

  #refuse(damaged: Digest | undefined): void {
    if (damaged === undefined) return;
    this.#sandboxes.forget();
    throw this.#store.trees.damaged(damaged);
  }

  async #stageAndRun(request: RunRequest): Promise<RunOutcome> {
    const { action, sandboxed, signal } = request;
    const store = this.#store;
    signal.throwIfAborted();
    const sandbox = sandboxed ? await this.#sandboxes.get(request, signal) : undefined;
    if (sandboxed && sandbox === undefined) {
      throw new RbsError("SANDBOX_LOST", "the sandbox stopped working during the build", {
        hint: "run the command again",
      });
    }
    if (action.worker) return this.#workers.run(request, sandbox, (alone) => this.#stageAndRun(alone));
    const trees = locateTrees(action, store, sandboxed);
    const folder = this.#pool.takeFolder(sandboxed);
    let reusable = false;
    try {
      const site: Site = { folder: folder.path, trees, sandbox, callerEnv: request.env };
      const command = commandFor(action, site);
      writeSpill(folder.path, command);
      await folder.stage(action, store, sandboxed ? new Map() : trees, signal);
      const exit = await this.#runProcess(request, command, folder);
      signal.throwIfAborted();

      const collected = await collectOutputs(action, site, store.blobs);
      reusable = sandboxed && exit.status === 0 && command.spill.size === 0;
      const failure = failureOf(exit, action.policy.timeoutSeconds) ?? collected.failure;
      const log = exit.log.length === 0 ? undefined : store.blobs.put(exit.log);
      const outcome = { outputs: collected.outputs, log, durationMs: exit.durationMs };
      return failure ? { ...outcome, failure, repeat: await keepForRepeat(request, site, store) } : outcome;
    } finally {
      this.#pool.returnFolder(folder, reusable);
    }
  }

  async #runProcess(request: RunRequest, command: Command, folder: WorkFolder): Promise<Exit> {
    const { action, sandboxed, signal } = request;
    await this.#processes.acquire(action.policy.exclusive, signal);
    try {
      const launcher = await this.#pool.takeLauncher(request.env);
      try {
        request.onStart?.();
        signal.throwIfAborted();
        const marker = sandboxed ? undefined : this.#pool.markerOf(folder);
        return await launcher.run({
          command: command.text,
          marker,
          timeoutSeconds: action.policy.timeoutSeconds,
          signal,
          onOutput: request.onOutput,
        });
      } finally {
        this.#pool.returnLauncher(launcher);
      }
    } finally {
      if (!sandboxed) this.#distrustTrees(action);
      this.#processes.release();
      // The next action gets its process before this one's outputs are stored.
      await new Promise((resolve) => process.nextTick(resolve));
    }
  }
}

function failureOf({ status }: Exit, timeoutSeconds: number | undefined): ActionFailure | undefined {
  if (status === "stopped") return { kind: "timeout", seconds: timeoutSeconds ?? 0 };
  return status === 0 ? undefined : { kind: "exit", code: status };
}
