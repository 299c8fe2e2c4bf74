/** The files beside Go's that a package is built from. */
import type { Repository } from "../../gen/ecosystem.js";
import { below, folderOf, join, upwardsFrom } from "../../gen/paths.js";
import { call, file, sum, type Value } from "../../gen/value.js";
import { goMatcher } from "../wildcards.js";
import type { GoFile } from "./packages.js";

const HEADER = /\.(?:h|hh|hpp|hxx|inc)$/;
const FOR_C = /\.(?:c|cc|cpp|cxx|S|sx|a)$/;
const FOR_ANY = /\.(?:s|syso)$/;

/** Assembly, objects and C in the folder, and the headers and archives of the folders below it that have no Go. */
export function nativeSources(folder: string, sources: readonly GoFile[], repository: Repository): string[] {
  const usesC = sources.some((file) => file.usesC);
  const names = repository.filesIn(folder).filter((name) => !/^[._]/.test(name));
  const own = names.filter((name) => FOR_ANY.test(name) || (usesC && FOR_C.test(name)));
  if (!usesC && own.length === 0) return [];
  const hasGo = (place: string): boolean => repository.filesIn(place).some((name) => name.endsWith(".go"));
  const isOurs = (path: string): boolean => upwardsFrom(folderOf(path)).find(hasGo) === folder;
  const shipped = repository
    .filesBelow(folder)
    .filter((path) => (HEADER.test(path) || (usesC && path.endsWith(".a"))) && isOurs(path));
  return [...new Set([...own.map((name) => join(folder, name)), ...shipped])];
}

/** `embedsrcs`. A pattern that matches no tracked file may be for one that is made before the build, so it is a glob. */
export function embeddedFiles(folder: string, files: readonly GoFile[], repository: Repository): Value {
  const paths = new Set<string>();
  const globs: string[] = [];
  for (const pattern of new Set(files.flatMap(({ embeds }) => embeds))) {
    const glob = pattern.replace(/^all:/, "");
    const matches = goMatcher(glob);
    const matched = repository.filesBelow(folder).filter((path) => {
      const inner = below(folder, path);
      const named = [...upwardsFrom(inner)].find((part) => part !== "" && matches(part));
      return named !== undefined && (glob !== pattern || !/\/[._]/.test(inner.slice(named.length)));
    });
    for (const path of matched) paths.add(path);
    if (matched.length === 0 && /^(?!.*(?:\.\.|\*\*))[\w.*@+-]+(?:\/[\w.*@+-]+)*$/.test(glob))
      globs.push(glob, `${glob}/**`);
  }
  const listed = [...paths].sort().map(file);
  if (globs.length === 0) return listed;
  const untracked = call("glob", [globs], { allow_empty: true });
  return listed.length > 0 ? sum(listed, untracked) : untracked;
}
