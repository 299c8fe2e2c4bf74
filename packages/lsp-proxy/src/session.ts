import { valueAt } from "@rbs/base/internal";
import { PROXY_CAPABILITIES } from "./capabilities.js";
import { Client, type Shared } from "./client.js";
import { Documents } from "./documents.js";
import { ErrorCode, encodeError, invalidParams, listOf, RpcError } from "./json-rpc.js";
import { Peer } from "./peer.js";
import { Placement } from "./placement.js";
import { Router } from "./router.js";
import { isFileUri, pathOf, uriOf } from "./uris.js";

export interface ConnectOptions {
  /** Takes the text of one message. */
  readonly send: (text: string) => void;
  /** The client has said `exit`, after `shutdown` or not. */
  readonly onExit?: ((wasOrderly: boolean) => void) | undefined;
  /** Refuse the files of other languages. */
  readonly language?: string | undefined;
  /** Until the client shows its ways, give it real paths and not ones from the workspace's root. */
  readonly isLocal?: boolean | undefined;
}

/** One client's connection. Nothing that it sends makes `receive` throw. */
export interface Connection {
  receive(text: string): void;
  /** Has the server look at a file, as the disk has it, unless the client has it open. */
  follow(path: string): void;
  /** Resolves when its servers are gone. */
  close(): Promise<void>;
}

export interface FileChange {
  readonly path: string;
  /** Created, changed or deleted, as the protocol numbers them. */
  readonly type: 1 | 2 | 3;
}

const CLOSED = new RpcError(ErrorCode.cancelled, "the connection was closed");

export class Session implements Connection {
  private readonly peer: Peer;
  private readonly client: Client;
  private readonly placement: Placement;
  private readonly documents: Documents;
  private readonly router: Router;
  private isShutDown = false;

  constructor(
    shared: Shared,
    private readonly options: ConnectOptions,
    private readonly onClose: () => void,
  ) {
    this.peer = new Peer({
      send: options.send,
      onRequest: (method, params, signal) => this.answer(method, params, signal),
      onNotification: (method, params) => this.guarded(() => this.take(method, params)),
      onMalformed: (id, error) => options.send(encodeError(id, error)),
    });
    this.client = new Client(shared, this.peer, options.isLocal ?? false);
    this.placement = new Placement(this.client, options.language);
    this.documents = new Documents(this.client, this.placement);
    this.router = new Router(this.client, this.placement, this.documents);
  }

  receive(text: string): void {
    this.peer.receive(text);
  }

  follow(path: string): void {
    if (!this.client.shared.reach.allows(path)) return;
    const step = (): void => {
      const document = this.documents.get(path);
      this.placement.rescope(document);
      this.placement.wake(document);
    };
    this.documents.inTurn(path, () => this.guarded(step));
  }

  async close(): Promise<void> {
    this.onClose();
    this.peer.end(CLOSED);
    await this.stopServers();
  }

  rescope(): void {
    for (const document of this.client.documents.values()) this.placement.rescope(document);
  }

  warn(message: string): void {
    this.client.show("warning", message);
  }

  forgive(language: string): void {
    this.placement.servers.forgive(language);
  }

  /** Tells each server of the files that its scopes hold, by the names that it knows. */
  filesChanged(files: readonly FileChange[]): void {
    const { documents } = this.client;
    for (const { path } of files) {
      const document = documents.get(path);
      if (document) this.documents.refresh(document);
    }
    for (const server of this.placement.servers.running) {
      const scopes = new Set(
        [...server.copies.values()].map((copy) => (copy === copy.document.home && copy.document.scope) || copy.scope),
      );
      const changes = [...scopes].flatMap((scope) =>
        files
          .filter(({ path }) => scope.holds(path))
          .map(({ path, type }) => ({ uri: uriOf(scope.toServer(path)), type })),
      );
      if (changes.length > 0) server.peer.notify("workspace/didChangeWatchedFiles", { changes });
    }
  }

  private answer(method: string, params: unknown, signal: AbortSignal): unknown {
    if (this.isShutDown) throw new RpcError(ErrorCode.invalidRequest, "only `exit` may follow `shutdown`");
    if (method === "initialize") {
      if (this.client.declared !== undefined) throw new RpcError(ErrorCode.invalidRequest, "`initialize` came twice");
      this.client.initialize(params);
      return { capabilities: PROXY_CAPABILITIES, serverInfo: { name: "rbs" } };
    }
    if (method !== "shutdown" && method !== "workspace/executeCommand" && isReserved(method))
      throw new RpcError(ErrorCode.methodNotFound, `\`${method}\` is not a request that a client may make`);
    if (method !== "shutdown") return this.router.answer(method, params, signal);
    this.isShutDown = true;
    void this.stopServers();
    return null;
  }

  private take(method: string, params: unknown): void {
    const { client, placement } = this;
    if (method === "exit") this.options.onExit?.(this.isShutDown);
    else if (this.isShutDown) return;
    else if (method.startsWith("textDocument/")) this.takeForDocument(method, params);
    else if (method === "window/workDoneProgress/cancel") placement.servers.cancelProgress(valueAt(params, "token"));
    else if (method === "workspace/didChangeWatchedFiles") this.takeFileChanges(params);
    else if (!isReserved(method)) {
      const translated = client.translator.fromClient(params);
      for (const server of placement.servers.running) {
        const [copy] = server.copies.values();
        server.peer.notify(method, client.translator.toServer(translated, copy?.scope));
      }
    }
  }

  private takeForDocument(method: string, params: unknown): void {
    const { client, documents } = this;
    const uri = valueAt(params, "textDocument", "uri");
    if (typeof uri !== "string") throw invalidParams(`\`${method}\` needs \`textDocument.uri\``);
    // Editors also announce buffers that are not files yet.
    if (!isFileUri(uri)) return;
    const path = client.uris.toPath(uri);
    const step = (): void => {
      if (method === "textDocument/didOpen") documents.open(path, params);
      else if (method === "textDocument/didChange") documents.change(path, params);
      else if (method === "textDocument/didSave") documents.save(path);
      else if (method === "textDocument/didClose") documents.close(path);
      else if (!isReserved(method)) {
        const copy = client.documents.get(path)?.home;
        copy?.server.peer.notify(method, client.translator.toServer(client.translator.fromClient(params), copy.scope));
      }
    };
    documents.inTurn(path, () => this.guarded(step));
  }

  private takeFileChanges(params: unknown): void {
    const files = listOf(valueAt(params, "changes")).flatMap((change): FileChange[] => {
      const [uri, type] = [String(valueAt(change, "uri")), valueAt(change, "type")];
      const isValid = pathOf(uri) !== undefined && (type === 1 || type === 2 || type === 3);
      return isValid ? [{ path: this.client.uris.toPath(uri), type }] : [];
    });
    this.filesChanged(files);
    this.client.shared.scopesChanged();
  }

  /** A notification has no answer, so its failure goes to the client's log. */
  private guarded(step: () => void): undefined {
    try {
      step();
    } catch (error) {
      this.client.log(error);
    }
    return undefined;
  }

  private stopServers(): Promise<void> {
    this.client.leave(CLOSED);
    return this.client.shared.pool.stop(({ owner }) => owner === this.placement.servers);
  }
}

/**
 * What only the proxy may say to a server: its settings and commands name programs. Some servers ignore case and
 * punctuation in a method's name, and take a request for a notification.
 */
function isReserved(method: string): boolean {
  return /^(?:initialized?|shutdown|exit|workspace(?:didchange|executecommand).*|textdocumentdid.*)$/.test(
    method.toLowerCase().replace(/[^a-z]/g, ""),
  );
}
