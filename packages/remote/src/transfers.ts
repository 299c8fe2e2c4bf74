import { createHash } from "node:crypto";
import { open } from "node:fs/promises";
import { join } from "node:path";
import type { Digest } from "@rbs/base";
import type { Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import type { Blob, BlobId } from "./blob.js";
import { isFault, RemoteFault } from "./fault.js";
import type { Storage } from "./servers/storage.js";

/** A larger blob goes to disk as it comes. */
const LARGEST_IN_MEMORY = 4 << 20;

/** Moves blobs between the store and a server: each at most once in a command, and only if the other side lacks it. */
export class Transfers {
  /** Counts the times that the server was found to have lost something. */
  generation = 0;
  readonly #storage: Storage;
  readonly #store: Store;
  readonly #uploads = new Map<Digest, Promise<void>>();
  readonly #downloads = new Map<Digest, Promise<void>>();
  /** The server has these, but with the wrong bytes. */
  readonly #damaged = new Set<Digest>();

  constructor(storage: Storage, store: Store) {
    this.#storage = storage;
    this.#store = store;
  }

  async upload(blobs: Iterable<Blob>): Promise<void> {
    const pending: Promise<void>[] = [];
    for (const blob of blobs) {
      if (blob.sizeBytes === 0) continue;
      pending.push(
        once(this.#uploads, blob.hash, async () => {
          if (this.#damaged.delete(blob.hash) || !(await this.#storage.has(blob))) await this.#storage.write(blob);
        }),
      );
    }
    await Promise.all(pending);
  }

  /** Has the server asked again about every blob, unless that was already done since `generation`. */
  doubt(generation: number): boolean {
    if (generation !== this.generation) return false;
    this.generation++;
    this.#uploads.clear();
    return true;
  }

  /** Puts a blob in the store, unless it is there. */
  async download(blob: BlobId): Promise<void> {
    const { blobs } = this.#store;
    if (blobs.has(blob.hash)) return;
    const fetch = async (): Promise<void> => {
      if (blob.sizeBytes <= LARGEST_IN_MEMORY) return void blobs.put(await this.bytesOf(blob));
      await this.#read(blob, async (chunks) => {
        const folder = this.#store.scratch();
        try {
          const file = await open(join(folder, "blob"), "wx");
          try {
            for await (const chunk of chunks) await file.writeFile(chunk);
          } finally {
            await file.close();
          }
          await blobs.putFile(join(folder, "blob"), { move: true });
        } finally {
          removeTree(folder);
        }
      });
    };
    await once(this.#downloads, blob.hash, () => fetch().finally(() => this.#downloads.delete(blob.hash)));
  }

  bytesOf(blob: BlobId): Promise<Buffer> {
    return this.#read(blob, async (chunks) => {
      const parts: Buffer[] = [];
      for await (const chunk of chunks) parts.push(chunk);
      return parts.length === 1 ? parts[0]! : Buffer.concat(parts);
    });
  }

  /** The chunks that `consume` gets end in a fault unless they are the blob. */
  async #read<Result>(blob: BlobId, consume: (chunks: AsyncIterable<Buffer>) => Promise<Result>): Promise<Result> {
    try {
      if (blob.sizeBytes === 0) return await consume(checked([], blob));
      return await this.#storage.read(blob, (chunks) => consume(checked(chunks, blob)));
    } catch (error) {
      this.#uploads.delete(blob.hash);
      if (isFault(error, "invalid")) this.#damaged.add(blob.hash);
      throw error;
    }
  }
}

async function* checked(chunks: AsyncIterable<Buffer> | Iterable<Buffer>, blob: BlobId): AsyncIterable<Buffer> {
  const hash = createHash("sha256");
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > blob.sizeBytes) break;
    hash.update(chunk);
    yield chunk;
  }
  if (size !== blob.sizeBytes || hash.digest("hex") !== blob.hash)
    throw new RemoteFault("invalid", `it sent bytes that do not match the digest ${blob.hash}`);
}

/** Shares the work for a key. A failure is not kept. */
export function once<Key, Value>(
  known: Map<Key, Promise<Value>>,
  key: Key,
  work: () => Promise<Value>,
): Promise<Value> {
  let result = known.get(key);
  if (result === undefined) {
    known.set(key, (result = work()));
    result.catch(() => known.get(key) === result && known.delete(key));
  }
  return result;
}
