import { Readable } from "node:stream";
import type { FetchContext } from "@rbs/base";
import { loginIn, redactUrl, sharesLogin, withoutLogin } from "./address.js";
import { AddressFailure, connectionFailure } from "./failure.js";
import { localFile } from "./local-file.js";
import { netrcLogin } from "./netrc.js";
import { proxyFor } from "./proxy.js";
import { type HttpResponse, makeResponse, type Request, STALLED } from "./response.js";
import { networkSettings } from "./settings.js";

const MOST_REDIRECTS = 20;
/** Any other header that the caller gave could be a secret, and stays with the origin that it was meant for. */
const PUBLIC_HEADERS = /^(?:accept(?:-.+)?|range|if-.+|cache-control|user-agent)$/;

export interface Exchange {
  readonly method?: "GET" | "HEAD" | "POST" | "PUT" | undefined;
  /** Called for each time that it is sent. It follows no redirect to another origin. */
  readonly body?: () => Iterable<Buffer> | AsyncIterable<Buffer>;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Ask for a compressed body, and decode it. */
  readonly compress?: boolean;
  /** The body will be checked against a digest, so it may come over plain HTTP after a secure start. */
  readonly verified?: boolean;
  /** It is one of many small requests, which are cheaper over HTTP/2 where the server has it. */
  readonly multiplex?: boolean;
}

/** One attempt at one address, following redirects. Any status is a response; no answer is an `AddressFailure`. */
export async function exchange(address: URL, request: Exchange, context: FetchContext): Promise<HttpResponse> {
  if (address.protocol === "file:") return localFile(address, request.method === "HEAD" ? "HEAD" : "GET");
  if (address.protocol === "oci:") return (await import("../registry/pull.js")).pull(address, request, context);
  const given = Object.entries(request.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value] as const);
  const refuse = (problem: string): AddressFailure =>
    new AddressFailure("BAD_REDIRECT", `${redactUrl(address.href)} ${problem}`, { transient: false });
  let url = address;
  for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
    const home = sharesLogin(address, url);
    const headers = Object.fromEntries(given.filter(([name]) => home || PUBLIC_HEADERS.test(name)));
    const login =
      headers.authorization ??
      loginIn(url) ??
      (home ? loginIn(address) : undefined) ??
      // An entry in `.netrc` names no port, so on another port of the first host it would be the first host's login.
      (home || url.hostname !== address.hostname
        ? netrcLogin(url.hostname, context.env, { useDefault: home })
        : undefined);
    if (login !== undefined) headers.authorization = login;
    const response = await send(url, { ...request, headers }, context);
    const location = response.header("location");
    if (![301, 302, 303, 307, 308].includes(response.status) || location === undefined) return response;
    response.discard();
    const next = URL.canParse(location, response.url) ? new URL(location, response.url) : undefined;
    if (next === undefined || !/^https?:$/.test(next.protocol))
      throw refuse("redirects to an address that is not HTTP");
    if (url.protocol === "https:" && next.protocol === "http:" && !request.verified) {
      throw refuse("redirects from HTTPS to plain HTTP, and there is no digest to check the answer with");
    }
    if (request.body && !sharesLogin(address, next)) throw refuse("redirects an upload to another server");
    url = next;
  }
  throw refuse(`redirects more than ${MOST_REDIRECTS} times`);
}

async function send(url: URL, request: Exchange, context: FetchContext): Promise<HttpResponse> {
  const { signal, env } = context;
  const { timeoutMs } = networkSettings(env);
  const href = withoutLogin(url);
  const proxy = proxyFor(url, env);
  const connection = new AbortController();
  let silence: NodeJS.Timeout | undefined;

  /** Only time spent waiting for the server counts as silence: a slow reader is not its fault. */
  const awaitServer = <T>(step: Promise<T>): Promise<T> =>
    new Promise<T>((resolve, reject) => {
      let settled = false;
      const settle = (): boolean => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", interrupt);
        return !settled && (settled = true);
      };
      const fail = (error: unknown): void => {
        if (!settle()) return;
        connection.abort(error instanceof AddressFailure && error.code === "DOWNLOAD_TIMEOUT" ? STALLED : undefined);
        reject(error);
      };
      const interrupt = (): void => fail(signal?.reason);
      const stall = (): void =>
        fail(
          new AddressFailure(
            "DOWNLOAD_TIMEOUT",
            `${redactUrl(href)} timed out: it sent nothing for ${timeoutMs / 1000} s`,
            {
              transient: true,
              hint: "RBS_HTTP_TIMEOUT sets how many seconds to wait",
            },
          ),
        );
      // If this process was busy, data may be waiting. It is read before an immediate runs.
      const timer = setTimeout(() => setImmediate(stall), timeoutMs);
      silence = timer;
      signal?.addEventListener("abort", interrupt);
      step.then(
        (value) => settle() && resolve(value),
        (error: unknown) => fail(connectionFailure(error, href, proxy)),
      );
      if (signal?.aborted) interrupt();
    });

  /** A server that takes what is sent is not silent. */
  async function* upload(chunks: Iterable<Buffer> | AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      silence?.refresh();
      yield chunk;
    }
  }

  const outgoing: Request = {
    method: request.method ?? "GET",
    headers: { "user-agent": "rbs", ...(!request.compress && { "accept-encoding": "identity" }), ...request.headers },
    compress: request.compress === true,
    signal: connection.signal,
  };
  const sessions = request.multiplex && url.protocol === "https:" && !proxy ? await import("./sessions.js") : undefined;
  let answer = sessions && (await awaitServer(sessions.sendMultiplexed(url, outgoing, env)));
  if (!answer) {
    const [{ default: fetch }, { agentFor }] = await Promise.all([import("node-fetch"), import("./agents.js")]);
    const agent = await agentFor(url, proxy, env);
    const sent = request.body ? Readable.from(upload(request.body()), { objectMode: false }) : null;
    const answering = fetch(href, { ...outgoing, body: sent, agent, redirect: "manual" });
    const { status, headers, body } = await awaitServer(answering);
    answer = { status, header: (name) => headers.get(name) ?? undefined, stream: body as Readable };
  }
  const { stream } = answer;
  // An error that comes before the body is read is raised again by the reading.
  stream.on("error", () => {});

  async function* body(): AsyncGenerator<Buffer> {
    const chunks = (stream as AsyncIterable<Buffer>)[Symbol.asyncIterator]();
    let finished = false;
    try {
      for (let next = await awaitServer(chunks.next()); !next.done; next = await awaitServer(chunks.next())) {
        yield next.value;
      }
      finished = true;
    } finally {
      if (!finished) connection.abort();
    }
  }

  return makeResponse({
    status: answer.status,
    url: href,
    header: answer.header,
    body: body(),
    discard() {
      // A short body has mostly arrived by now, and reading it out keeps the connection for the next request.
      stream.resume();
      setImmediate(() => stream.readableEnded || connection.abort());
    },
  });
}
