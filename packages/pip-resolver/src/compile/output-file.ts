import { existsSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { RbsError } from "@rbs/base";
import { decodeLeniently, encodeLike, systemErrorCode } from "@rbs/base/internal";
import { writeFileAtomic } from "@rbs/store/internal";
import { readIfPresent } from "../inputs/document.js";

/** The file that a lock goes to. It may be a link, which stays one, or a device. */
export class OutputFile {
  readonly path: string;
  readonly isDevice: boolean;
  /** What it held when the work began. */
  readonly bytes: Buffer | undefined;

  constructor(
    readonly shown: string,
    directory: string,
  ) {
    this.path = resolve(directory, shown);
    const facts = existsSync(this.path) ? statSync(this.path) : undefined;
    this.isDevice = facts !== undefined && !facts.isFile() && !facts.isDirectory();
    this.bytes = this.isDevice ? undefined : readIfPresent(this.path, shown);
  }

  is(path: string): boolean {
    return this.bytes !== undefined && existsSync(path) && realpathSync(path) === realpathSync(this.path);
  }

  /** However git or an editor has saved it since. */
  holds(text: string): boolean {
    return (
      this.bytes !== undefined &&
      decodeLeniently(this.bytes, this.shown).replaceAll("\r\n", "\n").trimEnd() === text.trimEnd()
    );
  }

  /** Leaves a file that is up to date untouched, so that its time does not start a rebuild. */
  write(text: string): void {
    if (this.holds(text)) return;
    try {
      if (this.isDevice) writeFileSync(this.path, text);
      else if (!existsSync(this.path)) writeFileAtomic(this.path, text);
      else
        writeFileAtomic(realpathSync(this.path), encodeLike(this.bytes, text), {
          mode: statSync(this.path).mode & 0o777,
        });
    } catch (cause) {
      const code = systemErrorCode(cause);
      if (code === undefined) throw cause;
      const reason = code === "EACCES" ? "permission denied" : code === "ENOTDIR" ? "its folder is a file" : code;
      throw new RbsError("UNWRITABLE_FILE", `\`${this.shown}\` cannot be written: ${reason}`, { cause });
    }
  }
}
