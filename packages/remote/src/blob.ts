import { createHash } from "node:crypto";
import { closeSync, constants, openSync, readSync } from "node:fs";
import { type Digest, type FileContent, isDigest, sha256 } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { type Blobs, StaleContentError } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { RemoteFault } from "./fault.js";

const CHUNK_BYTES = 512 * 1024;

export interface BlobId {
  readonly hash: Digest;
  readonly sizeBytes: number;
}

/** Bytes that can be sent, any number of times. */
export interface Blob extends BlobId {
  /** Throws `StaleContentError` in place of the last chunk if the bytes are not those named. */
  chunks(): Iterable<Buffer>;
}

export function idOf({ digest, size }: FileContent): BlobId {
  return { hash: digest, sizeBytes: size };
}

/** A hash becomes a path in the store, so none from a server is used unchecked. */
export function checkedId(given: { readonly hash: string; readonly sizeBytes: number } | undefined): BlobId {
  if (given && isDigest(given.hash) && Number.isSafeInteger(given.sizeBytes) && given.sizeBytes >= 0)
    return { hash: given.hash, sizeBytes: given.sizeBytes };
  throw new RemoteFault("invalid", "it sent a digest that is not SHA-256");
}

export function blobOfBytes(bytes: Buffer): Blob {
  return {
    hash: sha256(bytes),
    sizeBytes: bytes.length,
    *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

export function blobOfFile(content: FileContent, blobs: Blobs): Blob {
  const chunks = (): Iterable<Buffer> =>
    content.size <= CHUNK_BYTES ? [blobs.read(content)] : chunksOfLargeFile(content, blobs);
  return { hash: content.digest, sizeBytes: content.size, chunks };
}

function* chunksOfLargeFile(content: FileContent, blobs: Blobs): Iterable<Buffer> {
  const isStored = content.origin === undefined || blobs.has(content.digest);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(isStored ? blobs.path(content.digest) : content.origin, constants.O_NONBLOCK);
    const hash = createHash("sha256");
    for (let left = content.size; left > 0; ) {
      const buffer = Buffer.allocUnsafe(Math.min(left, CHUNK_BYTES));
      const chunk = buffer.subarray(0, readSync(descriptor, buffer));
      hash.update(chunk);
      left -= chunk.length;
      if (chunk.length === 0 || (left === 0 && hash.digest("hex") !== content.digest)) {
        if (isStored) removeTree(blobs.path(content.digest));
        throw new StaleContentError(content);
      }
      yield chunk;
    }
  } catch (error) {
    throw systemErrorCode(error) ? new StaleContentError(content) : error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
