/** Paths as messages and locks show them: with `/` between their parts on every system. */
import * as hostPaths from "node:path";

type Paths = Pick<typeof hostPaths, "dirname" | "isAbsolute" | "join" | "normalize" | "sep">;

export function normalPath(path: string, paths: Paths = hostPaths): string {
  return paths.normalize(path).replaceAll(paths.sep, "/");
}

/** What `path` means when it is written in `file`. */
export function pathBeside(file: string, path: string, paths: Paths = hostPaths): string {
  return normalPath(paths.isAbsolute(path) ? path : paths.join(paths.dirname(file), path), paths);
}
