import {
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { chmod, copyFile, stat } from "node:fs/promises";
import { dirname, sep } from "node:path";
import { type Digest, type FileContent, sha256 } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { hashFile, hashFileSync, isMissing, readRange, removeTree, withParent } from "./files.js";
import type { Scratch } from "./scratch.js";
import type { Usage } from "./upkeep/usage.js";

/** Up to this size, blocking calls cost less than the round trips to the thread pool would. */
const SMALL_BYTES = 1 << 20;
/** Opening a named pipe for reading would otherwise wait for a writer. */
const READ = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);
const NO_THROW = { throwIfNoEntry: false } as const;

/** The bytes that a digest names are neither at their origin nor in the store. Whatever made them must run again. */
export class StaleContentError extends Error {
  override readonly name: string = "StaleContentError";
  readonly content: FileContent;

  constructor(content: FileContent) {
    super(
      content.origin === undefined
        ? `the content store has lost ${content.digest}`
        : `\`${content.origin}\` changed after it was read`,
    );
    this.content = content;
  }
}

/** Files named by their digest. Each is read-only, appears whole or not at all, and is checked whenever it is read. */
export class Blobs {
  readonly #root: string;
  readonly #scratch: Scratch;
  readonly #usage: Usage;
  /** Whether the umask lets a new file have the mode asked for, which saves a call for each copy. Learnt from the first. */
  #umaskIsHarmless: boolean | undefined;
  /** Present once a damaged file has been met. From then on none counts as stored until it has been hashed. */
  #sound: Set<Digest> | undefined;

  /** @internal */
  constructor(root: string, scratch: Scratch, usage: Usage) {
    this.#usage = usage;
    this.#root = root + sep;
    this.#scratch = scratch;
  }

  path(digest: Digest): string {
    return this.#root + digest.slice(0, 2) + sep + digest;
  }

  has(digest: Digest): boolean {
    return existsSync(this.path(digest)) && this.#isSound(digest);
  }

  /**
   * Whether the file's bytes are neither stored nor at an origin on this machine, as when only a server has them.
   * @internal
   */
  lacks(content: FileContent): boolean {
    return content.origin === undefined && !this.has(content.digest);
  }

  put(bytes: Uint8Array | string, executable = false): FileContent {
    const data = typeof bytes === "string" ? Buffer.from(bytes) : bytes;
    const content: FileContent = { kind: "file", digest: sha256(data), size: data.length, executable };
    if (!this.#holds(content)) this.#write(content, data);
    return content;
  }

  /** Stores a file. `move` allows taking the file itself, unless it has other links; it may also be left. */
  async putFile(path: string, options: { move?: boolean } = {}): Promise<FileContent> {
    const { descriptor, movable } = openToStore(path, options.move === true);
    let facts: Stats;
    try {
      facts = fstatSync(descriptor);
      if (!facts.isFile()) throw new Error(`\`${path}\` is not a regular file`);
      if (facts.size <= SMALL_BYTES) {
        const data = readRange(descriptor, 0, facts.size);
        const content: FileContent = {
          kind: "file",
          digest: sha256(data),
          size: data.length,
          executable: isExecutable(facts),
        };
        if (this.#holds(content)) return content;
        if (!(movable && facts.nlink === 1 && this.#take(path, content))) this.#write(content, data);
        return content;
      }
    } finally {
      closeSync(descriptor);
    }
    const executable = isExecutable(facts);
    if (movable && facts.nlink === 1) {
      const content: FileContent = { kind: "file", ...(await hashFile(path)), executable };
      if (this.#take(path, content)) return content;
    }
    return this.#putCopy(path, executable);
  }

  /** The bytes, from `content.origin` or else the store. Throws `StaleContentError` if neither has them. */
  read(content: FileContent): Buffer {
    const original = content.origin === undefined ? undefined : readExactly(content.origin, content);
    if (original !== undefined) return original;
    const stored = readExactly(this.path(content.digest), content);
    if (stored !== undefined) return stored;
    this.#discard(content);
    throw new StaleContentError(content);
  }

  /** The stored file, for a reader that takes a path. It is checked as by `read`, and kept until the command ends. */
  async locate(content: FileContent): Promise<string> {
    this.#usage.holdForWork(content.digest);
    const path = this.path(content.digest);
    const found = await hashFile(path).catch((error: unknown) =>
      isUnreadable(error) ? undefined : Promise.reject(error),
    );
    if (found?.digest === content.digest) return path;
    this.#discard(content);
    throw new StaleContentError(content);
  }

  /**
   * Makes a new file, 0644 or 0755, that shares no inode with the store or with a file that it replaces. The bytes are
   * checked as by `read`. Returns undefined when it has already finished, as it has for a small file.
   */
  copyOut(content: FileContent, destination: string): Promise<void> | undefined {
    const mode = content.executable ? 0o755 : 0o644;
    if (content.size > SMALL_BYTES) return this.#copyOutLarge(content, destination, mode);
    const data = this.read(content);
    const descriptor = createFile(destination, mode);
    try {
      this.#umaskIsHarmless ??= (fstatSync(descriptor).mode & 0o777) === mode;
      if (!this.#umaskIsHarmless) fchmodSync(descriptor, mode);
      writeFileSync(descriptor, data);
    } finally {
      closeSync(descriptor);
    }
    return undefined;
  }

  async #copyOutLarge(content: FileContent, destination: string, mode: number): Promise<void> {
    const stored = this.path(content.digest);
    mkdirSync(dirname(destination), { recursive: true });
    for (const source of content.origin === undefined ? [stored] : [content.origin, stored]) {
      const facts = await stat(source).catch(() => undefined);
      if (!facts?.isFile() || facts.size !== content.size) continue;
      unlinkIfPresent(destination);
      try {
        await copyFile(source, destination, constants.COPYFILE_FICLONE);
      } catch (error) {
        if (isMissing(error) && !existsSync(source)) continue;
        throw error;
      }
      await chmod(destination, mode);
      // The copy is what gets checked: the source could change between a check and the copying.
      if ((await hashFile(destination)).digest === content.digest) return;
      unlinkIfPresent(destination);
    }
    this.#discard(content);
    throw new StaleContentError(content);
  }

  async #putCopy(path: string, executable: boolean): Promise<FileContent> {
    const directory = this.#scratch.directory();
    try {
      const copy = `${directory}${sep}blob`;
      await copyFile(path, copy, constants.COPYFILE_FICLONE);
      await chmod(copy, 0o444);
      const content: FileContent = { kind: "file", ...(await hashFile(copy)), executable };
      this.#publish(copy, content);
      return content;
    } finally {
      removeTree(directory);
    }
  }

  #holds(content: FileContent): boolean {
    return statSync(this.path(content.digest), NO_THROW)?.size === content.size && this.#isSound(content.digest);
  }

  /** Damage seldom comes alone, and a build that met it one file at a time would have to start again for each. */
  #discard({ digest, origin }: FileContent): void {
    if (existsSync(this.path(digest))) this.#sound = new Set();
    else if (origin === undefined) this.#usage.holdContent();
    removeTree(this.path(digest));
  }

  #isSound(digest: Digest): boolean {
    if (this.#sound === undefined || this.#sound.has(digest)) return true;
    try {
      if (hashFileSync(this.path(digest)).digest !== digest) return false;
    } catch (error) {
      if (systemErrorCode(error) === undefined) throw error;
      return false;
    }
    this.#sound.add(digest);
    return true;
  }

  #write(content: FileContent, data: Uint8Array): void {
    for (let attempt = 1; ; attempt++) {
      const temporary = this.#scratch.name();
      try {
        withParent(temporary, () => writeFileSync(temporary, data, { flag: "wx", mode: 0o444 }));
        this.#publish(temporary, content);
        return;
      } catch (error) {
        removeTree(temporary);
        // A missing path here means that the cache is being deleted.
        if (!isMissing(error) || attempt === 5) throw error;
      }
    }
  }

  /** False, with the file still in place, where it cannot be moved: it is on another disk, or is not ours. */
  #take(path: string, { digest, size }: FileContent): boolean {
    const destination = this.path(digest);
    try {
      withParent(destination, () => renameSync(path, destination));
    } catch {
      return false;
    }
    this.#usage.noteAdded(size);
    try {
      chmodSync(destination, 0o444);
    } catch (error) {
      if (!isMissing(error) && systemErrorCode(error) !== "EPERM") throw error;
    }
    return true;
  }

