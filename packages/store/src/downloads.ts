import { chmodSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Digest, type FetchContext, isDigest, RbsError, sha256 } from "@rbs/base";
import { explainCacheFault } from "./cache-fault.js";
import { type Hashed, hashFile, isMissing, patiently, removeTree, withParent, writeFileAtomic } from "./files.js";
import { withLock } from "./lock.js";
import { parseAddress, redactUrl, withoutLogin } from "./network/address.js";
import { firstThatWorks, offlineError } from "./network/failure.js";
import {
  absentPage,
  type Condense,
  condensed,
  fetchPage,
  isFresh,
  type Page,
  pageOf,
  readPage,
  writePage,
} from "./network/page-cache.js";
import { type ByteRange, fetchBytes, fetchPart, type FilePart } from "./network/parts.js";
import { mirrorsOf, networkSettings } from "./network/settings.js";
import { deleted, Meter, Transfer } from "./network/transfer.js";
import type { Usage } from "./upkeep/usage.js";
import type { Vendored } from "./vendored/vendored.js";
import { Slots } from "./waiting.js";

export interface FileRequest {
  /** Tried in turn. A function is called only if the file has to be fetched. */
  readonly urls: readonly string[] | (() => Promise<readonly string[]>);
  /** Any one may match. */
  readonly sha256?: readonly Digest[] | undefined;
  /** What the file is, for progress and errors: a noun phrase or a file name. */
  readonly description: string;
  /** Such as a token. They do not follow a redirect to another origin. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
}

export interface PageRequest {
  readonly url: string;
  readonly accept?: string | undefined;
  /** Given for a big page, whose progress should show. */
  readonly description?: string | undefined;
  /** Gives the body that is kept and returned in place of the server's. `format` must change when its output does. */
  readonly condense?: { readonly format: string; readonly apply: Condense } | undefined;
}

export interface BytesRequest {
  readonly url: string;
  readonly description: string;
}

export interface DownloadedFile {
  readonly path: string;
  readonly digest: Digest;
  readonly size: number;
}

/** Files fetched once per machine and kept by digest, and pages that are kept until they change. */
export class Downloads {
  readonly #root: string;
  readonly #usage: Usage;
  readonly #vendored: Vendored;
  /** What `stat` said of each file when it was last found right. */
  readonly #checked = new Map<Digest, string>();
  readonly #slots = new Map<number, Slots>();

  /** @internal */
  constructor(root: string, usage: Usage, vendored: Vendored) {
    this.#root = root;
    this.#usage = usage;
    this.#vendored = vendored;
  }

  /**
   * The verified file, from the cache, the vendor folder, or else the first address that works. With a digest and a
   * copy, the network is not used. With no digest it is fetched anew, except offline, where the last copy serves.
   */
  async file(request: FileRequest, context: FetchContext): Promise<DownloadedFile> {
    const file = await this.#obtain(request, context);
    this.#vendored.note(file, request.description);
    return file;
  }

