import { readFileSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { type Diagnostic, RbsError } from "@rbs/base";
import { compareText, decodeText, encodeLike, relativePath, systemErrorCode } from "@rbs/base/internal";
import { formatStarlark } from "@rbs/dsl";
import { starlarkKindOf } from "@rbs/graph/internal";
import { realPath, writeFileAtomic } from "@rbs/store/internal";
import { type Surroundings, starlarkFilesIn } from "./starlark-files.js";

export interface FormatRequest extends Surroundings {
  /** Files and folders, from `directory`. */
  readonly paths: readonly string[];
  readonly directory: string;
  /** Write nothing. */
  readonly check: boolean;
}

export interface Formatting {
  /** How many files were read. */
  readonly checked: number;
  /** Those that were not formatted, by their paths from `directory`. The texts keep a UTF-8 byte order mark. */
  readonly changed: readonly { readonly path: string; readonly before: string; readonly after: string }[];
  readonly errors: readonly Diagnostic[];
}

/** Formats the files that are named, whatever their names, and the Starlark files in the folders that are. */
export async function formatFiles(request: FormatRequest): Promise<Formatting> {
  const { directory, check } = request;
  const errors: Diagnostic[] = [];
  const shown = (path: string): string => relativePath(directory, path) || ".";
  const each = async <Result>(paths: readonly string[], work: (path: string) => Result[] | Promise<Result[]>) => {
    const results: Result[][] = [];
    for (const path of paths) {
      try {
        results.push(await work(path));
      } catch (error) {
        errors.push(diagnosticOf(error, shown(path)));
      }
    }
    return results.flat();
  };
  const named = request.paths.map((path) => resolve(directory, path));
  const found = await each(named, (path) => (statSync(path).isDirectory() ? starlarkFilesIn(path, request) : [path]));
  const files = [...new Set(found)].sort(compareText);
  const changed = await each(files, (file) => {
    const path = shown(file);
    const bytes = readFileSync(file);
    const text = decodeText(bytes, path);
    const kind = (starlarkKindOf(basename(file)) ?? "module") === "module" ? "module" : "build";
    const formatted = formatStarlark(text, { file: path, kind });
    if (formatted === text) return [];
    if (!check) writeFileAtomic(realPath(file), encodeLike(bytes, formatted), { mode: statSync(file).mode & 0o777 });
    const mark = bytes.toString("hex", 0, 3) === "efbbbf" ? "\ufeff" : "";
    return [{ path, before: mark + text, after: mark + formatted }];
  });
  return { checked: files.length, changed, errors };
}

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
