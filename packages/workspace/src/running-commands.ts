import type { Listener, Request } from "./api.js";
import { Command } from "./command.js";
import { bytesOf } from "./keys/files.js";
import { LOCK_FILE } from "./keys/lock-file.js";
import type { LiveGraph } from "./live-graph.js";

interface Call {
  readonly request: Request;
  readonly listener: Listener;
  readonly hasEffects: boolean;
}

/** The commands that a workspace or an editor is serving. Each can be aborted by its caller, and all by `close`. */
export class RunningCommands {
  private readonly controllers = new Map<Promise<unknown>, AbortController>();
  private isClosed = false;

  constructor(
    private readonly graph: LiveGraph,
    private readonly owner: "workspace" | "editor",
  ) {}

  get isIdle(): boolean {
    return !this.isClosed && this.controllers.size === 0;
  }

  throwIfClosed(): void {
    if (this.isClosed) throw this.closedError();
  }

  async run<Result>(
    { request, listener, hasEffects }: Call,
    work: (command: Command) => Promise<Result>,
  ): Promise<Result> {
    this.throwIfClosed();
    listener.signal?.throwIfAborted();
    const controller = new AbortController();
    const interrupt = (): void => controller.abort(listener.signal?.reason);
    listener.signal?.addEventListener("abort", interrupt);
    const command = new Command(request, { signal: controller.signal, onEvent: listener.onEvent }, hasEffects);
    const result = work(command);
    this.controllers.set(result, controller);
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
      this.controllers.delete(result);
    }
  }

  /** Takes no further command, aborts those that run, and waits for them. */
  async close(): Promise<void> {
    this.isClosed = true;
    for (const controller of this.controllers.values()) controller.abort(this.closedError());
    await Promise.allSettled(this.controllers.keys());
  }

  private closedError(): Error {
    return new Error(`the ${this.owner} is closed`);
  }
}
