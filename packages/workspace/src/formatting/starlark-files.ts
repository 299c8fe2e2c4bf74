import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import type { Environment } from "@rbs/base";
import { decodeText, ignoredPaths } from "@rbs/base/internal";
import { starlarkKindOf } from "@rbs/graph/internal";
import { type GitRules, readGitRules } from "@rbs/search/internal";
import { realPath } from "@rbs/store/internal";

export interface Surroundings {
  /** Of the workspace, if there is one. */
  readonly root?: string | undefined;
  /** It may lie in the workspace, and other projects' BUILD files in it must stay as they were downloaded. */
  readonly cacheDirectory: string;
  readonly env: Environment;
}

/** Leaves out links, and folders that are hidden, installed, the cache, or ignored by git or a `.rbsignore`. */
export async function starlarkFilesIn(top: string, { root, cacheDirectory, env }: Surroundings): Promise<string[]> {
  const cache = realPath(cacheDirectory);
  const realTop = realPath(top);
  const visit = (path: string, outer: GitRules, ignoredAbove: readonly string[]): string[] => {
    const folder = join(top, path);
    const entries = readdirSync(folder, { withFileTypes: true });
    const names = entries.map(({ name }) => name);
    const rules = path === "" ? outer : outer.enter(path, names);
    const ignored = [...ignoredAbove, ...ignoredBy(folder)];
    const isLeftOut = (name: string): boolean =>
      name.startsWith(".") ||
      name === "node_modules" ||
      ignored.includes(join(folder, name)) ||
      join(realTop, path, name) === cache ||
      rules.ignores(name, true);
    return entries.flatMap((entry) => {
      if (entry.isFile()) return starlarkKindOf(entry.name) ? join(folder, entry.name) : [];
      return entry.isDirectory() && !isLeftOut(entry.name) ? visit(posix.join(path, entry.name), rules, ignored) : [];
    });
  };
  return visit("", await readGitRules(top, readdirSync(top), env), root === undefined ? [] : ignoredBy(root));
}

function ignoredBy(folder: string): string[] {
  const listed = ignoredPaths((name) => {
    const list = join(folder, name);
    return statSync(list, { throwIfNoEntry: false })?.isFile() ? decodeText(readFileSync(list), list) : undefined;
  });
  return [...listed].map((path) => resolve(folder, path));
}