  async #obtain(request: FileRequest, context: FetchContext): Promise<DownloadedFile> {
    const expected = request.sha256 ?? [];
    for (const digest of expected) if (!isDigest(digest)) throw badDigest(digest, request.description);
    const cached = (await this.#cached(expected)) ?? (await this.#vendored.byDigest(expected, context));
    if (cached !== undefined) return cached;

    const urls = await addressesOf(request, context);
    const addresses = urls.flatMap((url) => mirrorsOf(url, context.env));
    const names = expected.length > 0 ? expected.toSorted() : urls.map((url) => withoutLogin(parseAddress(url)));
    const key = sha256(names.join("\n"));
    this.#usage.note(key);
    const partial = join(this.#root, "partial", key);
    const note = join(this.#root, "latest", key);
    const meter = new Meter(key, request.description, context);
    const askedAt = Date.now();
    try {
      return await withLock(partial, { signal: context.signal, onWait: () => meter.update(0, undefined) }, async () => {
        const anyAge = context.offline && addresses.every(({ protocol }) => protocol !== "file:");
        const meanwhile = await this.#cached(expected.length > 0 ? expected : readNote(note, anyAge ? 0 : askedAt));
        if (meanwhile !== undefined) return meanwhile;
        const transfer = new Transfer({ path: partial, expected, meter, context, headers: request.headers });
        const file = await firstThatWorks({ addresses, description: request.description }, context, (address) =>
          this.#inSlot(context, async () => this.#keep(partial, await transfer.attempt(address))),
        );
        if (expected.length === 0) writeFileAtomic(note, `${file.digest} ${Date.now()}`);
        return file;
      });
    } catch (error) {
      throw explainCacheFault(error, this.#root);
    } finally {
      meter.finish();
    }
  }

  /** A page that may change, revalidated as its headers ask. Undefined for 404 and 410. Offline, the last answer. */
  async page(request: PageRequest, context: FetchContext): Promise<Page | undefined> {
    const addresses = mirrorsOf(request.url, context.env);
    const { condense } = request;
    const variant = (request.accept ?? "") + (condense ? `\n${condense.format}` : "");
    const key = sha256(`${withoutLogin(parseAddress(request.url))}\n${variant}`);
    const path = join(this.#root, "pages", key);
    this.#usage.note(key);
    const local = addresses.every(({ protocol }) => protocol === "file:");
    const cached = local ? undefined : readPage(path);
    if (cached !== undefined && (context.offline || isFresh(cached))) return pageOf(cached);

    const description = request.description ?? redactUrl(request.url);
    const meter = request.description === undefined ? undefined : new Meter(key, description, context);
    let page = await firstThatWorks({ addresses, description }, context, (address) =>
      this.#inSlot(context, () =>
        fetchPage(address, { accept: request.accept, cached, meter, multiplex: condense !== undefined }, context),
      ),
    )
      .catch((error: unknown) => {
        if (error instanceof RbsError && error.code === "DOWNLOAD_NOT_FOUND") return absentPage();
        throw error;
      })
      .finally(() => meter?.finish());
    if (condense) page = await condensed(page, cached, condense.apply);
    try {
      if (!local && (page.body !== cached?.body || isFresh(page))) writePage(path, page);
      if (!local && cached === undefined) this.#usage.noteAdded(page.body.length);
    } catch (error) {
      if (!isMissing(error)) throw explainCacheFault(error, this.#root);
    }
    return pageOf(page);
  }

  /** A small file, which is not kept. */
  bytes({ url, description }: BytesRequest, context: FetchContext): Promise<Buffer> {
    return firstThatWorks({ addresses: mirrorsOf(url, context.env), description }, context, (address) =>
      this.#inSlot(context, () => fetchBytes(address, context)),
    );
  }

  /** A part of a file, which is not kept. Undefined if the server does not serve parts. */
  part(request: BytesRequest & ByteRange, context: FetchContext): Promise<FilePart | undefined> {
    const { url, description } = request;
    return firstThatWorks({ addresses: mirrorsOf(url, context.env), description }, context, (address) =>
      this.#inSlot(context, () => fetchPart(address, request, context)),
    );
  }

  #inSlot<T>(context: FetchContext, body: () => Promise<T>): Promise<T> {
    const { connections } = networkSettings(context.env);
    const slots = this.#slots.get(connections) ?? new Slots(connections);
    this.#slots.set(connections, slots);
    return slots.run(context.signal, body);
  }

  #pathOf(digest: Digest): string {
    return join(this.#root, "files", digest);
  }

  /** A damaged copy counts as none. It is left for the next download to replace, which cannot race with a good one. */
  async #cached(digests: readonly Digest[]): Promise<DownloadedFile | undefined> {
    for (const digest of digests) {
      const path = this.#pathOf(digest);
      this.#usage.holdForWork(digest);
      try {
        const facts = statSync(path, { throwIfNoEntry: false });
        if (!facts?.isFile()) continue;
        const signature = `${facts.ino} ${facts.size} ${facts.ctimeMs}`;
        if (this.#checked.get(digest) !== signature) {
          // A second write in the same tick of the clock would leave the same signature.
          const settled = Date.now() - facts.ctimeMs > 2000;
          if ((await hashFile(path)).digest !== digest) continue;
          if (settled) this.#checked.set(digest, signature);
        }
        return { path, digest, size: facts.size };
      } catch (error) {
        if (!isMissing(error)) throw error;
      }
    }
    return undefined;
  }

  #keep(partial: string, found: Hashed): DownloadedFile {
    const path = this.#pathOf(found.digest);
    this.#usage.holdForWork(found.digest);
    this.#usage.noteAdded(found.size);
    try {
      if (process.platform === "win32") removeTree(path);
      withParent(path, () => patiently(() => renameSync(partial, path)));
      chmodSync(path, 0o444);
    } catch (error) {
      throw isMissing(error) ? deleted() : error;
    }
    return { path, ...found };
  }
}

async function addressesOf(request: FileRequest, context: FetchContext): Promise<readonly string[]> {
  try {
    const urls = typeof request.urls === "function" ? await request.urls() : request.urls;
    if (urls.length === 0) throw new RbsError("BAD_URL", `there is no address to download ${request.description} from`);
    return urls;
  } catch (error) {
    // The file is what the user needs, not the index that would have given its address.
    if (context.offline && error instanceof RbsError && error.code === "OFFLINE")
      throw offlineError(request.description);
    throw error;
  }
}

/** The digest that an address last gave, if that was after `since`. */
function readNote(path: string, since: number): Digest[] {
  try {
    const [digest = "", time] = readFileSync(path, "utf8").split(" ");
    return isDigest(digest) && Number(time) > since ? [digest] : [];
  } catch (error) {
    if (isMissing(error)) return [];
    throw error;
  }
}

function badDigest(text: string, description: string): RbsError {
  return new RbsError("BAD_DIGEST", `\`${text}\`, given for ${description}, is not a SHA-256 digest`, {
    hint: "a digest is 64 lower-case hex digits",
  });
}
