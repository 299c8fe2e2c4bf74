import { type IncomingMessage, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { RbsError } from "@rbs/base";
import { SOCKET_PROTOCOL } from "@rbs/editor-sdk/schemas";
import { type WebSocket, WebSocketServer } from "ws";
import { failureHeaders, failureOf } from "./failure.js";
import type { Guard } from "./guard.js";
import { SOCKETS } from "./routes/table.js";
import type { Services } from "./services.js";

/** Shorter than the minute after which nginx closes a silent connection. */
const PING_MS = 25_000;
const MOST_UNANSWERED_PINGS = 2;
const GOING_AWAY = 1001;

/** Turns upgrades into the WebSockets of routes, and drops those whose clients are gone. */
export class Sockets {
  /** For each, the pings that it has not answered. */
  private readonly open = new Map<WebSocket, number>();
  private readonly pinger = setInterval(() => this.ping(), PING_MS).unref();
  private isClosed = false;

  constructor(
    private readonly guard: Guard,
    private readonly services: Services,
  ) {}

  /** Gives the status that it answered with. */
  async upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): Promise<number> {
    stream.on("error", () => {});
    try {
      this.guard.checkSource(request);
      this.guard.checkToken(request);
      const { route, parameters } = findRoute(request.url ?? "");
      const takeOver = await route.accept(parameters, this.services);
      if (this.isClosed) throw new RbsError("SERVER_STOPPING", "the server is stopping");
      const server = new WebSocketServer({
        noServer: true,
        clientTracking: false,
        autoPong: false,
        maxPayload: route.maxFrameBytes,
        handleProtocols: (offered) => offered.has(SOCKET_PROTOCOL) && SOCKET_PROTOCOL,
      });
      let refusal: Error | undefined;
      server.on("wsClientError", (error) => (refusal = error));
      server.handleUpgrade(request, stream, head, (socket) => takeOver(this.track(socket)));
      if (refusal) throw new RbsError("INVALID_UPGRADE", refusal.message);
      return 101;
    } catch (error) {
      const failure = failureOf(error, this.services.log);
      const body = JSON.stringify(failure.body);
      const headers = { ...failureHeaders(failure), "Content-Length": Buffer.byteLength(body), Connection: "close" };
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      const text = `HTTP/1.1 ${failure.status} ${STATUS_CODES[failure.status]}\r\n${lines.join("")}\r\n${body}`;
      stream.end(text, () => stream.destroy());
      return failure.status;
    }
  }

  /** Says goodbye to every client. */
  close(): void {
    this.isClosed = true;
    clearInterval(this.pinger);
    for (const socket of this.open.keys()) socket.close(GOING_AWAY, "the server is stopping");
  }

  terminate(): void {
    for (const socket of this.open.keys()) socket.terminate();
  }

  private track(socket: WebSocket): WebSocket {
    this.open.set(socket, 0);
    let isPonging = false;
    // One at a time, or a client that pings and never reads would fill the server's memory.
    socket.on("ping", (data) => {
      if (isPonging && socket.bufferedAmount > 0) return;
      isPonging = true;
      socket.pong(data, false, () => (isPonging = false));
    });
    socket.on("pong", () => this.open.set(socket, 0));
    // `ws` closes the socket after an error, such as too large a frame.
    return socket.on("error", () => {}).on("close", () => this.open.delete(socket));
  }

  private ping(): void {
    for (const [socket, unanswered] of this.open) {
      this.open.set(socket, unanswered + 1);
      if (unanswered < MOST_UNANSWERED_PINGS) socket.ping();
      else socket.terminate();
    }
  }
}

function findRoute(url: string) {
  const path = url.split("?")[0] ?? "";
  for (const route of SOCKETS) {
    const match = new RegExp(`^${route.path.replace(/:(\w+)/g, "(?<$1>[^/]+)")}/?$`).exec(path);
    if (!match) continue;
    const decoded = Object.entries(match.groups ?? {}).map(([name, text]) => [name, decodeSegment(text)] as const);
    return { route, parameters: Object.fromEntries(decoded) };
  }
  const hint = `the sockets are: ${SOCKETS.map((route) => route.path).join(", ")}`;
  throw new RbsError("NOT_FOUND", `there is no socket \`${path}\``, { hint });
}

function decodeSegment(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new RbsError("INVALID_PARAMETER", `\`${text}\` is not percent-encoded UTF-8`);
  }
}
