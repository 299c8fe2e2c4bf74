/** What a `package.json` asks for, and which workspaces it has. */
import { fieldsOf } from "@rbs/base/internal";
import { minimatch } from "minimatch";
import type { UserFiles } from "../ecosystem.js";
import { pathFrom, readJson } from "./documents.js";
import { type Fields, textEntries, textsOf } from "./fields.js";

/** In rising order of precedence. */
export const DEPENDENCY_FIELDS = ["peerDependencies", "dependencies", "optionalDependencies", "devDependencies"];

/** Those that a package manager installs unasked, in the same order. */
export const INSTALLED_FIELDS = ["dependencies", "optionalDependencies", "devDependencies"];

export function specifiersOf(manifest: Fields, fields: readonly string[] = DEPENDENCY_FIELDS): Map<string, string> {
  return new Map(fields.flatMap((field) => textEntries(manifest[field])));
}

/** The hint for a file that a person wrote. */
export const MEND = "mend it";

/** Far more than any layout has, and an end to a link that leads to its own folder. */
const DEEPEST_PROJECT = 12;

export function workspacesOf({ workspaces }: Fields): string[] {
  return textsOf(fieldsOf(workspaces).packages ?? workspaces);
}

export function catalogsOf({ catalog, catalogs }: Fields): Fields {
  return { default: catalog, ...fieldsOf(catalogs) };
}

/** The folders with a manifest that a project's patterns for its workspaces name. */
export function membersOf(written: readonly string[], base: string, files: UserFiles): string[] {
  const patterns = (negated: boolean): string[] =>
    written.filter((one) => one.startsWith("!") === negated).map((one) => pathFrom("", one.replace(/^!\/?/, "")));
  const [included, excluded] = [patterns(false), patterns(true)];
  const visit = (folder: string): string[] => {
    const entries = files.list(pathFrom(base, folder)) ?? [];
    const matches = (pattern: string): boolean => minimatch(folder, pattern) || minimatch(`${folder}/`, pattern);
    const isMember = entries.some(({ name }) => name === "package.json") && included.some(matches);
    const inner = entries
      .filter(({ name, kind }) => kind === "directory" && name !== "node_modules" && name !== "bower_components")
      .map(({ name }) => pathFrom(folder, name))
      .filter((path) => path.split("/").length <= DEEPEST_PROJECT)
      .filter((path) => included.some((pattern) => minimatch(path, pattern, { partial: true })));
    return [...(isMember && !excluded.some(matches) ? [pathFrom(base, folder)] : []), ...inner.flatMap(visit)];
  };
  return included.length > 0 ? visit("") : [];
}

/** Nothing if the folder has none. */
export function manifestAt(folder: string, files: UserFiles): Fields | undefined {
  return readJson(files.byPath(pathFrom(folder, "package.json")), MEND);
}
