import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { RbsError } from "@rbs/base";
import { checkTextSize, decodeLeniently, systemErrorCode } from "@rbs/base/internal";
import { type DirectoryEntry, Disk, type DiskChanges } from "@rbs/watch";

export type Decode = (bytes: Buffer, path: string) => string;

/** The workspace's files, read so that `changes` tells which to read again. */
export class Files {
  readonly root: string;
  readonly #disk: Disk;

  constructor(root: string, watch: boolean) {
    this.root = root;
    this.#disk = new Disk({ root, watch, cookieDirectory: `${root}/.rbs/cookies` });
  }

  changes(): Promise<DiskChanges> {
    return this.#disk.changes();
  }

  list(folder: string): readonly DirectoryEntry[] {
    return this.#disk.list(folder) ?? [];
  }

  /** Whether there is such a file. From now on a change to it is told. */
  watch(path: string): boolean {
    return this.#disk.stat(path).kind === "file";
  }

  bytes(path: string): Buffer | undefined {
    const state = this.#disk.stat(path);
    if (state.kind !== "file") return undefined;
    checkTextSize(state.size, path);
    try {
      return readFileSync(`${this.root}/${path}`);
    } catch (cause) {
      const code = systemErrorCode(cause);
      if (code === undefined) throw cause;
      if (code === "ENOENT") return undefined;
      throw new RbsError("UNREADABLE_PATH", `\`${path}\` cannot be read (${code})`, {
        hint: "check its permissions",
        cause,
      });
    }
  }

  text(path: string, decode: Decode = decodeLeniently): string | undefined {
    const bytes = this.bytes(path);
    return bytes && decode(bytes, path);
  }

  close(): void {
    this.#disk.close();
  }
}

/**
 * A source may be in any encoding that its language allows, and a test's data in any at all, so none is refused. Mostly
 * only ASCII matters here. Latin-1 is what Java's properties are in.
 */
export function decodeSource(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le", 2);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return bytes.toString(
    isUtf8(bytes) ? "utf8" : "latin1",
    bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0,
  );
}
