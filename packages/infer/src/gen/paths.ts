/** Paths from the workspace root, which is "". They have `/` between their parts on every system. */
import { posix } from "node:path";

export const join = (folder: string, name: string): string => (folder === "" ? name : `${folder}/${name}`);

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));

export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** The rest of a path that lies below `folder`. */
export const below = (folder: string, path: string): string => (folder === "" ? path : path.slice(folder.length + 1));

export const isWithin = (folder: string, path: string): boolean =>
  folder === "" || (path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/"));

/** A path, and then each folder above it, ending with the root. */
export function upwardsFrom(path: string): string[] {
  const found: string[] = [];
  for (let folder = path; folder !== ""; folder = folderOf(folder)) found.push(folder);
  return [...found, ""];
}

/** Where a path leads that a file in `folder` wrote, with its `.` and `..`. It starts with `..` if that is outside. */
export const resolvePath = (folder: string, written: string): string =>
  posix.join(folder, written).replace(/^\.\/?$|\/$/, "");

/** The way to a path from a folder, which is "" if they are the same. */
export function pathFrom(folder: string, path: string): string {
  const isBelow = folder === "" || path.startsWith(`${folder}/`);
  return isBelow ? below(folder, path) : posix.relative(`/${folder}`, `/${path}`);
}

/** The same way as a command or a settings file takes it: normalised, and "." in place of "". */
export const relativeTo = (folder: string, path: string): string => posix.relative(`/${folder}`, `/${path}`) || ".";

/** Those of the sorted `paths` that lie below a folder. */
export function sliceBelow(paths: readonly string[], folder: string): readonly string[] {
  const firstFrom = (bound: string): number => {
    let low = 0;
    for (let high = paths.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (paths[middle]! < bound) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  // `0` is the character after `/`.
  return folder === "" ? paths : paths.slice(firstFrom(`${folder}/`), firstFrom(`${folder}0`));
}
