import { refuseOnWindows } from "@rbs/exec/internal";
import { acquireLock } from "@rbs/store";
import type { Listener, Outcome, Request } from "./api.js";
import { asUserError } from "./failures.js";
import { WorkspaceHost } from "./host.js";
import type { LiveGraph } from "./live-graph.js";
import { RunningCommands } from "./running-commands.js";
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
  readonly running: RunningCommands;
  isWriting = false;
  /** How many commands with effects have ended. */
  buildsEnded = 0;
  private readonly upkeep: Upkeep;
  private idleTimer: NodeJS.Timeout | undefined;
  private saving: Promise<void> = Promise.resolve();

  /** `save` is called in a pause and at the end, and commands wait for it. */
  constructor(
    private readonly graph: LiveGraph,
    private readonly save: () => Promise<void>,
  ) {
    this.running = new RunningCommands(graph, "workspace");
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
    clearTimeout(this.idleTimer);
    try {
      return await this.running.run({ request, listener, hasEffects }, (command) =>
        this.saving.then(() => work(new WorkspaceHost(this.graph, command))),
      );
    } finally {
      if (hasEffects) this.buildsEnded++;
      if (this.running.isIdle) this.saveAfterPause();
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

  private saveAfterPause(): void {
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => void this.saveInOrder(), IDLE_BEFORE_SAVING_MS).unref();
  }

  /** It only saves time later, so a refusal by the system is no error. */
  private saveInOrder(): Promise<void> {
    this.saving = this.saving.then(this.save).catch((error: unknown) => void asUserError(error));
    return this.saving;
  }
}
