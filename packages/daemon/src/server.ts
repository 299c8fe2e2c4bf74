import { createServer, type Socket } from "node:net";
import type { Environment } from "@rbs/base";
import type { Request, Workspace } from "@rbs/workspace";
import { unavailable } from "./address.js";
import { type ReportRequest, reportBuild } from "./build-report.js";
import { Connection } from "./connection.js";
import { type Editors, serveEditor } from "./editor-line.js";
import { asDiagnostic } from "./failure.js";
import type { Call, CommandCall, Ending } from "./protocol.js";
import { RootGuard } from "./root-guard.js";
import { claimSocket, type SocketClaim } from "./socket-claim.js";
import { hasRecord, removeRecord, writeRecord } from "./state-files.js";

const IDLE_MS = 3 * 60 * 60 * 1000;
const CHECK_MS = 1000;
const DELIVERY_GRACE_MS = 10_000;
const PATIENCE_MS = 30_000;
const UNSUITED = "the `rbs serve` of this workspace is another build of RBS, or has another cache";

/** What a resident calls with as it takes a daemon's place. No build has this id. */
export const RESIDENT_BUILD_ID = "";

export interface DaemonOptions {
  readonly root: string;
  readonly socket: string;
  readonly buildId: string;
  /** The path of this program. */
  readonly entry: string;
  readonly cacheDirectory: string;
  /** The cache that a client with this environment wants. Clients do not work it out, which keeps them small. */
  cacheDirectoryOf(env: Environment): string;
  /** Called for the first command. The daemon closes the workspace when it ends. */
  open(): Workspace;
  /** Called for each editor, with the open workspace. */
  editors?(workspace: Workspace): Promise<Editors>;
  /** How long to stay with no command. Default: three hours. */
  readonly idleMs?: number | undefined;
  /** How often to look at the clock, the workspace and the socket. Default: every second. */
  readonly checkMs?: number | undefined;
  /** How long an aborted command, or the workspace, may take to end before the daemon ends without it. Default: 30 s. */
  readonly patienceMs?: number | undefined;
  readonly resident?: Resident | undefined;
}

/**
 * For a process that has other clients too, as `rbs serve` does. It ends only when told to or when its workspace is
 * gone: never when idle, and never for another build of RBS, which has to work without a daemon.
 */
export interface Resident {
  /** Called in place of the workspace's `close`. An unsound workspace is stuck or has met a bug, and must not be saved. */
  close(isSound: boolean): Promise<void>;
  onBug(stack: string): void;
}

export interface Daemon {
  /** Settles when every client has its answer. The process must then exit, which ends whatever was stuck. */
  readonly ended: Promise<void>;
  /** Aborts running commands, and ends. */
  stop(): void;
  /** Reports an uncaught error to the clients of running commands, and ends. */
  fail(error: unknown): void;
}

/** Serves a workspace on a local socket. Gives undefined if another daemon already does. */
export async function serveDaemon(options: DaemonOptions): Promise<Daemon | undefined> {
  const early: Socket[] = [];
  const server = createServer((socket) => early.push(socket.on("error", () => {})));
  const claim = await claimSocket(server, options.socket);
  if (!claim) return undefined;
  const daemon = new WorkspaceServer(options, claim);
  server.removeAllListeners("connection").on("connection", (socket) => daemon.serve(socket));
  for (const socket of early) daemon.serve(socket);
  return daemon;
}

class WorkspaceServer implements Daemon {
  readonly ended: Promise<void>;
  /** `draining` lets running commands finish. `closing` waits for the workspace. Neither takes a new command. */
  private state: "serving" | "draining" | "closing" = "serving";
  private workspace: Workspace | undefined;
  private isSound = true;
  private lastBusy = performance.now();
  private readonly connections = new Set<Connection>();
  private readonly running = new Set<Connection>();
  /** Those of `running` that never end by themselves. */
  private readonly endless = new WeakSet<Connection>();
  /** A server is taking its place, so a `--watch` can go on there. Two builds of RBS would take turns for ever. */
  private handsOver = false;
  private readonly abortedAt = new WeakMap<Connection, number>();
  /** Clients that will be sent to a new daemon as soon as this one has saved its state. */
  private readonly turnedAway: Connection[] = [];
  private readonly guard: RootGuard;
  private readonly timer: NodeJS.Timeout;
  private settle: (closing: Promise<void>) => void = () => {};

  constructor(
    private readonly options: DaemonOptions,
    private readonly claim: SocketClaim,
  ) {
    this.ended = new Promise((resolve) => (this.settle = resolve));
    this.guard = new RootGuard(options.root);
    this.timer = setInterval(() => this.check(), options.checkMs ?? CHECK_MS);
    this.record();
  }

  serve(socket: Socket): void {
    const connection: Connection = new Connection(socket, (call) => this.answer(connection, call));
    this.connections.add(connection);
    void connection.closed.then(() => this.connections.delete(connection));
  }

  stop(): void {
    if (this.state === "serving") this.state = "draining";
    for (const connection of this.running) connection.abort();
    this.closeIfDrained();
  }

  fail(error: unknown): void {
    for (const connection of this.running) {
      connection.abort();
      connection.end(endingOf(error));
    }
    this.giveUp();
  }

