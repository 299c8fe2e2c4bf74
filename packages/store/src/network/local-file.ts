import { accessSync, constants, createReadStream, statSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { systemErrorCode } from "@rbs/base/internal";
import { CHUNK_BYTES, isMissing } from "../files.js";
import { AddressFailure } from "./failure.js";
import { type HttpResponse, makeResponse, noBody } from "./response.js";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".htm": "text/html",
  ".json": "application/json",
};

/** Answers a `file:` address as a static server would: a folder stands for its `index.html`. */
export function localFile(url: URL, method: "GET" | "HEAD"): HttpResponse {
  const respond = (status: number, headers: Record<string, string>, body: AsyncIterable<Buffer>): HttpResponse =>
    makeResponse({ status, url: url.href, header: (name) => headers[name.toLowerCase()], body, discard() {} });
  try {
    const named = fileURLToPath(url);
    const path = statSync(named).isDirectory() ? join(named, "index.html") : named;
    const facts = statSync(path);
    if (!facts.isFile()) return respond(404, {}, noBody());
    accessSync(path, constants.R_OK);
    const headers = {
      "content-length": String(facts.size),
      "content-type": CONTENT_TYPES[extname(path)] ?? "application/octet-stream",
    };
    return respond(200, headers, method === "HEAD" ? noBody() : read(path));
  } catch (error) {
    if (isMissing(error)) return respond(404, {}, noBody());
    throw new AddressFailure("DOWNLOAD_FAILED", `cannot read ${url.href} (${systemErrorCode(error)})`, {
      transient: false,
    });
  }
}

async function* read(path: string): AsyncGenerator<Buffer> {
  yield* createReadStream(path, { highWaterMark: CHUNK_BYTES }) as AsyncIterable<Buffer>;
}
