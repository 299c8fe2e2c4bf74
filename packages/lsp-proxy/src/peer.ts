import { unlessAborted, valueAt } from "@rbs/base/internal";
import {
  ErrorCode,
  encodeCall,
  encodeError,
  encodeResult,
  type Id,
  isId,
  type Message,
  parseMessage,
  peekResult,
  RawJson,
  RpcError,
} from "./json-rpc.js";

export interface PeerHandlers {
  readonly send: (text: string) => void;
  readonly onRequest: (method: string, params: unknown, signal: AbortSignal) => unknown;
  readonly onNotification: (method: string, params: unknown) => void;
  readonly onMalformed: (id: Id | null, error: RpcError) => void;
}

export interface CallOptions {
  readonly signal?: AbortSignal | undefined;
  /** When it accepts the text of the result, that is given as `RawJson`. */
  readonly keepRaw?: ((text: string) => boolean) | undefined;
}

interface Pending extends CallOptions {
  readonly settle: (result: unknown, error?: unknown) => void;
}

const CANCELLED = new RpcError(ErrorCode.cancelled, "the request was cancelled");

/** One end of a JSON-RPC connection: it pairs answers with requests, and carries cancellation both ways. */
export class Peer {
  private nextId = 1;
  private readonly asked = new Map<Id, Pending>();
  private readonly answering = new Map<Id, AbortController>();
  private ending: { readonly reason: unknown } | undefined;

  constructor(private readonly handlers: PeerHandlers) {}

  receive(text: string): void {
    if (this.ending) return;
    const head = peekResult(text);
    const pending = head && this.asked.get(head.id);
    if (head && pending?.keepRaw?.(head.rest)) pending.settle(new RawJson(head.rest));
    else this.handle(parseMessage(text));
  }

  request(method: string, params: unknown, options: CallOptions = {}): Promise<unknown> {
    const { signal } = options;
    if (this.ending) return Promise.reject(this.ending.reason);
    if (signal?.aborted) return Promise.reject(signal.reason);
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      const text = encodeCall(method, params, id);
      const cancel = (): void => {
        this.notify("$/cancelRequest", { id });
        settle(null, signal?.reason);
      };
      const settle = (result: unknown, error?: unknown): void => {
        this.asked.delete(id);
        signal?.removeEventListener("abort", cancel);
        if (error) reject(error);
        else resolve(result);
      };
      signal?.addEventListener("abort", cancel);
      this.asked.set(id, { ...options, settle });
      this.send(text);
    });
  }

  notify(method: string, params?: unknown): void {
    this.send(encodeCall(method, params));
  }

  /** Fails what is unanswered, aborts what is being answered, and sends nothing more. */
  end(reason: unknown): void {
    if (this.ending) return;
    this.ending = { reason };
    for (const pending of this.asked.values()) pending.settle(null, reason);
    for (const controller of this.answering.values()) controller.abort(reason);
  }

  private send(text: string): void {
    if (!this.ending) this.handlers.send(text);
  }

  private handle(message: Message): void {
    if (message.kind === "malformed") {
      this.handlers.onMalformed(message.id, message.error);
    } else if (message.kind === "response") {
      if (message.id !== null) this.asked.get(message.id)?.settle(message.result, message.error);
    } else if (message.kind === "request") {
      void this.answer(message.id, message.method, message.params);
    } else if (message.method === "$/cancelRequest") {
      const id = valueAt(message.params, "id");
      if (isId(id)) this.answering.get(id)?.abort(CANCELLED);
    } else {
      this.handlers.onNotification(message.method, message.params);
    }
  }

  private async answer(id: Id, method: string, params: unknown): Promise<void> {
    const controller = new AbortController();
    this.answering.set(id, controller);
    try {
      const result = this.handlers.onRequest(method, params, controller.signal);
      // An answer that is at hand goes out before the next message is read, which may be `exit`.
      this.send(encodeResult(id, result instanceof Promise ? await unlessAborted(result, controller.signal) : result));
    } catch (error) {
      this.send(encodeError(id, error));
    }
    if (this.answering.get(id) === controller) this.answering.delete(id);
  }
}