  /** Ends without a word to a workspace that may never answer, and whose graph must not be saved. */
  private giveUp(): void {
    this.workspace = undefined;
    this.isSound = false;
    for (const connection of this.running) {
      if (connection.signal.aborted) connection.end({ type: "aborted" });
      else this.turnedAway.push(connection);
    }
    this.running.clear();
    this.stop();
  }

  private answer(connection: Connection, call: Call): void {
    if (call.method === "shutdown") {
      connection.accept();
      this.stop();
      return;
    }
    if (this.state === "serving" && !this.suits(call)) {
      if (this.options.resident) return connection.end(endingOf(unavailable(UNSUITED)));
      this.handsOver = call.buildId === RESIDENT_BUILD_ID;
      this.retire();
    }
    if (this.state === "serving") void this.execute(connection, call);
    else if (this.state === "draining" && !this.claim.isHeld()) connection.end({ type: "retry" });
    else this.turnedAway.push(connection);
  }

  private suits({ root, buildId, entry, env }: CommandCall): boolean {
    const { options } = this;
    if (root !== options.root || buildId !== options.buildId) return false;
    if (entry !== options.entry && !options.resident) return false;
    return options.cacheDirectoryOf(env) === options.cacheDirectory && this.guard.holds();
  }

  private async execute(connection: Connection, { method, request }: CommandCall): Promise<void> {
    this.running.add(connection);
    connection.accept();
    try {
      this.workspace ??= this.options.open();
      if (!hasRecord(this.options.root)) this.record();
      if (method === "lsp") {
        if (!this.options.editors) throw unavailable("it serves no editors");
        this.endless.add(connection);
        await serveEditor(connection, request as Request, this.options.editors(this.workspace));
        connection.end({ type: "aborted" });
      } else if (method === "report") {
        const { targetsJson, ...result } = await reportBuild(this.workspace, request as ReportRequest, connection);
        connection.end({ type: "result", result, attachmentBytes: targetsJson.length }, targetsJson);
      } else {
        if (method === "awaitChange") this.endless.add(connection);
        // The client is the same build, so its types vouch for the request.
        const result = await this.workspace[method](request as never, connection);
        connection.end({ type: "result", result, attachmentBytes: 0 });
      }
    } catch (error) {
      const ending: Ending = connection.signal.aborted ? { type: "aborted" } : endingOf(error);
      const movesOn = ending.type === "aborted" && method === "awaitChange" && this.handsOver;
      if (movesOn) this.turnedAway.push(connection);
      else connection.end(ending);
      if (ending.type === "bug") {
        this.options.resident?.onBug(ending.stack ?? ending.message);
        // After a bug the graph in memory cannot be trusted.
        this.retire();
      }
    }
    this.running.delete(connection);
    this.lastBusy = performance.now();
    this.closeIfDrained();
  }

  private check(): void {
    const isIdle = this.running.size === 0 && performance.now() - this.lastBusy >= (this.options.idleMs ?? IDLE_MS);
    if ([...this.running].some((connection) => this.isStuck(connection))) this.giveUp();
    else if (!this.guard.holds()) this.stop();
    else if (isIdle || !this.claim.isHeld()) this.retire();
  }

  private isStuck(connection: Connection): boolean {
    if (!connection.signal.aborted) return false;
    const since = this.abortedAt.get(connection) ?? performance.now();
    this.abortedAt.set(connection, since);
    return performance.now() - since >= (this.options.patienceMs ?? PATIENCE_MS);
  }

  /** Ends without breaking a command. A successor does not have to wait for those. */
  private retire(): void {
    if (this.state !== "serving" || this.options.resident) return;
    this.state = "draining";
    // Editors move to the successor, and a wait for changes ends.
    for (const connection of this.running) if (this.endless.has(connection)) connection.abort();
    this.closeIfDrained();
    if (this.state === "draining") this.claim.release();
  }

  private closeIfDrained(): void {
    if (this.state !== "draining" || this.running.size > 0) return;
    this.state = "closing";
    this.settle(this.close());
  }

  private async close(): Promise<void> {
    clearInterval(this.timer);
    let timer: NodeJS.Timeout | undefined;
    const tooLong = new Promise((resolve) => (timer = setTimeout(resolve, this.options.patienceMs ?? PATIENCE_MS)));
    try {
      await Promise.race([this.options.resident?.close(this.isSound) ?? this.workspace?.close(), tooLong]);
    } finally {
      clearTimeout(timer);
      removeRecord(this.options.root);
      this.guard.close();
      this.claim.release();
      for (const connection of this.turnedAway) connection.end({ type: "retry" });
      await Promise.all([...this.connections].map((connection) => connection.close(DELIVERY_GRACE_MS)));
    }
  }

  private record(): void {
    const { root, socket, buildId, cacheDirectory } = this.options;
    writeRecord(root, { socket, buildId, cacheDirectory });
  }
}

function endingOf(error: unknown): Ending {
  const diagnostic = asDiagnostic(error);
  if (diagnostic) return { type: "error", error: diagnostic };
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  return { type: "bug", message, stack };
}
