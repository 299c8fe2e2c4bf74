import { Dict, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import type { GraphScope, Host } from "../host.js";
import { baseName, folderOf, type Label, PackageId, parseLabel } from "../label.js";
import { toTextRecord } from "../values/convert.js";
import { moduleOf } from "./module.js";

const LIBRARY = PackageId.of("rbs", "");
const PRELUDE = LIBRARY.label("prelude.rbs");

const builtInRepositories = new WeakMap<object, ReadonlyMap<string, ReadonlyMap<string, string>>>();

/** The files of `@rbs` and of each repository that it stands in for. */
export function builtInRepositoriesOf({ library }: Host): ReadonlyMap<string, ReadonlyMap<string, string>> {
  const known = builtInRepositories.get(library);
  if (known) return known;
  const repositories = new Map<string, Map<string, string>>();
  for (const [path, text] of library) {
    const [, name = "rbs", inner = path] = /^compat\/([^/]+)\/(.*)$/.exec(path) ?? [];
    repositories.set(name, (repositories.get(name) ?? new Map<string, string>()).set(inner, text));
  }
  builtInRepositories.set(library, repositories);
  return repositories;
}

/** A table of `prelude.rbs`, which is where the library tells the core about languages. */
export function preludeTable(scope: GraphScope, name: string): Readonly<Record<string, string>> {
  return scope.need(tableOf(name));
}

const tableOf = defineKey({
  name: "prelude table",
  compute(scope: GraphScope, name: string): Readonly<Record<string, string>> {
    const table = scope.need(moduleOf(PRELUDE)).exports.get(name);
    return Object.assign(Object.create(null), toTextRecord(table instanceof Dict ? table : null, name));
  },
});

/** A name of the library that needs no `load`. */
export function preludeValue(scope: GraphScope, name: string): Value | undefined {
  const file = preludeTable(scope, "BUILTINS")[name];
  return file === undefined
    ? undefined
    : scope.need(moduleOf(libraryFile(scope, parseLabel(file, LIBRARY)))).exports.get(name);
}

/** The one spelling of a package of `@rbs`: `rules/` is optional, and some folders have a second name. */
export function libraryPath(scope: GraphScope, path: string): string {
  const [first = "", ...rest] = path.replace(/^rules(\/|$)/, "").split("/");
  return [preludeTable(scope, "FOLDER_ALIASES")[first] ?? first, ...rest].join("/");
}

/** The one spelling of a file of a built-in repository, where `:` and `/` are the same. */
export function libraryFile(scope: GraphScope, label: Label): Label {
  const { repository } = label.package;
  const typed = label.package.file(label.name);
  const path = repository === "rbs" && !scope.context.library.has(typed) ? libraryPath(scope, typed) : typed;
  return PackageId.of(repository, folderOf(path)).label(baseName(path));
}
