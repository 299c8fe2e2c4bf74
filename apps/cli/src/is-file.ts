import { statSync } from "node:fs";

/** Follows links. A path that cannot be looked at is not a file. */
export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}
