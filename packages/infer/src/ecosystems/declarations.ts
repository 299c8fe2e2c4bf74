/** What all ecosystems read from the calls of the workspace file, and write into new ones. */
import type { Repository } from "../gen/ecosystem.js";
import { folderOf, nameOf } from "../gen/paths.js";

/** The `version` of the first call of a toolchain's rule, if it is a literal. */
export function declaredVersion({ declared }: Repository, rule: string): string | undefined {
  const version = declared?.find((call) => call.rule === rule)?.attributes.version;
  return typeof version === "string" ? version : undefined;
}

/** A file's label as a hub takes it, where all before the colon is the folder. */
export const labelOfPath = (path: string): string => `//${folderOf(path)}:${nameOf(path)}`;

/** The path of the file that a label of the workspace file names. */
export const pathOfLabel = (label: string): string => label.replace(/^(?:@*\/\/)?:?/, "").replace(":", "/");

/** The wish, or else the wish with the first number that makes it free. */
export function freeName(wish: string, taken: ReadonlySet<string | undefined>): string {
  let name = wish;
  for (let count = 2; taken.has(name); count++) name = `${wish}_${count}`;
  return name;
}
