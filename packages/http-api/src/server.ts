import { createServer, IncomingMessage, type Server, type ServerResponse } from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import { getRequestListener } from "@hono/node-server";
import { RbsError } from "@rbs/base";
import { createApp } from "./app.js";
import { failureHeaders, failureOf } from "./failure.js";
import { type Access, Guard, tokenOf } from "./guard.js";
import { listen } from "./listen.js";
import { PAGE_PATH, sendPage } from "./page.js";
import { ROUTES } from "./routes/table.js";
import type { Services } from "./services.js";
import { type SlowReaderLimits, SlowReaders } from "./slow-readers.js";
import { Sockets } from "./sockets.js";
import { Visitors } from "./visitors.js";

const MOST_CONNECTIONS = 1024;
/** Longer than clients and proxies keep an idle connection, so that none sends on one that is just being closed. */
const KEEP_ALIVE_MS = 75_000;
const STALL_MS = 60_000;
const GRACE_MS = 2000;
const LONGEST_LOGGED_PATH = 200;
/** What nginx logs for a client that left. */
const CLIENT_LEFT_STATUS = 499;

export interface HttpOptions extends Access {
  /** 0 picks a free one. Default: 7420, or the next that is free. */
  readonly port?: number | undefined;
  /** How long a client may read nothing of an answer before it is dropped. Default: a minute. */
  readonly stallMs?: number | undefined;
  /** When a reader counts as slow, and how much all such may hold. Default: after two seconds, and 128 MiB. */
  readonly slowReaders?: SlowReaderLimits | undefined;
  /** How long `close` lets requests go on before it aborts them. Default: two seconds. */
  readonly graceMs?: number | undefined;
}

export interface HttpServer {
  readonly url: string;
  /** Ends every request and socket. The workspace stays open. */
  close(): Promise<void>;
}

/** Serves a workspace on a port. */
export async function serveHttp(services: Services, options: HttpOptions): Promise<HttpServer> {
  const port = new Port(services, options);
  const url = await listen(port.server, options.host, options.port);
  // Running out of descriptors in `accept` must not end the process.
  port.server.on("error", (error) => services.log(`warning: ${error.message}`));
  return { url, close: () => port.close() };
}

/** Node takes any `Upgrade` for one that the server wants, and Java's client offers `h2c` with every request. */
class Request extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && this.headers.upgrade?.toLowerCase() === "websocket";
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

class Port {
  readonly server: Server = createServer({ IncomingMessage: Request, keepAliveTimeout: KEEP_ALIVE_MS });
  private readonly guard: Guard;
  private readonly visitors = new Visitors();
  private readonly sockets: Sockets;
  private readonly route: (request: IncomingMessage, response: ServerResponse) => Promise<void>;
  private readonly running = new Map<IncomingMessage, AbortController>();
  private closing: Promise<void> | undefined;

  constructor(
    private readonly services: Services,
    private readonly options: HttpOptions,
  ) {
    this.guard = new Guard(options);
    this.sockets = new Sockets(this.guard, services);
    const signalOf = (request: IncomingMessage) => this.running.get(request)?.signal ?? AbortSignal.abort(clientLeft());
    const slowReaders = new SlowReaders(options.slowReaders);
    const closing = (): boolean => this.closing !== undefined;
    const stallMs = options.stallMs ?? STALL_MS;
    const app = createApp({ services, signalOf, slowReaders, stallMs, closing, visitors: this.visitors });
    // Its cleanup would cut off a client that is still sending, which may then never see its 413.
    this.route = getRequestListener(app.fetch, { overrideGlobalObjects: false, autoCleanupIncoming: false });
    this.server.maxConnections = MOST_CONNECTIONS;
    this.server.on("request", (request, response) => this.answer(request, response));
    this.server.on("upgrade", (request, stream, head) => {
      void this.sockets.upgrade(request, stream, head).then(this.startLine(request));
    });
  }

