import { statSync } from "node:fs";
import { relative, sep } from "node:path";

/** Follows links. A path that cannot be looked at is not a file. */
export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** The way from one path to another, with `/` between its parts on every system. */
export function relativePath(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, "/");
}
