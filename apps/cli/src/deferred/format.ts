import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { compareText, decodeText, type Diagnostic, encodeLike, RbsError, systemErrorCode } from "@rbs/base";
import { formatStarlark } from "@rbs/dsl";
import { starlarkKindOf } from "@rbs/graph";
import { realPath, writeFileAtomic } from "@rbs/store";
import { isFile } from "../is-file.js";
import { unifiedDiff } from "./unified-diff.js";

export interface Formatting {
  /** How many files were read. */
  readonly checked: number;
  /** Those that were not formatted, by their paths from `directory`. Only a check gives diffs. */
  readonly changed: readonly { readonly path: string; readonly diff?: string }[];
  readonly errors: readonly Diagnostic[];
}

/** Formats the files that are named, whatever their names, and the Starlark files in the folders that are. */
export function formatPaths(paths: readonly string[], options: { directory: string; check: boolean }): Formatting {
  const { directory, check } = options;
  const errors: Diagnostic[] = [];
  const shown = (path: string): string => relative(directory, path).replaceAll(sep, "/") || ".";
  const attempt = <Result>(path: string, work: () => Result[]): Result[] => {
    try {
      return work();
    } catch (error) {
      errors.push(diagnosticOf(error, shown(path)));
      return [];
    }
  };
  const found = paths
    .map((path) => resolve(directory, path))
    .flatMap((path) => attempt(path, () => (statSync(path).isDirectory() ? starlarkFilesIn(path, []) : [path])));
  const files = [...new Set(found)].sort(compareText);
  const changed = files.flatMap((file) =>
    attempt(file, () => {
      const path = shown(file);
      const bytes = readFileSync(file);
      const text = decodeText(bytes, path);
      const kind = (starlarkKindOf(basename(file)) ?? "module") === "module" ? "module" : "build";
      const formatted = formatStarlark(text, { file: path, kind });
      if (formatted === text) return [];
      if (check) {
        const mark = hasUtf8Mark(bytes) ? "\ufeff" : "";
        return [{ path, diff: unifiedDiff(path, mark + text, mark + formatted) }];
      }
      writeFileAtomic(realPath(file), encodeLike(bytes, formatted), { mode: statSync(file).mode & 0o777 });
      return [{ path }];
    }),
  );
  return { checked: files.length, changed, errors };
}

/** Leaves out links, hidden folders, installed packages and the folders that a `.rbsignore` on the way names. */
function starlarkFilesIn(folder: string, ignoredAbove: readonly string[]): string[] {
  const lists = [".rbsignore", ".bazelignore"].map((name) => join(folder, name)).filter(isFile);
  const lines = lists.flatMap((list) => decodeText(readFileSync(list), list).split(/[\r\n]/));
  const ignored = [...ignoredAbove, ...lines.map((line) => resolve(folder, `./${line.trim()}`))];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isFile()) return starlarkKindOf(entry.name) ? path : [];
    const isLeftOut = entry.name.startsWith(".") || entry.name === "node_modules" || ignored.includes(path);
    return entry.isDirectory() && !isLeftOut ? starlarkFilesIn(path, ignored) : [];
  });
}

const hasUtf8Mark = (bytes: Buffer): boolean => bytes.toString("hex", 0, 3) === "efbbbf";

function diagnosticOf(error: unknown, path: string): Diagnostic {
  if (error instanceof RbsError) return error.toJSON();
  const code = systemErrorCode(error);
  if (!code) throw error;
  const reason = code === "ENOENT" ? "there is no such file or folder" : `the system says ${code}`;
  return {
    code: "CANNOT_FORMAT",
    message: `cannot format \`${path}\`: ${reason}`,
    hint: "check its path and its mode",
  };
}