  close(): Promise<void> {
    return (this.closing ??= this.drain());
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const finishLine = this.startLine(request);
    const controller = new AbortController();
    this.running.set(request, controller);
    // A response that waits behind another on its connection hears nothing when that connection closes.
    const finish = (): void => {
      if (!this.running.delete(request)) return;
      request.socket.off("close", finish);
      // A call that has ended is not aborted: work that it left in the background may share its signal.
      if (!response.writableEnded) controller.abort(clientLeft());
      finishLine(response.writableEnded ? response.statusCode : CLIENT_LEFT_STATUS);
      if (this.closing) this.server.closeIdleConnections();
    };
    response.once("close", finish);
    if (!response.socket) request.socket.setMaxListeners(0).once("close", finish);
    try {
      if (this.admit(request, response)) void this.route(request, response);
    } catch (error) {
      const failure = failureOf(error, this.services.log);
      response.writeHead(failure.status, failureHeaders(failure)).end(JSON.stringify(failure.body));
    }
  }

  /** Throws for a request that is refused, and gives false for one that it has answered. */
  private admit(request: IncomingMessage, response: ServerResponse): boolean {
    const { origin, "access-control-request-method": preflight } = request.headers;
    response.setHeader("Cache-Control", "no-store").setHeader("X-Content-Type-Options", "nosniff");
    this.guard.checkSource(request);
    if (origin) response.setHeader("Access-Control-Allow-Origin", origin).setHeader("Vary", "Origin");
    // A browser asks this first, and never with the token.
    if (request.method === "OPTIONS" && origin && preflight) {
      response.writeHead(204, {
        "Access-Control-Allow-Methods": "GET, POST, DELETE",
        "Access-Control-Allow-Headers": "Authorization, Content-Type",
        "Access-Control-Allow-Private-Network": "true",
        "Access-Control-Max-Age": "600",
      });
      response.end();
      return false;
    }
    const [path] = (request.url ?? "").split("?", 1);
    // A browser cannot send a token as it opens an address.
    if (request.method === "GET" && path === PAGE_PATH) {
      sendPage(response);
      return false;
    }
    const credential = ROUTES.find((route) => route.method === request.method && route.path === path)?.alsoOpensTo;
    if (!credential || !this.visitors.accept(credential, tokenOf(request) ?? "")) this.guard.checkToken(request);
    if (this.closing) throw stopping();
    return true;
  }

  /** Logs neither headers nor the query, which hold the token and what people search for. */
  private startLine({ method, url = "", socket: { remoteAddress } }: IncomingMessage): (status: number) => void {
    const started = performance.now();
    const shown = loggedPath(url, this.options.token);
    return (status) => {
      this.services.log(`${remoteAddress} ${method} ${shown} ${status} ${Math.round(performance.now() - started)}ms`);
    };
  }

  private async drain(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    const within = (milliseconds: number) => Promise.race([closed, delay(milliseconds, undefined, { ref: false })]);
    this.sockets.close();
    if (this.running.size > 0) await within(this.options.graceMs ?? GRACE_MS);
    for (const controller of this.running.values()) controller.abort(stopping());
    // A browser opens connections ahead of need, which Node does not count as idle.
    if (this.running.size === 0) this.server.closeAllConnections();
    await within(GRACE_MS);
    this.sockets.terminate();
    this.server.closeAllConnections();
    await closed;
  }
}

function loggedPath(url: string, token = ""): string {
  // The form of a URL that is meant for a proxy may hold a password.
  let path = url.replace(/^\w+:\/\/[^/]*|[?#].*/gs, "");
  // A client may have put the token where it does not belong. A short one would show by what it hides.
  if (token.length >= 8) path = path.replaceAll(token, "***").replaceAll(encodeURIComponent(token), "***");
  return path.slice(0, LONGEST_LOGGED_PATH).replace(/[^!-~]/g, "?");
}

function clientLeft(): RbsError {
  return new RbsError("CLIENT_LEFT", "the client has left");
}

function stopping(): RbsError {
  return new RbsError("SERVER_STOPPING", "the server is stopping", { hint: "try again when it is back" });
}
