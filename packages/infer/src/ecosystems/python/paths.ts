import { posix } from "node:path";
import { upwardsFrom } from "../../gen/paths.js";

export { folderOf, join as inFolder, nameOf } from "../../gen/paths.js";

/** A path that a settings file wrote, from the workspace root. */
export function joined(folder: string, written: string): string {
  return posix.join(folder, written).replace(/^\.\/?$|\/$/, "");
}

export function isWithin(path: string, folder: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

export function pathFrom(folder: string, path: string): string {
  return posix.relative(`/${folder}`, `/${path}`) || ".";
}

/** The folder itself, and then each above it, up to the root. */
export function upFrom(folder: string): string[] {
  return [...upwardsFrom(folder)];
}

/** As Python's `fnmatch`, in which `*` also matches `/`. */
export function wildcard(pattern: string): RegExp {
  const source = pattern.replace(/\[!?\w[\w-]*\]|[^\w/]/g, (part) => {
    if (part.length > 1) return part.replace("!", "^");
    return part === "*" ? ".*" : part === "?" ? "." : `\\${part}`;
  });
  return new RegExp(`^${source}$`);
}
