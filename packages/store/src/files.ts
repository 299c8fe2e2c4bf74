import { createHash, randomBytes } from "node:crypto";
import {
  chmodSync,
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { Digest } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";

export const CHUNK_BYTES: number = 1 << 20;

/** Whether an error says that a path, or a folder on the way to it, is not there. */
export function isMissing(error: unknown): boolean {
  const code = systemErrorCode(error);
  return code === "ENOENT" || code === "ENOTDIR";
}

export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Resolves links in as much of the path as exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPath(parent), basename(path));
  }
}

/** Runs `create`, which makes `path`. The folder is made only when it turns out to be missing, which saves a call. */
export function withParent<T>(path: string, create: () => T): T {
  try {
    return create();
  } catch (error) {
    if (systemErrorCode(error) !== "ENOENT") throw error;
    mkdirSync(dirname(path), { recursive: true });
    return create();
  }
}

/** Readers see the old file or the new one, never a part. Missing folders are made. */
export function writeFileAtomic(path: string, data: string | Uint8Array, options: { mode?: number } = {}): void {
  const temporary = join(dirname(path), `.rbs-${randomBytes(6).toString("hex")}.tmp`);
  try {
    withParent(temporary, () => writeFileSync(temporary, data, { flag: "wx", mode: options.mode ?? 0o666 }));
    if (options.mode !== undefined) chmodSync(temporary, options.mode);
    patiently(() => renameSync(temporary, path));
  } catch (error) {
    removeTree(temporary);
    throw error;
  }
}

const HELD_OPEN = ["EPERM", "EACCES", "EBUSY"];
const LONGEST_PAUSE_MS = 640;

/** Windows refuses a rename while any program has one of the files open, as a virus scanner has just after a write. */
export function patiently(rename: () => void, system: NodeJS.Platform = process.platform): void {
  for (let pauseMs = 5; ; pauseMs *= 2) {
    try {
      return rename();
    } catch (error) {
      const mayPass = system === "win32" && HELD_OPEN.includes(systemErrorCode(error) ?? "");
      if (!mayPass || pauseMs > LONGEST_PAUSE_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
}

/** `rm -rf` that copes with read-only folders. Links are not followed, and a missing path is no error. */
export function removeTree(path: string): void {
  try {
    const facts = lstatSync(path, { throwIfNoEntry: false });
    // In some releases of Node 24, `rmSync` leaves a dangling link in place.
    if (facts?.isDirectory()) rmSync(path, { recursive: true, force: true });
    else if (facts) unlinkSync(path);
  } catch (error) {
    if (isMissing(error)) return;
    // Releases differ in the code that they give for a folder that may not be written.
    openFolders(path);
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  }
}

function openFolders(path: string): void {
  try {
    if (!lstatSync(path).isDirectory()) return;
    chmodSync(path, 0o700);
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      if (entry.isDirectory()) openFolders(join(path, entry.name));
    }
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
}

export interface Hashed {
  readonly digest: Digest;
  readonly size: number;
}

export async function hashFile(path: string): Promise<{ digest: Digest; size: number }> {
  const file = await open(path, "r");
  try {
    const hash = createHash("sha256");
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let size = 0; ; ) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return { digest: hash.digest("hex") as Digest, size };
      hash.update(buffer.subarray(0, bytesRead));
      size += bytesRead;
    }
  } finally {
    await file.close();
  }
}

export function hashFileSync(path: string): Hashed {
  const descriptor = openSync(path, "r");
  try {
    const hash = createHash("sha256");
    const buffer = Buffer.allocUnsafe(1 << 16);
    for (let size = 0; ; ) {
      const count = readSync(descriptor, buffer, 0, buffer.length, null);
      if (count === 0) return { digest: hash.digest("hex") as Digest, size };
      hash.update(buffer.subarray(0, count));
      size += count;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Up to `length` bytes from `position`; fewer only where the file ends. */
export function readRange(descriptor: number, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  let filled = 0;
  while (filled < length) {
    const count = readSync(descriptor, buffer, filled, length - filled, position + filled);
    if (count === 0) break;
    filled += count;
  }
  return buffer.subarray(0, filled);
}
