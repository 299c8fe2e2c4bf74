import { hostPlatform } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { Callable, type Value } from "@rbs/dsl";
import { StarlarkFunction } from "@rbs/dsl/internal";
import { Engine } from "@rbs/engine";
import type { GraphScope, Host } from "../host.js";
import { baseName, folderOf, type Label, PackageId } from "../label.js";
import { displayName } from "../loading/evaluation.js";
import { builtInRepositoriesOf, preludeTable, preludeValue } from "../loading/library.js";
import { moduleOf } from "../loading/module.js";
import { builtinEntries, contextEntries } from "./builtins.js";
import { describeValue, membersOf } from "./describe.js";
import type { ReferenceEntry } from "./entry.js";

/** One name under which a file exports a value. */
interface Export {
  readonly file: Label;
  /** With its struct's name and a dot before it, if it is in one. */
  readonly name: string;
  readonly isHome: boolean;
}

/**
 * All that the core and a library offer, by group and name. Each file outside a `private` folder is evaluated, which
 * needs no workspace.
 */
export function libraryReference(library: ReadonlyMap<string, string>): Promise<ReferenceEntry[]> {
  const host: Partial<Host> = { library, platform: hostPlatform(), ecosystems: new Map(), print() {}, warn() {} };
  return new Engine<Host>().run(host as Host, readReference);
}

function publicFiles(host: Host): Label[] {
  return [...builtInRepositoriesOf(host)].flatMap(([repository, files]) =>
    [...files.keys()]
      .filter((path) => /\.(rbs|bzl)$/.test(path) && !/(^|\/)(private\/|BUILD\.rbs$)/.test(path))
      .map((path) => PackageId.of(repository, folderOf(path)).label(baseName(path))),
  );
}

function readReference(scope: GraphScope): ReferenceEntry[] {
  const files = publicFiles(scope.context);
  const modules = scope.needAll(files.map((file) => moduleOf(file)));
  const exportsOf = new Map<Value, Export[]>();
  for (const [index, file] of files.entries()) {
    const shown = displayName(file.package.repository, file.package.file(file.name));
    for (const [global, exported] of modules[index]!.exports) {
      for (const [name, value] of global.startsWith("_") ? [] : membersOf(global, exported)) {
        const isHome = value instanceof StarlarkFunction && value.location.file === shown;
        exportsOf.set(value, [...(exportsOf.get(value) ?? []), { file, name, isHome }]);
      }
    }
  }
  const predeclared = new Set(Object.keys(preludeTable(scope, "BUILTINS")).map((name) => preludeValue(scope, name)));
  const entries = builtinEntries();
  for (const [value, unsorted] of exportsOf) {
    const ownName = value instanceof Callable ? value.name : undefined;
    const rank = ({ file, name, isHome }: Export): number =>
      (file.package.repository === "rbs" ? 0 : 4) + (name === ownName ? 0 : 2) + (isHome ? 0 : 1);
    const places = unsorted.toSorted((a, b) => rank(a) - rank(b));
    const names = places.map(({ name }) => name);
    const loads = places.map(({ file, name }) => ({ file: file.text, name: name.split(".")[0]! }));
    const builtin = entries.get(value);
    const description = builtin ?? describeValue(value);
    if (!description) continue;
    const { repository, path } = places[0]!.file.package;
    const name = builtin?.name ?? names[0]!;
    entries.set(value, {
      name,
      group: repository === "rbs" ? path.split("/")[0] || "core" : repository,
      predeclared: predeclared.has(value) ? "Needs no `load`." : undefined,
      ...description,
      aliases: [...new Set([...(builtin?.aliases ?? []), ...names])].filter((other) => other !== name),
      loads,
    });
  }
  return [...entries.values(), ...contextEntries()].sort(
    (a, b) => compareText(a.group, b.group) || compareText(a.name, b.name),
  );
}
