import { crc32 } from "node:zlib";
import { type FetchContext, sha256 } from "@rbs/base";
import { readIfPresent, writeFileAtomic } from "../files.js";
import { exchange } from "./exchange.js";
import { statusFailure } from "./failure.js";
import type { HttpResponse } from "./response.js";
import { lengthOf, type Meter } from "./transfer.js";

export interface Page {
  /** After redirects, and with no login. */
  readonly url: string;
  readonly contentType: string;
  readonly body: Buffer;
}

export type Condense = (page: Page) => Buffer | Promise<Buffer>;

interface Facts {
  readonly found: boolean;
  readonly url: string;
  readonly contentType: string;
  /** The address that was asked, which alone knows the validators. */
  readonly source: string;
  readonly etag?: string | undefined;
  readonly lastModified?: string | undefined;
  readonly fetchedAt: number;
  readonly lifetimeMs: number;
  /** For a condensed page, tells whether the server has sent the same again. */
  readonly original?: string | undefined;
}

export interface StoredPage {
  readonly facts: Facts;
  readonly body: Buffer;
}

export function pageOf({ facts, body }: StoredPage): Page | undefined {
  return facts.found ? { url: facts.url, contentType: facts.contentType, body } : undefined;
}

/** The page as it is to be kept. Many servers offer no validator, so a repeat of the cached one is told by its checksum. */
export async function condensed(
  page: StoredPage,
  cached: StoredPage | undefined,
  apply: Condense,
): Promise<StoredPage> {
  const served = pageOf(page);
  if (served === undefined || page.body === cached?.body) return page;
  const original = `${served.url} ${served.contentType} ${served.body.length} ${crc32(served.body)}`;
  const { etag, lastModified } = page.facts;
  const isSame =
    cached?.facts.original === original && cached.facts.etag === etag && cached.facts.lastModified === lastModified;
  return { facts: { ...page.facts, original }, body: isSame ? cached.body : await apply(served) };
}

export function isFresh({ facts }: StoredPage): boolean {
  const age = Date.now() - facts.fetchedAt;
  return age >= 0 && age < facts.lifetimeMs;
}

/** The file is a checksum of the rest, a line of facts, and the body. Undefined if it is absent or damaged. */
export function readPage(path: string): StoredPage | undefined {
  // It blocks, since a resolver reads hundreds of pages in turn, and four trips to the thread pool cost more than each.
  const bytes = readIfPresent(path);
  if (bytes === undefined || bytes.length < 5 || bytes.readUInt32LE(0) !== crc32(bytes.subarray(4))) return undefined;
  const end = bytes.indexOf("\n", 4);
  return { facts: JSON.parse(bytes.toString("utf8", 4, end)) as Facts, body: bytes.subarray(end + 1) };
}

export function writePage(path: string, { facts, body }: StoredPage): void {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(`${JSON.stringify(facts)}\n`), body]);
  bytes.writeUInt32LE(crc32(bytes.subarray(4)));
  writeFileAtomic(path, bytes);
}

export function absentPage(): StoredPage {
  const facts = { found: false, url: "", contentType: "", source: "", fetchedAt: 0, lifetimeMs: 0 };
  return { facts, body: Buffer.alloc(0) };
}

/** One attempt, which asks only whether the page has changed if `cached` came from the same address. */
export async function fetchPage(
  address: URL,
  request: { accept: string | undefined; cached: StoredPage | undefined; meter: Meter | undefined; multiplex: boolean },
  context: FetchContext,
): Promise<StoredPage> {
  const source = sha256(address.origin + address.pathname + address.search);
  const cached = request.cached?.facts.source === source ? request.cached : undefined;
  const headers: Record<string, string> = request.accept === undefined ? {} : { accept: request.accept };
  if (cached?.facts.etag !== undefined) headers["if-none-match"] = cached.facts.etag;
  else if (cached?.facts.lastModified !== undefined) headers["if-modified-since"] = cached.facts.lastModified;
  const response = await exchange(address, { headers, compress: true, multiplex: request.multiplex }, context);
  const timing = { fetchedAt: Date.now(), lifetimeMs: lifetimeOf(response) };
  if (response.status !== 200) {
    response.discard();
    if (response.status === 304 && cached !== undefined) return { ...cached, facts: { ...cached.facts, ...timing } };
    throw statusFailure(response);
  }
  const total = response.header("content-encoding") === undefined ? lengthOf(response) : undefined;
  const chunks: Buffer[] = [];
  let received = 0;
  for await (const chunk of response.body) {
    chunks.push(chunk);
    received += chunk.length;
    request.meter?.update(received, total);
  }
  const lastModified = response.header("last-modified");
  // Dates count whole seconds, so a page served in the second of its change could change again under the same date.
  const settled = Date.parse(lastModified ?? "") < Date.parse(response.header("date") ?? new Date().toUTCString());
  const facts: Facts = {
    found: true,
    url: response.url,
    contentType: response.header("content-type") ?? "",
    source,
    etag: response.header("etag"),
    lastModified: settled ? lastModified : undefined,
    ...timing,
  };
  return { facts, body: Buffer.concat(chunks) };
}

function lifetimeOf(response: HttpResponse): number {
  const control = response.header("cache-control") ?? "";
  if (/\bno-(?:cache|store)\b/i.test(control)) return 0;
  const seconds = Number(/(?:^|[\s,])max-age=(\d+)/i.exec(control)?.[1] ?? 0);
  return 1000 * Math.max(0, seconds - (Number(response.header("age")) || 0));
}
