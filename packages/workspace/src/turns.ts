import { refuseOnWindows } from "@rbs/exec";
import { acquireLock } from "@rbs/store";
import type { Listener, Outcome, Request } from "./api.js";
import { Command } from "./command.js";
import { asUserError, closedError } from "./failures.js";
import { WorkspaceHost } from "./host.js";
import { bytesOf } from "./keys/files.js";
import { LOCK_FILE } from "./keys/lock-file.js";
import type { LiveGraph } from "./live-graph.js";
import { Upkeep } from "./upkeep.js";

const IDLE_BEFORE_SAVING_MS = 3000;

type Work<Result> = (host: WorkspaceHost) => Promise<Result>;

interface Writing<Result> {
  /** The rest of the result when the system refuses a write. */
  readonly empty: Omit<Result, keyof Outcome>;
  /** Whether it runs targets' actions and makes their requests. Default: false. */
  readonly hasEffects?: boolean;
}

/** Runs a workspace's commands. Those that write take turns, across processes too. Those that read run beside them. */
export class Turns {
  isWriting = false;
  isClosed = false;
  /** How many commands with effects have ended. */
  buildsEnded = 0;
  private readonly upkeep: Upkeep;
  private readonly running = new Map<Promise<unknown>, AbortController>();
  private idleTimer: NodeJS.Timeout | undefined;
  private saving: Promise<void> = Promise.resolve();

  /** `save` is called in a pause and at the end, and commands wait for it. */
  constructor(
    private readonly graph: LiveGraph,
    private readonly save: () => Promise<void>,
  ) {
    this.upkeep = new Upkeep(graph);
  }

  /** `isAlone` says that no command is writing, so that none relies on the failures that the graph holds. */
  read<Result>(
    request: Request,
    listener: Listener,
    work: (host: WorkspaceHost, isAlone: boolean) => Promise<Result>,
  ): Promise<Result> {
    return this.serve(request, listener, false, (host) => work(host, !this.isWriting));
  }

  write<Result extends Outcome>(
    request: Request,
    listener: Listener,
    work: Work<Result>,
    { empty, hasEffects = false }: Writing<Result>,
  ): Promise<Result> {
    return this.serve(request, listener, hasEffects, (host) => this.inTurn(host, work, empty));
  }

  /** Takes no further command, and aborts those that run. */
  async stop(): Promise<void> {
    this.isClosed = true;
    for (const controller of this.running.values()) controller.abort(closedError());
    await Promise.allSettled(this.running.keys());
  }

  /** Call it once nothing else uses the graph. */
  async close(): Promise<void> {
    clearTimeout(this.idleTimer);
    await this.saveInOrder();
    await this.graph.close();
    await this.upkeep.close();
  }

  private async serve<Result>(
    request: Request,
    listener: Listener,
    hasEffects: boolean,
    work: Work<Result>,
  ): Promise<Result> {
    if (this.isClosed) throw closedError();
    listener.signal?.throwIfAborted();
    clearTimeout(this.idleTimer);
    const controller = new AbortController();
    const interrupt = (): void => controller.abort(listener.signal?.reason);
    listener.signal?.addEventListener("abort", interrupt);
    const command = new Command(request, { signal: controller.signal, onEvent: listener.onEvent }, hasEffects);
    const result = this.saving.then(() => work(new WorkspaceHost(this.graph, command)));
    this.running.set(result, controller);
    try {
      return await result;
    } catch (error) {
      controller.signal.throwIfAborted();
      throw error;
    } finally {
      command.end();
      listener.signal?.removeEventListener("abort", interrupt);
      // Otherwise a lock that is deleted again before the next command would look unchanged.
      if (command.wroteLockFile) this.graph.engine.invalidate([bytesOf(LOCK_FILE)]);
      if (hasEffects) this.buildsEnded++;
      this.running.delete(result);
      if (this.running.size === 0 && !this.isClosed)
        this.idleTimer = setTimeout(() => void this.saveInOrder(), IDLE_BEFORE_SAVING_MS).unref();
    }
  }

  private async inTurn<Result extends Outcome>(
    host: WorkspaceHost,
    work: Work<Result>,
    empty: Writing<Result>["empty"],
  ): Promise<Result> {
    const { graph } = this;
    const { command } = host;
    refuseOnWindows();
    const onWait = (): void => command.notify("info", "waiting for another command in this workspace");
    const lock = await acquireLock(graph.absolute(".rbs/build"), { signal: command.signal, onWait });
    this.isWriting = true;
    try {
      this.upkeep.begin(command.env);
      graph.makeStateFolder();
      graph.outputs.begin();
      try {
        return await work(host);
      } finally {
        graph.outputs.end();
        graph.digests.flush();
      }
    } catch (error) {
      command.throwIfInterrupted();
      return { ...empty, ok: false, errors: [asUserError(error).toJSON()] } as unknown as Result;
    } finally {
      this.isWriting = false;
      this.upkeep.end();
      await lock.release();
    }
  }

  /** It only saves time later, so a refusal by the system is no error. */
  private saveInOrder(): Promise<void> {
    this.saving = this.saving.then(this.save).catch((error: unknown) => void asUserError(error));
    return this.saving;
  }
}
