import { type ClientHttp2Session, type ClientHttp2Stream, connect, constants } from "node:http2";
import { isIP } from "node:net";
import { pipeline, Readable } from "node:stream";
import { connect as connectTls, type SecureContext, type TLSSocket } from "node:tls";
import { createGunzip } from "node:zlib";
import type { Environment } from "@rbs/base";
import { trustOf } from "./agents.js";
import { isCertificateFault } from "./failure.js";
import { type Answer, type Request, STALLED } from "./response.js";

const IDLE_MS = 4000;
/** The default windows would let a server send only 64 KB for each round trip. */
const WINDOW_BYTES = 16 << 20;

/** One HTTP/2 connection. It keeps the process alive only while it has requests. */
class Session {
  /** Gives nothing if the server does not speak HTTP/2. */
  readonly opened: Promise<ClientHttp2Session | undefined>;
  #users = 0;
  #idle: NodeJS.Timeout | undefined;
  #http2: ClientHttp2Session | undefined;
  #socket: TLSSocket | undefined;
  readonly #forget: () => void;
  #retired = false;

  /** Loading the user's certificates costs more than a handshake, so that waits until Node's own have not sufficed. */
  constructor(url: URL, contextOf: () => SecureContext | undefined, forget: () => void) {
    this.#forget = forget;
    this.opened = this.#open(url, undefined).catch((error: unknown) => {
      const secureContext = isCertificateFault(error) && !this.#retired && contextOf();
      if (!secureContext) throw error;
      return this.#open(url, secureContext);
    });
    this.opened.catch(() => this.retire());
  }

  #open(url: URL, secureContext: SecureContext | undefined): Promise<ClientHttp2Session | undefined> {
    const host = url.hostname.replace(/^\[|\]$/g, "");
    const names = { host, port: Number(url.port || 443), ...(!isIP(host) && { servername: host }) };
    const socket = connectTls({ ...names, secureContext, ALPNProtocols: ["h2", "http/1.1"] });
    this.#socket = socket;
    return new Promise((resolve, reject) => {
      socket.on("error", reject).once("secureConnect", () => {
        if (socket.alpnProtocol !== "h2") return resolve(void socket.destroy());
        const settings = { enablePush: false, initialWindowSize: WINDOW_BYTES / 4 };
        const http2 = connect(url.origin, { createConnection: () => socket, settings, maxSessionMemory: 100 });
        for (const event of ["error", "goaway", "close"]) http2.on(event, () => this.retire());
        http2.setLocalWindowSize(WINDOW_BYTES);
        resolve((this.#http2 = http2));
      });
    });
  }

  /** Gives the function that ends the use. */
  use(): () => void {
    clearTimeout(this.#idle);
    if (this.#users++ === 0) this.#http2?.ref();
    return () => {
      if (--this.#users > 0) return;
      if (this.#retired) return this.#close();
      if (!this.#http2) return this.#socket?.destroyed ? undefined : this.retire();
      this.#http2.unref();
      this.#idle = setTimeout(() => this.retire(), IDLE_MS).unref();
    };
  }

  /** Takes no more requests, and closes when those that it has are over. */
  retire(): void {
    if (this.#retired) return;
    this.#retired = true;
    this.#forget();
    if (this.#users === 0) this.#close();
  }

  #close(): void {
    this.#http2?.destroy();
    this.#socket?.destroy();
  }
}

const sessions = new Map<string, Session>();
/** The certificate files are looked at once for each command, not for each of its thousands of requests. */
const trusts = new WeakMap<Environment, ReturnType<typeof trustOf>>();

/**
 * Sends the request over the one HTTP/2 connection to an `https:` origin, which spares a burst of requests a handshake
 * each. Gives nothing if the server does not speak HTTP/2.
 */
export async function sendMultiplexed(url: URL, request: Request, env: Environment): Promise<Answer | undefined> {
  if (!trusts.has(env)) trusts.set(env, trustOf(env));
  const { trust, contextOf } = trusts.get(env)!;
  const key = `${url.origin} ${trust}`;
  const session = sessions.get(key) ?? new Session(url, contextOf, () => sessions.delete(key));
  sessions.set(key, session);
  const release = session.use();
  let stream: ClientHttp2Stream | undefined;
  let abort = (): void => {};
  const aborted = new Promise<never>((_, reject) => {
    abort = () => {
      // The connection may be dead, so a retry must not use it.
      if (request.signal.reason === STALLED) session.retire();
      stream?.close(constants.NGHTTP2_CANCEL);
      stream?.destroy();
      reject(request.signal.reason);
    };
  });
  request.signal.addEventListener("abort", abort, { once: true });
  try {
    const http2 = await Promise.race([session.opened, aborted]);
    if (!http2) return undefined;
    stream = http2.request({
      ":method": request.method,
      ":path": url.pathname + url.search,
      accept: "*/*",
      ...(request.compress && { "accept-encoding": "gzip" }),
      ...request.headers,
    });
    stream.once("close", release);
    return await answerOf(stream, request.compress);
  } finally {
    if (!stream) release();
  }
}

function answerOf(stream: ClientHttp2Stream, decode: boolean): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(brokenOff());
    stream.on("error", reject).once("close", fail);
    stream.once("response", (headers) => {
      stream.off("close", fail);
      const status = headers[":status"] ?? 0;
      const isCompressed = decode && status === 200 && headers["content-encoding"] === "gzip";
      const body = Readable.from(wholeBody(stream), { objectMode: false });
      resolve({
        status,
        header: (name) => headers[name.toLowerCase()]?.toString(),
        stream: isCompressed ? pipeline(body, createGunzip(), () => {}) : body,
      });
    });
  });
}

/** A stream whose connection is lost ends as if it were complete, and only its code tells. */
async function* wholeBody(stream: ClientHttp2Stream): AsyncGenerator<Buffer> {
  yield* stream as AsyncIterable<Buffer>;
  if (stream.rstCode) throw brokenOff();
}

function brokenOff(): Error {
  return Object.assign(new Error("the stream was closed"), { code: "ECONNRESET" });
}
