import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

let library: ReadonlyMap<string, string> | undefined;

/** The files of `@rbs`, by path. Each folder of `compat/` stands in for the repository of that name. */
export function readLibrary(): ReadonlyMap<string, string> {
  if (library) return library;
  const top = fileURLToPath(new URL("./library/", import.meta.url));
  const paths = readdirSync(top, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.parentPath.endsWith("__pycache__"))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  library = new Map(paths.map((path) => [relative(top, path).replaceAll(sep, "/"), readFileSync(path, "utf8")]));
  return library;
}
