import { type ClientRequest, type IncomingMessage, request } from "node:http";
import { text } from "node:stream/consumers";
import { openWorkspace, type SearchSettings, type Workspace } from "@rbs/workspace";
import { type ClientOptions, WebSocket } from "ws";
import { type Files, TestWorkspace } from "../../../tooling/e2e/rig.js";
import { type HttpOptions, type HttpServer, type Requests, serveHttp } from "../src/index.js";

export const TOKEN = "the+right/token==";

export interface Sent {
  readonly method?: string;
  /** Laid over the token. `undefined` leaves a header out. */
  readonly headers?: Readonly<Record<string, string | undefined>>;
  /** Text is sent as it is, and anything else as JSON. */
  readonly body?: unknown;
  /** Use a new connection. The system buffers far more for one that has already carried a long answer. */
  readonly fresh?: boolean;
}

/** A real workspace behind a port of loopback, in this process. */
export class Fixture implements AsyncDisposable {
  private constructor(
    readonly files: TestWorkspace,
    readonly workspace: Workspace,
    readonly server: HttpServer,
    readonly log: readonly string[],
  ) {}

  static async start(contents: Files, options: Partial<HttpOptions> & { search?: SearchSettings } = {}) {
    const files = await TestWorkspace.create(contents);
    const { root, cacheDirectory, env } = files;
    const workspace = openWorkspace({ root, cacheDirectory, buildId: "test", watch: true, search: options.search });
    const common = { env, sandbox: false };
    const requests: Requests = {
      common,
      query: (expression) => ({ ...common, expression }),
      build: (_command, patterns) => ({ ...common, patterns }),
    };
    const log: string[] = [];
    const languageServer = () => Promise.reject(new Error("these tests start no language server"));
    const server = await serveHttp(
      { root, workspace, languageServer, requests, version: "1.2.3", readOnly: false, log: (line) => log.push(line) },
      { host: "127.0.0.1", port: 0, token: TOKEN, graceMs: 0, ...options },
    );
    return new Fixture(files, workspace, server, log);
  }

  /** Unlike `fetch`, this sends any header and any path, and reads only when asked. */
  open(
    path: string,
    { method, headers, body, fresh }: Sent = {},
  ): Promise<IncomingMessage> & { request: ClientRequest } {
    const all = Object.entries({ authorization: `Bearer ${TOKEN}`, ...headers }).filter(([, value]) => value);
    const sent = request(this.server.url, {
      path,
      agent: fresh ? false : undefined,
      method: method ?? (body === undefined ? "GET" : "POST"),
      headers: Object.fromEntries(all),
    });
    sent.end(typeof body === "string" ? body : JSON.stringify(body));
    const response = new Promise<IncomingMessage>((resolve, reject) =>
      sent.on("response", resolve).on("error", reject),
    );
    return Object.assign(response, { request: sent });
  }

  async ask<Body = Record<string, unknown>>(path: string, sent?: Sent) {
    const response = await this.open(path, sent);
    const raw = await text(response);
    const body = (response.headers["content-type"] === "application/json" ? JSON.parse(raw) : eventsOf(raw)) as Body;
    return { status: response.statusCode, headers: response.headers, body, raw };
  }

  /** The open socket with all that it receives, or the status of a refusal. */
  connect(options: ClientOptions & { path?: string; protocols?: string[] } = {}) {
    const { path = "/ws/watcher", protocols = [], headers = { authorization: `Bearer ${TOKEN}` } } = options;
    const socket = new WebSocket(this.server.url + path, protocols, { ...options, path: undefined, headers });
    const messages: Record<string, unknown>[] = [];
    socket.on("message", (data: Buffer) => messages.push(JSON.parse(data.toString()) as Record<string, unknown>));
    return new Promise<{ status: number; socket: WebSocket; messages: typeof messages }>((resolve, reject) => {
      socket.once("message", () => resolve({ status: 101, socket, messages })).on("error", reject);
      socket.on("unexpected-response", (_request, response) => {
        resolve({ status: response.resume().statusCode ?? 0, socket, messages });
      });
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.server.close();
    await this.workspace.close();
    await this.files[Symbol.asyncDispose]();
  }
}

export function eventsOf(stream: string): Record<string, unknown>[] {
  const lines = stream.split("\n\n").filter((event) => event.startsWith("data: "));
  return lines.map((line) => JSON.parse(line.slice("data: ".length)) as Record<string, unknown>);
}

/** For `expect.poll`. */
export const PATIENTLY = { timeout: 60_000, interval: 10 };
