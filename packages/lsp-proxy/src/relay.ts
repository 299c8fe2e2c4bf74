import { isRecord, valueAt } from "@rbs/base/internal";
import { changesIn, Document, versionIn } from "./document.js";
import { FrameReader, frame } from "./framing.js";
import {
  asRpcError,
  ErrorCode,
  encodeCall,
  encodeError,
  encodeResult,
  type Id,
  type JsonObject,
  listOf,
  parseMessage,
  peekResult,
  RpcError,
} from "./json-rpc.js";

/** A line to a proxy, which may be in another process. */
export interface Link {
  send(text: string): void;
  close(): Promise<void>;
}

export interface RelayOptions {
  /** Takes framed messages for the editor. */
  readonly write: (bytes: string) => void;
  readonly connect: (handlers: { onMessage(text: string): void; onEnd(error?: unknown): void }) => Promise<Link>;
  /** The editor has said `exit`. */
  readonly onExit: (wasOrderly: boolean) => void;
}

const LAST_ANSWERS_MS = 5000;
const REPLAY_ID = "rbs-replay";
const LOST = new RpcError(ErrorCode.cancelled, "the process of RBS ended during this request");

/**
 * Joins an editor's stream to a proxy, and outlives the proxy: when that ends, the editor's next message makes a new
 * link, to which the handshake and the open documents are said again.
 */
export class Relay {
  private readonly reader: FrameReader;
  private link: Link | undefined;
  private connecting: Promise<void> | undefined;
  /** Messages that wait for the link. */
  private backlog: string[] = [];
  private readonly unanswered = new Set<Id>();
  private handshake: unknown;
  private isShutDown = false;
  private readonly waiting: (() => void)[] = [];
  private readonly documents = new Map<string, Document>();
  /** What the link has registered with the editor: methods by id. */
  private readonly registered = new Map<unknown, unknown>();
  /** The tokens of the progress that the link has begun and not ended. */
  private readonly inProgress = new Set<unknown>();

  constructor(private readonly options: RelayOptions) {
    this.reader = new FrameReader(
      (text) => this.fromEditor(text),
      (problem) => this.toEditor(encodeError(null, new RpcError(ErrorCode.parse, problem))),
    );
  }

  push(chunk: Buffer): void {
    this.reader.push(chunk);
  }

  /** Resolves once no request is unanswered, or after a few seconds. For input that ends at once, as from a file. */
  answered(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      setTimeout(resolve, this.unanswered.size === 0 ? 0 : LAST_ANSWERS_MS);
    });
  }

  async close(): Promise<void> {
    await this.connecting;
    await this.link?.close();
  }

  private fromEditor(text: string): void {
    const message = parseMessage(text);
    if (message.kind === "malformed") return this.toEditor(encodeError(message.id, message.error));
    if (message.kind === "response") return message.id === REPLAY_ID ? undefined : this.link?.send(text);
    const { method, params } = message;
    if (method === "exit") return void this.answered().then(() => this.options.onExit(this.isShutDown));
    if (message.kind === "request" && method === "shutdown" && !this.isShutDown) {
      this.isShutDown = true;
      if (!this.link && !this.connecting) return this.toEditor(encodeResult(message.id, null));
    }
    if (message.kind === "request") this.unanswered.add(message.id);
    this.connecting ??= this.link ? undefined : this.connect();
    if (this.link) this.link.send(text);
    else this.backlog.push(text);
    this.remember(method, params);
  }

  private fromLink(text: string): void {
    const head = peekResult(text);
    const message = head ? undefined : parseMessage(text);
    const answered = message?.kind === "response" ? message.id : head?.id;
    if (answered === REPLAY_ID) return;
    if (answered !== undefined && answered !== null) this.unanswered.delete(answered);
    if (message?.kind === "request") {
      const entries = (key: string): JsonObject[] => listOf(valueAt(message.params, key)).filter(isRecord);
      for (const { id, method } of entries("registrations")) this.registered.set(id, method);
      for (const { id } of entries("unregisterations")) this.registered.delete(id);
    }
    if (message?.kind === "notification" && message.method === "$/progress") {
      const [token, kind] = [valueAt(message.params, "token"), valueAt(message.params, "value", "kind")];
      if (kind === "begin") this.inProgress.add(token);
      else if (kind === "end") this.inProgress.delete(token);
    }
    this.toEditor(text);
  }

  private async connect(): Promise<void> {
    this.backlog = this.replay();
    try {
      const link = await this.options.connect({
        onMessage: (text) => this.fromLink(text),
        onEnd: (error) => this.lose(error ? asRpcError(error) : LOST),
      });
      this.link = link;
      for (const text of this.backlog) link.send(text);
    } catch (error) {
      this.lose(asRpcError(error));
    }
    this.backlog = [];
    this.connecting = undefined;
  }

  private lose(reason: RpcError): void {
    this.link = undefined;
    for (const token of this.inProgress) this.toEditor(encodeCall("$/progress", { token, value: { kind: "end" } }));
    this.inProgress.clear();
    for (const id of this.unanswered) this.toEditor(encodeError(id, reason));
    this.unanswered.clear();
    const unregisterations = [...this.registered].map(([id, method]) => ({ id, method }));
    this.registered.clear();
    if (unregisterations.length > 0 && !this.isShutDown)
      this.toEditor(encodeCall("client/unregisterCapability", { unregisterations }, REPLAY_ID));
  }

  private replay(): string[] {
    const opened = [...this.documents].map(([uri, { languageId, version, text }]) =>
      encodeCall("textDocument/didOpen", { textDocument: { uri, languageId, version, text } }),
    );
    return this.handshake === undefined ? opened : [encodeCall("initialize", this.handshake, REPLAY_ID), ...opened];
  }

  private remember(method: string, params: unknown): void {
    const field = (name: string): string => {
      const value = valueAt(params, "textDocument", name);
      return typeof value === "string" ? value : "";
    };
    if (method === "initialize") {
      this.handshake ??= params;
    } else if (method === "textDocument/didOpen") {
      const document = new Document("/", field("text"), versionIn(params));
      document.languageId = field("languageId");
      this.documents.set(field("uri"), document);
    } else if (method === "textDocument/didClose") {
      this.documents.delete(field("uri"));
    } else if (method === "textDocument/didChange") {
      try {
        this.documents.get(field("uri"))?.update(changesIn(params), versionIn(params));
      } catch {
        // The proxy refuses the same change, and says why.
      }
    }
  }

  private toEditor(text: string): void {
    this.options.write(frame(text));
    if (this.unanswered.size === 0) for (const resolve of this.waiting.splice(0)) resolve();
  }
}
