import { readFileSync } from "node:fs";
import { type Location, RbsError } from "@rbs/base";
import { decodeText, linesOf, systemErrorCode } from "@rbs/base/internal";
import { hideSecrets } from "../login.js";

/** The bytes of a user's file, or nothing if there is none. `shown` is what errors call it. */
export function readIfPresent(path: string, shown: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (cause) {
    const code = systemErrorCode(cause);
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    if (code === undefined) throw cause;
    const reason = code === "EISDIR" ? "it is a folder" : code === "EACCES" ? "permission denied" : code;
    throw new RbsError("UNREADABLE_FILE", `\`${shown}\` cannot be read: ${reason}`, { cause });
  }
}

/** A settings file whose parser keeps no positions, so its lines are found again by their text. */
export class Document {
  private readonly lines: readonly string[];

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    this.lines = linesOf(text, file, { lines: 1_000_000, width: 1_000_000 });
  }

  static read(path: string, shown: string): Document | undefined {
    const bytes = readIfPresent(path, shown);
    return bytes && new Document(shown, decodeText(bytes, shown));
  }

  at(line: number): Location {
    return { file: this.file, line, text: hideSecrets(this.lines[line - 1] ?? "") };
  }

  /** The line of the last of `words`, each looked for as a whole word from the line of the one before. */
  locate(...words: readonly string[]): Location {
    let start = 0;
    for (const word of words) {
      const escaped = word.replace(/[^\w\s-]/g, (mark) => (mark === '"' ? '\\\\?"' : `\\${mark}`));
      const pattern = new RegExp(`^(?!\\s*#).*?(?<![\\w-])${escaped}(?![\\w-])`);
      const found = this.lines.findIndex((line, index) => index >= start && pattern.test(line));
      if (found !== -1) start = found;
    }
    return this.at(start + 1);
  }
}

/** Gives an error of `work` the location, unless it has one. */
export function located<Result>(location: Location | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RbsError ? error.with({ location }) : error;
  }
}
