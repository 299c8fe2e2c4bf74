import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { onAbort } from "@rbs/base/internal";
import { Slots } from "@rbs/exec/internal";
import { type Blob, type BlobId, blobOfBytes } from "../blob.js";
import { decodeAnswer, type FaultKind, RemoteFault, unlessMissing } from "../fault.js";
import { ActionResult } from "../wire/messages.js";
import type { GivenTo, ValueOf } from "../wire/protobuf.js";
import type { Endpoint } from "./endpoint.js";
import { Patience } from "./patience.js";
import type { Consumer, Storage } from "./storage.js";

const MOST_CONNECTIONS = 64;
const LARGEST_RESULT_BYTES = 64 << 20;

/** Bazel's HTTP cache protocol: `GET`, `HEAD` and `PUT` of `ac/HASH` and `cas/HASH`. */
export class HttpStorage implements Storage {
  readonly #endpoint: Endpoint;
  readonly #agent: http.Agent;
  readonly #connections = new Slots(MOST_CONNECTIONS);

  constructor(endpoint: Endpoint) {
    const { tls: secureContext } = endpoint;
    this.#endpoint = endpoint;
    this.#agent = secureContext
      ? new https.Agent({ keepAlive: true, secureContext })
      : new http.Agent({ keepAlive: true });
    onAbort(endpoint.signal, () => this.#agent.destroy());
  }

  async getResult({ hash }: BlobId): Promise<ValueOf<typeof ActionResult> | undefined> {
    const collect: Consumer<Buffer> = async (chunks) => {
      const parts: Buffer[] = [];
      let size = 0;
      for await (const chunk of chunks) {
        if ((size += chunk.length) > LARGEST_RESULT_BYTES)
          throw new RemoteFault("invalid", "it sent an endless result");
        parts.push(chunk);
      }
      return Buffer.concat(parts);
    };
    const bytes = await unlessMissing(this.#request("GET", `ac/${hash}`, collect));
    return bytes && decodeAnswer(ActionResult, bytes);
  }

  /** The protocol has no way to ask. */
  checkWritable(): Promise<void> {
    return Promise.resolve();
  }

  putResult({ hash }: BlobId, result: GivenTo<typeof ActionResult>): Promise<void> {
    return this.#request("PUT", `ac/${hash}`, drain, blobOfBytes(ActionResult.encode(result)));
  }

  async has({ hash }: BlobId): Promise<boolean> {
    try {
      await this.#request("HEAD", `cas/${hash}`, drain);
      return true;
    } catch (error) {
      // Bazel never sends HEAD, so a server may not know it.
      if (error instanceof RemoteFault && !error.isOutage) return false;
      throw error;
    }
  }

  write(blob: Blob): Promise<void> {
    return this.#request("PUT", `cas/${blob.hash}`, drain, blob);
  }

  read<Result>({ hash }: BlobId, consume: Consumer<Result>): Promise<Result> {
    return this.#request("GET", `cas/${hash}`, consume);
  }

  #request<Result>(method: string, path: string, consume: Consumer<Result>, body?: Blob): Promise<Result> {
    const endpoint = this.#endpoint;
    const broken = (error: Error): RemoteFault =>
      new RemoteFault("down", `it cannot be reached: ${endpoint.quote(error.message || error.name)}`);
    return this.#connections.use(endpoint.signal, () =>
      endpoint.call((pairs) => {
        const patience = new Patience(endpoint.signal, endpoint.timeoutMs);
        async function* chunksOf(response: IncomingMessage): AsyncIterable<Buffer> {
          try {
            for await (const chunk of response) {
              patience.renew();
              yield chunk as Buffer;
            }
          } catch (error) {
            throw broken(error as Error);
          }
        }
        return patience.watch<Result>((resolve, reject) => {
          const url = `${endpoint.shown}/${path}${endpoint.url.search}`;
          const request = (endpoint.tls ? https : http).request(url, { method, agent: this.#agent });
          const fail = (error: unknown): void => (reject(error), void request.destroy());
          for (const [name, value] of pairs) request.appendHeader(name, value);
          request.on("error", (error) => reject(broken(error)));
          request.once("response", (response) => {
            const { statusCode = 0 } = response;
            // Bazel reads "204 No Content" as a miss.
            if (statusCode >= 200 && statusCode < 300 && (statusCode !== 204 || method === "PUT"))
              return void consume(chunksOf(response)).then(resolve, fail);
            const words = `it answered ${statusCode} ${http.STATUS_CODES[statusCode] ?? ""}`.trimEnd();
            const fault = new RemoteFault(kindOf(statusCode, method), words);
            // Reading a miss to its end keeps the connection for the next request.
            if (fault.kind === "missing") void drain(chunksOf(response)).then(() => reject(fault), fail);
            else fail(fault);
          });
          if (body) {
            request.setHeader("content-length", body.sizeBytes).setHeader("content-type", "application/octet-stream");
            const source = Readable.from(body.chunks(), { objectMode: false });
            source.on("error", fail).pipe(request);
            source.on("data", () => patience.renew());
            request.once("close", () => source.destroy());
          } else request.end();
          return () => request.destroy();
        });
      }),
    );
  }
}

function kindOf(statusCode: number, method: string): FaultKind {
  if (statusCode === 401 || statusCode === 403) return "denied";
  if ([204, 404, 410].includes(statusCode) && method !== "PUT") return "missing";
  return [408, 429, 500, 502, 503, 504].includes(statusCode) ? "busy" : "refused";
}

const drain: Consumer<void> = async (chunks) => {
  await finished(Readable.from(chunks).resume());
};
