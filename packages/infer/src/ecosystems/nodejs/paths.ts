/** Paths from the workspace root, which is "", and what their names suggest. */
import { posix } from "node:path";

export { folderOf, nameOf, upwardsFrom as upwards } from "../../gen/paths.js";

export const CODE = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** Holds inputs of tests, which may be broken on purpose. */
export const FIXTURES = /(?:^|\/)_*(?:fixtures?|test-?fixtures?|test-?data|snapshots|file_snapshots)_*\//;

/** Holds what a project shows or measures, and what its users do not get. */
export const SHOWCASE =
  /(?:^|\/)(?:examples?|samples?|demos?|playgrounds?|sandbox(?:es)?|docs?|documentation|website|bench(?:marks?)?|e2e|integrations?)\//;

export function join(folder: string, path: string): string {
  return posix.join(folder, path).replace(/^\.\/?$|\/$/, "");
}

/** The way to `path` from a folder. */
export function from(folder: string, path: string): string {
  if (folder === "") return path;
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : posix.relative(`/${folder}`, `/${path}`);
}

/** The strings in a value of JSON, at any depth. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

export function memoized<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}
