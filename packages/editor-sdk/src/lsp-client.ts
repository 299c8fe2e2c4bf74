import type { ClientCapabilities, PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { RBSConnectionError, type RBSError } from "./errors.js";
import { Listeners } from "./listeners.js";
import type { ParamsOf, RequestMethod, ResultOf } from "./lsp-methods.js";
import { LspSocket, RBSLSPError } from "./lsp-socket.js";
import type { CallOptions } from "./option-names.js";
import { type ClientOptions, Transport } from "./transport.js";
import type { FileResolved } from "./wire/lsp.js";

export interface LSPClientOptions extends ClientOptions {
  /** What the editor can do. With them the client makes the protocol's handshake, which otherwise is left to RBS. */
  readonly capabilities?: ClientCapabilities | undefined;
}

/** Any string, with the protocol's own methods offered. */
type Method = RequestMethod | (string & {});
type Answer<Name extends string> = Promise<ResultOf<`textDocument/${Name}`>>;

const METHOD_NOT_FOUND = -32601;
/** A server's requests that need no more than an answer. */
const ACKNOWLEDGED = /^(?:client\/|window\/(?:workDoneProgress\/create|showMessageRequest)$|workspace\/\w+\/refresh$)/;

/**
 * The language server of one language. URIs may start at the workspace's root, as in `file:///src/main.py`. Lines and
 * characters count from 0. After a lost connection, the next call makes a new one and opens the documents again.
 */
export class RBSLSPClient {
  private readonly transport: Transport;
  private readonly documents = new Map<string, { text: string; version: number }>();
  private readonly notifications = new Listeners<{ method: string; params: unknown }>();
  private readonly disconnections = new Listeners<RBSError>();
  private readonly handlers = new Map<string, (params: never) => unknown>();
  private socket: Promise<LspSocket> | undefined;
  private isClosed = false;

  constructor(
    readonly language: string,
    private readonly options: LSPClientOptions,
  ) {
    this.transport = new Transport(options);
  }

  async connect(): Promise<void> {
    this.isClosed = false;
    await this.open();
  }

  /** Rejects what is unanswered, and stops this client's servers. Only `connect` undoes it. */
  close(): void {
    this.isClosed = true;
    this.documents.clear();
    this.socket?.then((socket) => socket.close(closed())).catch(() => {});
    this.socket = undefined;
  }

  /** Has the file's target found and its server started. It need not be awaited. */
  fileOpened(path: string): Promise<FileResolved> {
    return this.use((socket) => socket.fileOpened(path));
  }

  completion(uri: string, line: number, character: number, options?: CallOptions): Answer<"completion"> {
    return this.request("textDocument/completion", placeOf(uri, line, character), options);
  }

  definition(uri: string, line: number, character: number, options?: CallOptions): Answer<"definition"> {
    return this.request("textDocument/definition", placeOf(uri, line, character), options);
  }

  hover(uri: string, line: number, character: number, options?: CallOptions): Answer<"hover"> {
    return this.request("textDocument/hover", placeOf(uri, line, character), options);
  }

  references(
    uri: string,
    line: number,
    character: number,
    { includeDeclaration = true, signal }: CallOptions & { readonly includeDeclaration?: boolean } = {},
  ): Answer<"references"> {
    const params = { ...placeOf(uri, line, character), context: { includeDeclaration } };
    return this.request("textDocument/references", params, { signal });
  }

  /** A file of the workspace or of a dependency, as the disk has it. */
  async readFile(uri: string, options?: CallOptions): Promise<string> {
    return (await this.request("workspace/textDocumentContent", { uri }, options)).text;
  }

  /** From now on this text counts, for this client only, in place of the disk's. */
  openDocument(uri: string, text: string): void {
    const document = { text, version: 1 };
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "", ...document } });
    this.documents.set(uri, document);
  }

  /** Gives the whole new text. It opens the document if need be. */
  changeDocument(uri: string, text: string): void {
    const known = this.documents.get(uri);
    if (!known) return this.openDocument(uri, text);
    const version = known.version + 1;
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
    this.documents.set(uri, { text, version });
  }

  /** Says that the editor has written the file. It writes nothing itself. */
  saveDocument(uri: string): void {
    this.notify("textDocument/didSave", { textDocument: { uri } });
  }

  closeDocument(uri: string): void {
    this.documents.delete(uri);
    this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  /** Any request. The protocol's own have their types. */
  request<Name extends Method>(
    method: Name,
    params: ParamsOf<Name>,
    options: CallOptions = {},
  ): Promise<ResultOf<Name>> {
    return this.use((socket) => socket.request(method, params, options.signal)) as Promise<ResultOf<Name>>;
  }

  notify(method: string, params?: unknown): void {
    void this.use(async (socket) => socket.notify(method, params));
  }

  /** Each list replaces the file's last. Like the other `on` methods, it gives the function that undoes it. */
  onDiagnostics(listener: (params: PublishDiagnosticsParams) => void): () => void {
    return this.onNotification("textDocument/publishDiagnostics", listener);
  }

  onNotification<Params = unknown>(method: string, listener: (params: Params) => void): () => void {
    return this.notifications.add((event) => event.method === method && listener(event.params as Params));
  }

  /** Answers a request of the server's, such as `workspace/applyEdit`. */
  onRequest<Name extends Method>(
    method: Name,
    handler: (params: ParamsOf<Name>) => ResultOf<Name> | Promise<ResultOf<Name>>,
  ): () => void {
    this.handlers.set(method, handler);
    return () => {
      if (this.handlers.get(method) === handler) this.handlers.delete(method);
    };
  }

  /** For a connection that was lost, and not closed. */
  onDisconnect(listener: (error: RBSError) => void): () => void {
    return this.disconnections.add(listener);
  }

  /** Calls reach the server in the order in which they were made. */
  private use<Result>(work: (socket: LspSocket) => Promise<Result>): Promise<Result> {
    const result = this.isClosed ? Promise.reject(closed()) : this.open().then(work);
    // Callers need not await it.
    result.catch(() => {});
    return result;
  }

  private open(): Promise<LspSocket> {
    if (this.socket) return this.socket;
    const forget = (): boolean => {
      const isCurrent = this.socket === opening;
      if (isCurrent) this.socket = undefined;
      return isCurrent;
    };
    const opening: Promise<LspSocket> = this.dial((error) => forget() && this.disconnections.tell(error));
    opening.catch(forget);
    return (this.socket = opening);
  }

  private async dial(onLost: (error: RBSError) => void): Promise<LspSocket> {
    const { transport, language, options } = this;
    const known = [...this.documents];
    const name = encodeURIComponent(language);
    let isUp = false;
    const socket = await new Promise<LspSocket>((resolve, reject) => {
      const handlers = {
        onNotification: (method: string, params: unknown) => this.notifications.tell({ method, params }),
        onRequest: (method: string, params: unknown) => this.answer(method, params),
        onClose: (error: RBSError) => (isUp ? onLost(error) : undefined),
      };
      transport.openSocket(`/ws/lsp/${name}`, (opened) => resolve(new LspSocket(opened, handlers))).catch(reject);
    });
    if (!(await socket.greeted)) {
      // A browser does not say why an upgrade failed.
      if (language !== "starlark") await transport.json(`/api/lsp/providers/${name}`);
      throw await transport.diagnose();
    }
    if (options.capabilities) {
      await socket.request("initialize", { processId: null, rootUri: null, capabilities: options.capabilities });
      socket.notify("initialized", {});
    }
    for (const [uri, document] of known)
      socket.notify("textDocument/didOpen", { textDocument: { uri, languageId: "", ...document } });
    isUp = true;
    return socket;
  }

  private answer(method: string, params: unknown): unknown {
    const handler = this.handlers.get(method);
    if (handler) return handler(params as never);
    if (ACKNOWLEDGED.test(method)) return null;
    throw new RBSLSPError(METHOD_NOT_FOUND, `the client does not handle \`${method}\``);
  }
}

function placeOf(uri: string, line: number, character: number) {
  return { textDocument: { uri }, position: { line, character } };
}

function closed(): RBSError {
  return new RBSConnectionError("the client is closed");
}
