import { closeSync, openSync, statSync, writeFileSync } from "node:fs";
import type { Digest, FetchContext } from "@rbs/base";
import { type Hashed, hashFile, isMissing, removeTree, withParent } from "../files.js";
import { redactUrl } from "./address.js";
import { exchange } from "./exchange.js";
import { AddressFailure, statusFailure } from "./failure.js";
import type { HttpResponse } from "./response.js";

const REPORT_INTERVAL_MS = 100;

/** Reports one download as a task, at a rate that a terminal can follow. */
export class Meter {
  readonly #task: { type: "task"; id: string; description: string };
  readonly #context: FetchContext;
  #received = 0;
  #total: number | undefined;
  #reportedAt: number | undefined;

  constructor(id: string, description: string, context: FetchContext) {
    this.#task = { type: "task", id: `download:${id}`, description: `Downloading ${description}` };
    this.#context = context;
  }

  update(received: number, total: number | undefined): void {
    [this.#received, this.#total] = [received, total];
    if (this.#reportedAt !== undefined && performance.now() - this.#reportedAt < REPORT_INTERVAL_MS) return;
    this.#reportedAt = performance.now();
    this.#context.onProgress?.({ ...this.#task, state: "running", received, total });
  }

  finish(): void {
    if (this.#reportedAt === undefined) return;
    this.#context.onProgress?.({ ...this.#task, state: "done", received: this.#received, total: this.#total });
  }
}

export function lengthOf(response: HttpResponse): number | undefined {
  const length = response.header("content-length");
  return length !== undefined && /^\d+$/.test(length) ? Number(length) : undefined;
}

/**
 * Fills one partial file, over as many attempts as it takes. Bytes that are there already are kept when something
 * will vouch for the joined whole: an expected digest, or else the server's word that the file is unchanged.
 */
export class Transfer {
  readonly #path: string;
  readonly #expected: readonly Digest[];
  readonly #meter: Meter;
  readonly #context: FetchContext;
  readonly #headers: Readonly<Record<string, string>> | undefined;
  #version: { address: URL; validator: string } | undefined;
  #furthest = 0;

  constructor(options: {
    path: string;
    expected: readonly Digest[];
    meter: Meter;
    context: FetchContext;
    headers?: Readonly<Record<string, string>> | undefined;
  }) {
    this.#headers = options.headers;
    this.#path = options.path;
    this.#expected = options.expected;
    this.#meter = options.meter;
    this.#context = options.context;
  }

  /** Returns once the file is whole and right. */
  async attempt(address: URL): Promise<Hashed> {
    const verified = this.#expected.length > 0;
    const validator = this.#version?.address === address ? this.#version.validator : undefined;
    const offset = verified || validator !== undefined ? this.#size() : 0;
    const headers: Record<string, string> = offset > 0 ? { range: `bytes=${offset}-` } : {};
    if (offset > 0 && !verified && validator !== undefined) headers["if-range"] = validator;
    const response = await exchange(address, { headers: { ...this.#headers, ...headers }, verified }, this.#context);
    const [, start, total] = /^bytes (\d+)-\d+\/(\d+|\*)$/.exec(response.header("content-range") ?? "") ?? [];

    if (response.status === 200) {
      const tag = response.header("etag");
      const current = tag === undefined || tag.startsWith("W/") ? response.header("last-modified") : tag;
      this.#version = current === undefined ? undefined : { address, validator: current };
      await this.#receive(response, 0, lengthOf(response));
    } else if (response.status === 206 && Number(start) === offset) {
      await this.#receive(response, offset, total === "*" ? undefined : Number(total));
    } else {
      response.discard();
      if (offset === 0 || (response.status !== 206 && response.status !== 416)) throw statusFailure(response);
      // The file may be whole already, from a process that died just before it could say so.
      if (!verified) return this.#startOver(address);
    }

    const found = await hashFile(this.#path).catch((error: unknown) => {
      throw isMissing(error) ? deleted() : error;
    });
    if (!verified || this.#expected.includes(found.digest)) return found;
    if (offset > 0 && response.status !== 200) return this.#startOver(address);
    removeTree(this.#path);
    const lines = [...this.#expected.map((digest) => `expected ${digest}`), `got      ${found.digest}`];
    const message = [`${redactUrl(address.href)} has the wrong SHA-256 digest`, ...lines].join("\n  ");
    throw new AddressFailure("DIGEST_MISMATCH", message, {
      transient: false,
      hint: "nothing was used; if you trust the new file, put its digest in place of the old one",
    });
  }

  #startOver(address: URL): Promise<Hashed> {
    removeTree(this.#path);
    return this.attempt(address);
  }

  async #receive(response: HttpResponse, offset: number, total: number | undefined): Promise<void> {
    let descriptor: number | undefined;
    let received = offset;
    try {
      descriptor = withParent(this.#path, () => openSync(this.#path, offset > 0 ? "a" : "w"));
      this.#meter.update(received, total);
      for await (const chunk of response.body) {
        writeFileSync(descriptor, chunk);
        received += chunk.length;
        this.#meter.update(received, total);
      }
      if (total !== undefined && received !== total) {
        const message = `${redactUrl(response.url)} broke off after ${received} of ${total} bytes`;
        throw new AddressFailure("CONNECTION_FAILED", message, { transient: true });
      }
      if (this.#size() !== received) throw deleted();
    } catch (error) {
      response.discard();
      const advanced = response.status === 206 && received > Math.max(offset, this.#furthest);
      this.#furthest = Math.max(this.#furthest, received);
      if (!(error instanceof AddressFailure && advanced)) throw error;
      throw new AddressFailure(error.code, error.message, { ...error.details, advanced });
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  #size(): number {
    return statSync(this.#path, { throwIfNoEntry: false })?.size ?? 0;
  }
}

export function deleted(): AddressFailure {
  return new AddressFailure("CACHE_DELETED", "the cache was deleted during the download", { transient: true });
}
