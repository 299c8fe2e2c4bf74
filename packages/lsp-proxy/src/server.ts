import { basename } from "node:path";
import { RbsError } from "@rbs/base";
import { valueAt } from "@rbs/base/internal";
import { Child } from "./child.js";
import type { Copy } from "./copy.js";
import { fingerprintOf } from "./fingerprint.js";
import { describeError, ErrorCode, encodeError, type JsonObject, listOf, RpcError } from "./json-rpc.js";
import { Peer } from "./peer.js";
import type { ServerLaunch } from "./scope.js";
import { settingAt } from "./settings.js";
import { uriOf } from "./uris.js";

const GOODBYE_MS = 1000;

/** The one client that a server works for. */
export interface Owner {
  onRequest(server: Server, method: string, params: unknown, signal: AbortSignal): unknown;
  onNotification(server: Server, method: string, params: unknown): void;
  /** `failure` is undefined when it was asked to stop. */
  onEnd(server: Server, failure: RbsError | undefined): void;
}

/** A language server, from its handshake to its end. */
export class Server {
  /** Rejects with the server's own words if it cannot start. */
  readonly ready: Promise<void>;
  readonly ended: Promise<void>;
  readonly peer: Peer;
  state: "starting" | "running" | "stopping" | "ended" = "starting";
  capabilities: unknown;
  /** Undefined until a client takes a server that was started ahead. */
  owner: Owner | undefined;
  /** Its open documents, by the path that it knows. */
  readonly copies = new Map<string, Copy>();
  private readonly child: Child;
  private refusal: string | undefined;

  constructor(
    readonly launch: ServerLaunch,
    readonly clientCapabilities: JsonObject,
    startMs: number,
  ) {
    this.child = new Child(launch, (text) => this.peer.receive(text));
    this.peer = new Peer({
      send: (text) => this.child.send(text),
      onRequest: (method, params, signal) => this.answer(method, params, signal),
      onNotification: (method, params) => this.owner?.onNotification(this, method, params),
      onMalformed: (id, error) => this.child.send(encodeError(id, error)),
    });
    const failed = this.child.ended.then((how) => this.end(how));
    this.ended = failed.then(() => {});
    const timer = setTimeout(() => this.refuse(`did not start within ${startMs / 1000} seconds`), startMs);
    this.ready = this.shakeHands()
      .catch(async (error: unknown) => {
        this.refuse(`refused to start: ${describeError(error)}`);
        throw await failed;
      })
      .finally(() => clearTimeout(timer));
    this.ready.catch(() => {});
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  get isAlive(): boolean {
    return this.state === "starting" || this.state === "running";
  }

  suits(launch: ServerLaunch): boolean {
    return fingerprintOf(launch) === fingerprintOf(this.launch);
  }

  async stop(): Promise<void> {
    if (this.isAlive) {
      const timer = setTimeout(() => this.child.kill(), this.state === "running" ? GOODBYE_MS : 0);
      void this.ended.then(() => clearTimeout(timer));
      this.state = "stopping";
      const exit = (): void => this.peer.notify("exit");
      void this.peer.request("shutdown", undefined).then(exit, exit);
    }
    await this.ended;
  }

  private async shakeHands(): Promise<void> {
    const { root, initializationOptions, settings } = this.launch;
    const result = await this.peer.request("initialize", {
      processId: process.pid,
      clientInfo: { name: "rbs" },
      rootUri: uriOf(root),
      rootPath: root,
      workspaceFolders: this.folders(),
      capabilities: this.clientCapabilities,
      initializationOptions,
    });
    this.capabilities = valueAt(result, "capabilities");
    this.peer.notify("initialized", {});
    if (settings) this.peer.notify("workspace/didChangeConfiguration", { settings });
    if (this.state === "starting") this.state = "running";
  }

  /** Settings never come from a client, because some of them name programs. */
  private answer(method: string, params: unknown, signal: AbortSignal): unknown {
    if (method === "workspace/workspaceFolders") return this.folders();
    if (method === "workspace/configuration")
      return listOf(valueAt(params, "items")).map((item) => settingAt(this.launch.settings, valueAt(item, "section")));
    if (this.owner) return this.owner.onRequest(this, method, params, signal);
    if (/^(?:client|window)\//.test(method)) return null;
    throw new RpcError(ErrorCode.methodNotFound, "no editor is connected");
  }

  private folders(): unknown[] {
    return [{ uri: uriOf(this.launch.root), name: basename(this.launch.root) }];
  }

  private refuse(reason: string): void {
    if (this.state !== "ended") this.refusal ??= reason;
    this.child.kill();
  }

  private end(how: string): RbsError {
    const { state, launch } = this;
    this.state = "ended";
    const name = `the ${launch.language} language server \`${launch.server}\``;
    const failure =
      state === "stopping"
        ? new RbsError("LSP_SERVER_STOPPED", `${name} was stopped`)
        : new RbsError(
            state === "starting" ? "LSP_SERVER_CANNOT_START" : "LSP_SERVER_CRASHED",
            `${name} ${this.refusal ?? how}`,
            { detail: this.child.errors || undefined },
          );
    this.peer.end(failure);
    this.owner?.onEnd(this, state === "stopping" ? undefined : failure);
    return failure;
  }
}
