import { RBSConnectionError, RBSError, RBSRequestError } from "./errors.js";
import type { Socket } from "./transport.js";
import type { FileResolved, LspSocketEvent } from "./wire/lsp.js";

/** A JSON-RPC error, from RBS or from the language server. */
export class RBSLSPError extends RBSError {
  override readonly name = "RBSLSPError";

  constructor(
    readonly rpcCode: number,
    message: string,
    readonly data?: unknown,
  ) {
    super("LSP_ERROR", message);
  }
}

export interface SocketHandlers {
  onNotification(method: string, params: unknown): void;
  onRequest(method: string, params: unknown): unknown;
  onClose(error: RBSError): void;
}

interface Pending<Value> {
  resolve(value: Value): void;
  reject(error: unknown): void;
}

interface RpcMessage {
  type?: undefined;
  id?: number | string | null;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { code: number; message: string; data?: unknown };
}

/** JSON-RPC, and the server's own messages, over one WebSocket. */
export class LspSocket {
  /** Whether the server greeted the client before the socket closed. */
  readonly greeted: Promise<boolean>;
  private nextId = 1;
  private readonly asked = new Map<unknown, Pending<unknown>>();
  /** The server answers these in order. */
  private readonly resolving: Pending<FileResolved>[] = [];
  private ending: RBSError | undefined;
  private greet: (isGreeted: boolean) => void = () => {};

  constructor(
    private readonly socket: Socket,
    private readonly handlers: SocketHandlers,
  ) {
    this.greeted = new Promise((resolve) => (this.greet = resolve));
    socket.onmessage = ({ data }) => this.receive(String(data));
    socket.onclose = () => this.close(new RBSConnectionError("the connection to the server closed"));
  }

  request(method: string, params: unknown, signal?: AbortSignal): Promise<unknown> {
    const id = this.nextId++;
    const cancel = (): void => {
      this.asked.get(id)?.reject(signal?.reason);
      this.notify("$/cancelRequest", { id });
    };
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.ending) throw this.ending;
      signal?.addEventListener("abort", cancel);
      this.asked.set(id, { resolve, reject });
      this.send({ jsonrpc: "2.0", id, method, params });
    }).finally(() => {
      this.asked.delete(id);
      signal?.removeEventListener("abort", cancel);
    });
  }

  notify(method: string, params: unknown): void {
    this.send({ jsonrpc: "2.0", method, params });
  }

  fileOpened(path: string): Promise<FileResolved> {
    return new Promise((resolve, reject) => {
      if (this.ending) throw this.ending;
      this.resolving.push({ resolve, reject });
      this.send({ type: "file_opened", path });
    });
  }

  close(reason: RBSError): void {
    if (this.ending) return;
    this.ending = reason;
    this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
    this.greet(false);
    for (const pending of [...this.asked.values(), ...this.resolving]) pending.reject(reason);
    this.handlers.onClose(reason);
  }

  private send(message: object): void {
    if (!this.ending) this.socket.send(JSON.stringify(message));
  }

  private receive(text: string): void {
    let message: LspSocketEvent | RpcMessage;
    try {
      message = { ...JSON.parse(text) } as LspSocketEvent | RpcMessage;
    } catch {
      return this.close(new RBSConnectionError("the socket does not answer as an RBS server"));
    }
    if (message.type === "connected") this.greet(true);
    else if (message.type === "file_resolved") this.resolving.shift()?.resolve(message);
    else if (message.type === "error") this.resolving.shift()?.reject(new RBSRequestError(message.status, message));
    else if (message.method === undefined) this.settle(message);
    else if (message.id === undefined) this.handlers.onNotification(message.method, message.params);
    else void this.answer(message.id, message.method, message.params);
  }

  private settle({ id, result, error }: RpcMessage): void {
    if (error) this.asked.get(id)?.reject(new RBSLSPError(error.code, error.message, error.data));
    else this.asked.get(id)?.resolve(result);
  }

  private async answer(id: unknown, method: string, params: unknown): Promise<void> {
    try {
      this.send({ jsonrpc: "2.0", id, result: (await this.handlers.onRequest(method, params)) ?? null });
    } catch (error) {
      const code = error instanceof RBSLSPError ? error.rpcCode : -32603;
      this.send({
        jsonrpc: "2.0",
        id,
        error: { code, message: error instanceof Error ? error.message : String(error) },
      });
    }
  }
}
