import { defaultToken } from "./default-token.js";
import { RBSConnectionError, RBSError, RBSRequestError } from "./errors.js";
import { type CallOptions, inSnakeCase } from "./option-names.js";
import { eventData } from "./server-sent-events.js";
import { subprotocolsFor } from "./subprotocols.js";
import type { ErrorBody, ErrorEvent } from "./wire/common.js";

export interface ClientOptions {
  /** It may have a path, for a server that a proxy mounts below the root. */
  readonly serverUrl: string | URL;
  /** Default: `RBS_TOKEN`, in Node. A function is asked before each request, so it can follow a restarted server. */
  readonly token?: string | (() => string | undefined | Promise<string | undefined>) | undefined;
}

export type ServerAddress = string | URL | ClientOptions;

/** What the WebSockets of browsers and of `ws` have in common. */
export interface Socket {
  onopen: (() => void) | null;
  onmessage: ((event: { data: unknown }) => void) | null;
  onclose: ((event: { code: number; reason: string }) => void) | null;
  onerror: (() => void) | null;
  send(text: string): void;
  close(): void;
}

type SocketClass = new (url: string, protocols: string[]) => Socket;

export interface Call extends CallOptions {
  readonly method?: "GET" | "POST" | "DELETE";
  /** The body of a POST, or else the query string. */
  readonly fields?: object;
}

/** Requests, streams and sockets to one server, with its token. */
export class Transport {
  private readonly base: string;
  private readonly tokenSource: ClientOptions["token"];

  constructor(address: ServerAddress) {
    const options = typeof address === "string" || address instanceof URL ? { serverUrl: address } : address;
    this.base = baseOf(options.serverUrl);
    this.tokenSource = options.token ?? defaultToken();
  }

  async json<Result>(path: string, call: Call = {}): Promise<Result> {
    try {
      const result = (await (await this.request(path, call)).json()) as Result & object;
      // A long answer that fails after its first part was sent.
      if ("status" in result && "error" in result) throw errorOf(result as unknown as ErrorEvent);
      return result;
    } catch (error) {
      throw this.explain(error, call.signal);
    }
  }

  /** The events of a stream, the last of which is `done`. */
  async *events<Event extends object>(path: string, call: Call): AsyncGenerator<Exclude<Event, ErrorEvent>> {
    try {
      const { body } = await this.request(path, call);
      for await (const data of body ? eventData(body) : []) {
        call.signal?.throwIfAborted();
        const event = JSON.parse(data) as { type?: string };
        if (event.type === "error") throw errorOf(event as ErrorEvent);
        yield event as Exclude<Event, ErrorEvent>;
        if (event.type === "done") return;
      }
      throw new RBSConnectionError(`the stream from ${this.base} ended early`);
    } catch (error) {
      throw this.explain(error, call.signal);
    }
  }

  /** Starts to connect. `attach` gets the socket before any of its events. */
  async openSocket(path: string, attach: (socket: Socket) => void): Promise<void> {
    const native = (globalThis as { WebSocket?: unknown }).WebSocket;
    const WebSocket = (native ?? (await import("ws")).default) as SocketClass;
    const socket = new WebSocket(this.base.replace(/^http/, "ws") + path, subprotocolsFor(await this.token()));
    // `close` follows every error.
    socket.onerror = () => {};
    attach(socket);
  }

  /** Why a socket closed or never opened. A browser does not say, so this asks the server over HTTP. */
  async diagnose(signal?: AbortSignal): Promise<RBSError> {
    try {
      await this.json("/healthz", { signal });
    } catch (error) {
      if (error instanceof RBSError) return error;
    }
    return new RBSConnectionError(`the socket to ${this.base} closed; a proxy on the way must pass \`Upgrade\` on`);
  }

  private async token(): Promise<string | undefined> {
    const token = (typeof this.tokenSource === "function" ? await this.tokenSource() : this.tokenSource)?.trim();
    // `fetch` would refuse it too, with the token in its message.
    if (token && /[^!-~]/.test(token)) throw new RBSError("INVALID_TOKEN", "a token is visible ASCII with no spaces");
    return token;
  }

  private async request(path: string, { method = "GET", fields = {}, signal }: Call): Promise<Response> {
    const token = await this.token();
    const url = new URL(this.base + path);
    const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
    const named = inSnakeCase(fields);
    let body: string | undefined;
    if (method === "POST") {
      headers["content-type"] = "application/json";
      body = JSON.stringify(named);
    } else {
      for (const [name, value] of Object.entries(named)) {
        for (const item of [value].flat()) url.searchParams.append(name, String(item));
      }
    }
    const response = await fetch(url, { method, headers, signal, ...(body ? { body } : {}) });
    if (response.ok) return response;
    const refusal = (await response.json().catch(() => undefined)) as Partial<ErrorBody> | undefined;
    const error = typeof refusal?.error === "string" ? refusal.error : `${this.base} answered ${response.status}`;
    throw new RBSRequestError(response.status, { code: "HTTP_ERROR", ...refusal, error });
  }

  private explain(error: unknown, signal: AbortSignal | undefined): unknown {
    if (signal?.aborted) return signal.reason;
    if (error instanceof RBSError) return error;
    const what = error instanceof SyntaxError ? "does not answer as an RBS server" : "cannot be reached";
    return new RBSConnectionError(`${this.base} ${what}`, { cause: error });
  }
}

function errorOf(event: ErrorEvent): RBSRequestError {
  return new RBSRequestError(event.status, event);
}

function baseOf(address: string | URL): string {
  const text = String(address).replace(/^ws/, "http");
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    throw new RBSError("INVALID_URL", `\`${text}\` is not a server's address, such as http://127.0.0.1:7420`);
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}
