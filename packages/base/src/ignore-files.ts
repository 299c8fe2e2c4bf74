import { posix } from "node:path";

/** Each lists, one a line, paths below its own folder that RBS passes over. */
export const IGNORE_FILES: readonly string[] = [".rbsignore", ".bazelignore"];

/** The normalised paths that a folder's ignore files list. `read` gives the text of one, if it is there. */
export function ignoredPaths(read: (name: string) => string | undefined): Set<string> {
  const lines = IGNORE_FILES.flatMap((name) => read(name)?.split(/[\r\n]/) ?? []).map((line) => line.trim());
  const paths = lines.filter((line) => !line.startsWith("#")).map((line) => posix.join(".", line).replace(/\/$/, ""));
  return new Set(paths.filter((path) => path !== "."));
}
