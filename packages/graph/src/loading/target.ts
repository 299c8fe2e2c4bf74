import { didYouMean, RbsError } from "@rbs/base";
import { List, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { baseName, folderOf, joinPath, type Label, PackageId } from "../label.js";
import type { Rule } from "../values/rule.js";
import { same } from "../values/same.js";
import { displayName } from "./evaluation.js";
import { buildFileIn } from "./file-names.js";
import { type Package, packageOf } from "./package.js";
import { missingFromHub } from "./repository-names.js";
import { entryAt, listFolder } from "./sources.js";

/** Undefined where none is declared, which means public. */
export type Visibility = readonly Label[] | undefined;

interface Common {
  readonly label: Label;
  readonly visibility: Visibility;
  readonly testonly: boolean;
}

export interface RuleTarget extends Common {
  readonly kind: "rule";
  readonly rule: Rule;
  /** Those that were set, with any `select` still undecided. */
  readonly attributes: ReadonlyMap<string, Value>;
}

/** What a label names, before any configuration. */
export type Target =
  | RuleTarget
  | (Common & { readonly kind: "source"; readonly isDirectory: boolean })
  | (Common & { readonly kind: "output"; readonly generator: Label });

export function sourceTarget(label: Label, isDirectory: boolean, visibility: Visibility): Target {
  return { kind: "source", label, isDirectory, visibility, testonly: false };
}

export function tagsOf(target: Target): readonly string[] {
  const tags = target.kind === "rule" ? target.attributes.get("tags") : undefined;
  return tags instanceof List ? (tags.items as string[]) : [];
}

/** Undefined if the label names nothing: `explainMissing` then says why. It fails if the package does. */
export const targetOf = defineKey({
  name: "target",
  equals: same,
  compute(scope: GraphScope, label: Label): Target | undefined {
    const { repository, path } = label.package;
    const loaded = scope.need(packageOf(label.package));
    // Files beside the workspace file can be named whether or not the root has a BUILD file.
    if (!loaded && path !== "") return undefined;
    const declared = loaded?.targets.get(label.name)?.target;
    if (declared && declared.kind !== "source") return declared;
    const kind = entryAt(scope, repository, label.package.file(label.name))?.kind;
    if (kind === undefined || kind === "other" || subpackageHolding(scope, label, kind === "directory"))
      return undefined;
    return sourceTarget(label, kind === "directory", declared ? declared.visibility : loaded?.defaultVisibility);
  },
});

function subpackageHolding(
  scope: GraphScope,
  { package: id, name }: Label,
  isDirectory: boolean,
): PackageId | undefined {
  for (let folder = isDirectory ? name : folderOf(name); folder !== ""; folder = folderOf(folder)) {
    if (buildFileIn(listFolder(scope, id.repository, id.file(folder))))
      return PackageId.of(id.repository, id.file(folder));
  }
  return undefined;
}

export function needTarget(scope: GraphScope, label: Label): Target {
  const target = scope.need(targetOf(label));
  if (!target) throw explainMissing(scope, label);
  return target;
}

export function explainMissing(scope: GraphScope, label: Label): RbsError {
  const loaded = scope.need(packageOf(label.package));
  return loaded ? missingTarget(scope, label, loaded) : missingPackage(scope, label.package, label);
}

export function missingPackage(scope: GraphScope, id: PackageId, wanted?: Label): RbsError {
  const { repository, path } = id;
  const fromHub = missingFromHub(scope, id);
  if (fromHub) return fromHub;
  const shown = displayName(repository, path) || ".";
  const kind = path === "" ? "directory" : entryAt(scope, repository, path)?.kind;
  if (kind === "directory") {
    const file =
      wanted && entryAt(scope, repository, id.file(wanted.name)) && ownerLabel(scope, repository, id.file(wanted.name));
    return new RbsError(
      "NO_SUCH_PACKAGE",
      `there is no package \`${id.text}\`: the folder \`${shown}\` has no BUILD.rbs`,
      {
        hint:
          file && file !== wanted
            ? `did you mean \`${file.text}\`?`
            : `create \`${displayName(repository, id.file("BUILD.rbs"))}\``,
      },
    );
  }
  const owned = ownerLabel(scope, repository, path);
  const isTarget =
    wanted?.name === baseName(path) && scope.needSettled([targetOf(owned)]).some((found) => found.ok && found.value);
  const reason = kind ? `\`${shown}\` is not a folder` : `the folder \`${shown}\` does not exist`;
  return new RbsError("NO_SUCH_PACKAGE", `there is no package \`${id.text}\`: ${reason}`, {
    hint: isTarget ? `did you mean \`${owned.text}\`?` : similarFolder(scope, id),
  });
}

function similarFolder(scope: GraphScope, { repository, path }: PackageId): string | undefined {
  let missing = path;
  while (folderOf(missing) !== "" && !listFolder(scope, repository, folderOf(missing))) missing = folderOf(missing);
  const folders = (listFolder(scope, repository, folderOf(missing)) ?? []).filter(({ kind }) => kind === "directory");
  const respell = (name: string): string =>
    PackageId.of(repository, joinPath(folderOf(missing), name) + path.slice(missing.length)).text;
  return didYouMean(
    baseName(missing),
    folders.map(({ name }) => name),
    respell,
  );
}

/** The label that a path has in the nearest package above it. */
export function ownerLabel(scope: GraphScope, repository: string, path: string): Label {
  let folder = folderOf(path);
  while (folder !== "" && !buildFileIn(listFolder(scope, repository, folder))) folder = folderOf(folder);
  return PackageId.of(repository, folder).label(folder === "" ? path : path.slice(folder.length + 1));
}

function missingTarget(scope: GraphScope, label: Label, { id, targets }: Package): RbsError {
  const path = id.file(label.name);
  const shown = displayName(id.repository, path);
  const entry = entryAt(scope, id.repository, path);
  if (entry?.kind === "other")
    return new RbsError(
      "NO_SUCH_TARGET",
      `\`${shown}\` is ${entry.link ? "a link that leads to no file" : "not a regular file"}`,
    );
  const inner = entry && subpackageHolding(scope, label, entry.kind === "directory");
  if (inner) {
    return new RbsError("PACKAGE_BOUNDARY", `\`${label.text}\` reaches into the package \`${inner.text}\``, {
      hint:
        inner.path === path
          ? `name a target of \`${inner.text}\``
          : `write \`${ownerLabel(scope, id.repository, path).text}\``,
    });
  }
  const files = listFolder(scope, id.repository, folderOf(path))?.filter(({ kind }) => kind === "file") ?? [];
  const names = [...targets.keys(), ...files.map(({ name }) => joinPath(folderOf(label.name), name))];
  const suggestion = label.name.includes(":")
    ? `did you mean \`//${label.name}\`?`
    : label.name.includes("*")
      ? `for the files that match a pattern, write glob(["${label.name}"])`
      : didYouMean(label.name, names, (name) => id.label(name).text);
  if (/\.\w+$/.test(label.name)) {
    return new RbsError(
      "MISSING_SOURCE",
      `the file \`${shown}\` is missing, and no target of \`${id.text}\` has that name`,
      {
        hint: suggestion ?? "create the file, or take it out of the list",
      },
    );
  }
  const rules = [...targets].filter(([, { target }]) => target.kind === "rule").map(([name]) => `\`:${name}\``);
  const listed =
    rules.length <= 6
      ? `the package has ${rules.join(", ") || "no targets"}`
      : `\`rbs query ${id.text}:all\` lists its targets`;
  return new RbsError("NO_SUCH_TARGET", `no target \`:${label.name}\` in package \`${id.text}\``, {
    hint:
      label.name === baseName(id.path) && rules.length > 0
        ? `\`${id.text}\` is short for \`${label.text}\`, and \`${id.text}:all\` is every target; ${listed}`
        : (suggestion ?? listed),
  });
}
