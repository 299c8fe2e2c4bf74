/** `go.sum`, and the checksums that it holds. */
import { createHash } from "node:crypto";
import { join } from "node:path";
import { type Location, RbsError, sha256 } from "@rbs/base";
import { linesOf } from "@rbs/base/internal";
import { filesBelow, hashFile } from "@rbs/store/internal";
import { formatModule, GO_FILE_LIMITS, isVersion, type Module } from "./module.js";

/** What a download must hash to. */
export interface Expected {
  readonly sum: string;
  /** The file that says so. */
  readonly source: string;
  readonly location?: Location | undefined;
  /** What to do if the download differs, and is right. */
  readonly remedy: string;
}

export const isSum = (text: string): boolean => /^h1:[A-Za-z0-9+/]{43}=$/.test(text);

/** By `PATH@VERSION` for a module's files, and `PATH@VERSION/go.mod` for that one. */
export function parseSums(text: string, file: string): Map<string, Expected> {
  const sums = new Map<string, Expected>();
  const remedy = "delete that line, and run `go mod tidy`";
  for (const [index, line] of linesOf(text, file, GO_FILE_LIMITS).entries()) {
    const [path = "", version = "", sum = "", ...more] = line.trim().split(/\s+/);
    if (path === "") continue;
    const location = { file, line: index + 1 };
    const bad = (problem: string): RbsError =>
      new RbsError("BAD_GO_SUM", `\`${file}\` cannot be read: ${problem}`, { location, hint: remedy });
    if (more.length > 0 || !isVersion(version.replace(/\/go\.mod$/, "")) || !/^h\d+:/.test(sum))
      throw bad("a line must be a module's path, its version and a checksum");
    if (!sum.startsWith("h1:")) continue;
    const key = formatModule({ path, version });
    if ((sums.get(key)?.sum ?? sum) !== sum) throw bad(`it has two checksums for \`${key}\``);
    sums.set(key, { sum, source: file, location, remedy });
  }
  return sums;
}

/** The paths of all the files below a folder. */
export function filesIn(directory: string): string[] {
  return filesBelow(directory).sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
}

const sumOfLines = (lines: readonly string[]): string =>
  `h1:${createHash("sha256").update(lines.join("")).digest("base64")}`;

export const sumOfModFile = (bytes: Uint8Array): string => sumOfLines([`${sha256(bytes)}  go.mod\n`]);

export async function sumOfFolder(directory: string, module: Module): Promise<string> {
  const lines: string[] = [];
  for (const path of filesIn(directory))
    lines.push(`${(await hashFile(join(directory, path))).digest}  ${formatModule(module)}/${path}\n`);
  return sumOfLines(lines);
}

export function verify(what: string, actual: string, { sum, source, location, remedy }: Expected): void {
  if (actual === sum) return;
  throw new RbsError("DIGEST_MISMATCH", `${what} does not have the checksum that \`${source}\` gives it`, {
    location,
    detail: `expected ${sum}\n     got ${actual}`,
    hint: `nothing was used; if you trust the download, ${remedy}`,
  });
}
