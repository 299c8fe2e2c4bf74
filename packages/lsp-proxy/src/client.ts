import { setMaxListeners } from "node:events";
import type { Progress } from "@rbs/base";
import { valueAt } from "@rbs/base/internal";
import type { Assistant, AssistantContext } from "./assistant.js";
import { capabilitiesForServers, PLAIN_CLIENT } from "./capabilities.js";
import type { Document } from "./document.js";
import { describeError, type JsonObject } from "./json-rpc.js";
import type { Peer } from "./peer.js";
import type { Pool } from "./pool.js";
import type { Reach } from "./reach.js";
import type { ScopeSource } from "./scope.js";
import { Translator } from "./translator.js";
import { ClientUris } from "./uris.js";

/** What all clients of a proxy share. */
export interface Shared {
  readonly reach: Reach;
  readonly pool: Pool;
  readonly scopes: ScopeSource;
  readonly assistants: readonly Assistant[];
  /** Has every client ask for its scopes again. */
  scopesChanged(): void;
}

const SEVERITY = { error: 1, warning: 2, info: 3 } as const;

/** One editor: what it can do, what it has open, and the ways to tell it something. */
export class Client {
  readonly documents = new Map<string, Document>();
  readonly uris: ClientUris;
  readonly translator: Translator;
  readonly context: AssistantContext;
  /** As it declared them. Undefined if it skipped the handshake. */
  declared: unknown;
  capabilities: JsonObject = capabilitiesForServers(PLAIN_CLIENT);
  private readonly controller = new AbortController();
  private readonly tasks = new Map<string, Promise<string | undefined>>();
  private taskCount = 0;

  constructor(
    readonly shared: Shared,
    readonly peer: Peer,
    isLocal: boolean,
  ) {
    this.uris = new ClientUris(shared.reach, isLocal);
    this.translator = new Translator(this);
    setMaxListeners(0, this.controller.signal);
    this.context = {
      signal: this.controller.signal,
      onProgress: (progress) => this.report(progress),
      textOf: (path) => (this.documents.get(path)?.isClients ? this.documents.get(path)?.text : undefined),
    };
  }

  get isGone(): boolean {
    return this.controller.signal.aborted;
  }

  initialize(params: unknown): void {
    this.declared = valueAt(params, "capabilities") ?? {};
    this.capabilities = capabilitiesForServers(this.declared);
    const folders = valueAt(params, "workspaceFolders");
    const root = valueAt(params, "rootUri") ?? valueAt(Array.isArray(folders) ? folders[0] : undefined, "uri");
    if (typeof root === "string") this.uris.declareRoot(root);
  }

  can(...keys: readonly string[]): boolean {
    return Boolean(valueAt(this.declared, ...keys));
  }

  show(severity: keyof typeof SEVERITY, message: string): void {
    if (!this.isGone) this.peer.notify("window/showMessage", { type: SEVERITY[severity], message });
  }

  /** For a failure that no request can carry. */
  log(error: unknown): void {
    if (!this.isGone) this.peer.notify("window/logMessage", { type: SEVERITY.error, message: describeError(error) });
  }

  leave(reason: unknown): void {
    this.controller.abort(reason);
  }

  private report(progress: Progress): void {
    if (progress.type === "notice") {
      this.show(progress.severity, progress.message);
      return;
    }
    if (!this.can("window", "workDoneProgress")) return;
    const { id, description, state, received, total } = progress;
    const percentage = total ? Math.min(100, Math.floor((100 * (received ?? 0)) / total)) : undefined;
    const begun = this.tasks.get(id);
    if (!begun) {
      if (state === "running") this.tasks.set(id, this.begin(description, percentage));
      return;
    }
    if (state === "done") this.tasks.delete(id);
    const value = state === "done" ? { kind: "end" } : { kind: "report", message: description, percentage };
    void begun.then((token) => token && this.peer.notify("$/progress", { token, value }));
  }

  private async begin(message: string, percentage: number | undefined): Promise<string | undefined> {
    const token = `rbs-${++this.taskCount}`;
    try {
      await this.peer.request("window/workDoneProgress/create", { token });
    } catch {
      return undefined;
    }
    this.peer.notify("$/progress", { token, value: { kind: "begin", title: "rbs", message, percentage } });
    return token;
  }
}
