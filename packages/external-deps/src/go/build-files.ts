/** The BUILD files of a hub. Which files and imports of a package count is for the rules to say. */
import { posix } from "node:path";
import { groupBy } from "@rbs/base/internal";
import { macroCalls } from "../macro-calls.js";
import type { BuildList } from "./build-list.js";
import { longNameOf, shortNameOf } from "./module.js";

/** For each plain name, the import path that it stands for. A name that two modules could have is left out. */
export function plainNamesOf({ modules, names }: BuildList): Map<string, string> {
  const paths = modules.map(({ path }) => path);
  const tops = new Set(paths.map((path) => path.split("/")[0]));
  const found = new Map(names);
  for (const nameOf of [longNameOf, shortNameOf]) {
    for (const [name, [path, other]] of groupBy(paths, nameOf))
      if (other === undefined && !found.has(name) && !tops.has(name)) found.set(name, path!);
  }
  return found;
}

export function buildFile(macro: string, values: object): string {
  return macroCalls("@rbs//go/private/external.rbs", macro, [values]);
}

/** The folders of a module that hold a package, each with whether that is a program. */
export function packagesIn(files: readonly string[], read: (path: string) => string): Map<string, boolean> {
  const packages = new Map<string, boolean>();
  for (const path of files) {
    if (!path.endsWith(".go") || /_test\.go$|(?:^|\/)(?:[._][^/]*$|testdata\/)/.test(path)) continue;
    const folder = posix.dirname(path).replace(/^\.$/, "");
    if (packages.get(folder) === false) continue;
    const text = read(path);
    if (/^\/\/(?:go:build| \+build) .*(?<![!\w])(?:ignore|generate|tools)\b/m.test(text)) continue;
    packages.set(folder, /^package main\b/m.test(text.replace(/\/\*[\s\S]*?\*\//g, "")));
  }
  return packages;
}

/** The files that are mounted at a module's import path, and at each of its plain names. */
export function moduleBuildFiles(module: string, packages: ReadonlyMap<string, boolean>, language?: string) {
  const folders = [...new Set(["", ...packages.keys()])];
  return new Map(
    folders.map((folder) => {
      const kind = packages.has(folder) ? (packages.get(folder) ? "program" : "library") : "";
      const values = { module, folder, kind, ...(folder === "" && { below: folders.slice(1), language }) };
      return [posix.join(folder, "BUILD.rbs"), buildFile("go_package_targets", values)];
    }),
  );
}