  #publish(temporary: string, { digest, size }: FileContent): void {
    this.#usage.noteAdded(size);
    const destination = this.path(digest);
    try {
      withParent(destination, () => renameSync(temporary, destination));
    } catch (error) {
      // Windows does not rename over a read-only file.
      if (systemErrorCode(error) !== "EPERM") throw error;
      removeTree(destination);
      renameSync(temporary, destination);
    }
  }
}

function isExecutable(facts: Stats): boolean {
  return (facts.mode & 0o100) !== 0;
}

function openToStore(path: string, move: boolean): { descriptor: number; movable: boolean } {
  if (move) {
    try {
      return { descriptor: openSync(path, READ | (constants.O_NOFOLLOW ?? 0)), movable: true };
    } catch (error) {
      const code = systemErrorCode(error);
      if (code === "EACCES") chmodSync(path, statSync(path).mode | 0o400);
      else if (code !== "ELOOP") throw error;
    }
  }
  return { descriptor: openSync(path, READ), movable: false };
}

function isUnreadable(error: unknown): boolean {
  return isMissing(error) || ["EISDIR", "ELOOP", "EACCES", "ESPIPE", "ENXIO"].includes(systemErrorCode(error) ?? "");
}

/** Undefined unless the file has just the bytes of `content`. */
function readExactly(path: string, content: FileContent): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, READ);
    const data = readOnce(descriptor, content.size);
    return sha256(data) === content.digest ? data : undefined;
  } catch (error) {
    if (isUnreadable(error)) return undefined;
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Asks for one byte more than `size`, so that a single call also shows a file that has grown. */
function readOnce(descriptor: number, size: number): Buffer {
  if (size > SMALL_BYTES) return readRange(descriptor, 0, size + 1);
  const buffer = Buffer.allocUnsafe(size + 1);
  const count = readSync(descriptor, buffer, 0, size + 1, 0);
  return count >= size ? buffer.subarray(0, count) : readRange(descriptor, 0, size + 1);
}

function createFile(path: string, mode: number): number {
  try {
    return withParent(path, () => openSync(path, "wx", mode));
  } catch (error) {
    if (systemErrorCode(error) !== "EEXIST") throw error;
    unlinkSync(path);
    return openSync(path, "wx", mode);
  }
}

function unlinkIfPresent(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
}
