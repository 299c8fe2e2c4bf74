import { didYouMean, RbsError } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { ANY_HUB, type Label, PackageId } from "../label.js";
import type { RuleDefinition } from "../values/rule.js";
import { same } from "../values/same.js";
import type { Declaration, Declarations } from "./declarations.js";
import { builtInRepositoriesOf, libraryPath, preludeTable } from "./library.js";
import { mountOf } from "./sources.js";
import { declarationOf, workspaceDeclarations } from "./workspace-file.js";

export interface HubName {
  readonly name: string;
  readonly ecosystem: string;
}

/**
 * A text attribute of a hub. These have a meaning here:
 *
 * - `part_of`: the declaration is no hub itself, but adds to the one that is named.
 * - `stands_for`: the part's own name means that package of its hub.
 * - `repo_prefix`: before a package's name, it makes a repository name that means the package, as `<hub>_` does.
 */
function hubText(declaration: Declaration | undefined, name: string): string | undefined {
  const value = declaration?.kind === "hub" ? declaration.attributes[name] : undefined;
  return typeof value === "string" && value !== "" ? value : undefined;
}

function hubsIn({ repositories }: Declarations): HubName[] {
  return [...repositories.values()].flatMap((found) =>
    found.kind === "hub" && !hubText(found, "part_of") ? [{ name: found.name, ecosystem: found.ecosystem }] : [],
  );
}

export const workspaceHubs = defineKey({
  name: "hubs",
  equals: same,
  compute: (scope: GraphScope, _: undefined) => hubsIn(scope.need(workspaceDeclarations(undefined))),
});

/** What a repository's name stands for. `package` is set for the form `<hub>_<package>`. */
interface Meaning {
  readonly repository: string;
  readonly ecosystem?: string | undefined;
  readonly package?: string | undefined;
}

function meaningIn(scope: GraphScope, declared: Declarations, typed: string): Meaning | undefined {
  const alias = declared.repositories.get(typed);
  const name = alias?.kind === "alias" ? alias.actual : typed;
  const declaration = declared.repositories.get(name);
  if (declaration) {
    const ecosystem = declaration.kind === "hub" ? declaration.ecosystem : undefined;
    const meant = hubText(declaration, "stands_for");
    return { repository: (meant && hubText(declaration, "part_of")) ?? name, ecosystem, package: meant };
  }
  if (name === "" || builtInRepositoriesOf(scope.context).has(name)) return { repository: name };

  const hubs = hubsIn(declared);
  const defaults = hubs.filter(({ ecosystem }) => scope.context.ecosystems.get(ecosystem)?.defaultHub === name);
  if (defaults.length > 1) {
    throw new RbsError(
      "AMBIGUOUS_HUB",
      `\`@${name}\` could mean any of ${defaults.map((hub) => `\`@${hub.name}\``).join(", ")}`,
      { hint: "name one of them" },
    );
  }
  if (defaults[0]) return { repository: defaults[0].name, ecosystem: defaults[0].ecosystem };
  const [owner] = [...declared.repositories.values()]
    .flatMap((found) => {
      const hub = hubs.find((one) => one.name === (hubText(found, "part_of") ?? found.name));
      const prefixes = hub ? [`${hub.name}_`, hubText(found, "repo_prefix")] : [];
      return prefixes.flatMap((prefix) => (prefix !== undefined && name.startsWith(prefix) ? { ...hub!, prefix } : []));
    })
    .sort((a, b) => b.prefix.length - a.prefix.length);
  return owner && { repository: owner.name, ecosystem: owner.ecosystem, package: name.slice(owner.prefix.length) };
}

const meaningOf = defineKey({
  name: "repository name",
  equals: same,
  compute: (scope: GraphScope, name: string) => meaningIn(scope, scope.need(workspaceDeclarations(undefined)), name),
});

export function unknownRepository(scope: GraphScope, name: string, declared: Declarations): RbsError {
  const known = [...declared.repositories.keys(), ...builtInRepositoriesOf(scope.context).keys()];
  return new RbsError("UNKNOWN_REPOSITORY", `no repository \`@${name}\` is declared`, {
    hint: didYouMean(name, known, (found) => `@${found}`) ?? "declare it in WORKSPACE.rbs, above any `load` from it",
  });
}

function needMeaning(scope: GraphScope, name: string): Meaning {
  const meaning = scope.need(meaningOf(name));
  if (!meaning) throw unknownRepository(scope, name, scope.need(workspaceDeclarations(undefined)));
  return meaning;
}

/**
 * The repository that a `load` means. `soFar` is given when the workspace file itself is loading.
 *
 * The `files` of a part called `NAME.load` stand in for `@NAME` where that has none to give: if it is a tool, or if it
 * is a hub to which the rest of the workspace file may still add.
 */
export function repositoryForLoad(scope: GraphScope, name: string, soFar: Declarations | undefined): string {
  if (name === "" || builtInRepositoriesOf(scope.context).has(name)) return name;
  if (soFar) {
    const meaning = meaningIn(scope, soFar, name);
    if (!meaning) throw unknownRepository(scope, name, soFar);
    const standIn = `${meaning.repository}.load`;
    return hubText(soFar.repositories.get(standIn), "part_of") ? standIn : meaning.repository;
  }
  const declaration = scope.need(declarationOf(name));
  if (!declaration) return needMeaning(scope, name).repository;
  const actual = declaration.kind === "alias" ? declaration.actual : name;
  const isOurs = actual === "" || builtInRepositoriesOf(scope.context).has(actual);
  const isTool = !isOurs && scope.need(declarationOf(actual))?.kind === "managed_tool";
  return isTool && hubText(scope.need(declarationOf(`${actual}.load`)), "part_of") ? `${actual}.load` : actual;
}

export function canonicalPackage(scope: GraphScope, id: PackageId): PackageId {
  if (id.repository === "rbs") return PackageId.of("rbs", libraryPath(scope, id.path));
  if (id.repository === "" || builtInRepositoriesOf(scope.context).has(id.repository)) return id;
  const { repository, ecosystem, package: name = id.path } = needMeaning(scope, id.repository);
  return PackageId.of(
    repository,
    ecosystem === undefined || name === "" ? name : normalizeName(scope, ecosystem, name),
  );
}

/** The one label of the target that `label` names. `user` is the rule that depends on it, if any. */
export function canonicalLabel(scope: GraphScope, label: Label, user?: RuleDefinition): Label {
  const typed = label.package;
  if (typed.repository === "") return label;
  if (typed.repository === ANY_HUB) return externalTarget(scope, label.name, user && ecosystemOf(scope, user));
  const id = canonicalPackage(scope, typed);
  const ecosystem = builtInRepositoriesOf(scope.context).has(id.repository)
    ? undefined
    : scope.need(meaningOf(id.repository))?.ecosystem;
  if (ecosystem === undefined) return id.label(label.name);
  if (id.path === "" && label.name.endsWith(".bzl")) return id.label(label.name);
  const name = normalizeName(scope, ecosystem, label.name);
  if (id.path === "") return PackageId.of(id.repository, name).label(name);
  return id.label(name === id.path || label.name === "pkg" || label.name === typed.repository ? id.path : label.name);
}

/** What follows `@external://` is a package, or else `PACKAGE:TARGET` for another of a package's targets. */
function externalTarget(scope: GraphScope, written: string, ecosystem: string | undefined): Label {
  const [, name, target] = /^(.+):(.+)$/.exec(written) ?? [];
  const owner = name && !findExternal(scope, written, ecosystem) ? findExternal(scope, name, ecosystem) : undefined;
  return owner ? owner.package.label(target!) : needExternal(scope, written, ecosystem);
}

export function normalizeName(scope: GraphScope, ecosystem: string, name: string): string {
  return scope.context.ecosystems.get(ecosystem)?.normalizeName(name) ?? name;
}

/** A rule that names no ecosystem takes that of its toolchain, if that is one. */
export function ecosystemOf(scope: GraphScope, { ecosystem, toolchain }: RuleDefinition): string | undefined {
  if (ecosystem !== undefined || toolchain === undefined) return ecosystem;
  const type = preludeTable(scope, "TOOL_ALIASES")[toolchain] ?? toolchain;
  return scope.need(workspaceHubs(undefined)).some((hub) => hub.ecosystem === type) ? type : undefined;
}

/** The target of an external package in each hub that has it, or `only` in one. */
export function externalLabels(scope: GraphScope, name: string, ecosystem: string | undefined, only?: string): Label[] {
  const hubs = scope
    .need(workspaceHubs(undefined))
    .filter((hub) => (ecosystem === undefined || hub.ecosystem === ecosystem) && (only ?? hub.name) === hub.name);
  const contents = scope.needAll(hubs.map((hub) => scope.context.hub(hub.name)));
  return hubs.flatMap((hub, index) => {
    const normal = normalizeName(scope, hub.ecosystem, name);
    const { packages, mounts } = contents[index]!;
    const isOffered = packages.includes(normal) || mountOf(mounts, normal) !== undefined;
    return isOffered ? [PackageId.of(hub.name, normal).label(normal)] : [];
  });
}

/** The target of an external package, in the one hub that has it. */
export function findExternal(scope: GraphScope, name: string, ecosystem: string | undefined): Label | undefined {
  const found = externalLabels(scope, name, ecosystem);
  if (found.length < 2) return found[0];
  throw new RbsError(
    "AMBIGUOUS_PACKAGE",
    `\`${name}\` could mean any of ${found.map((label) => `\`${label.package.text}\``).join(", ")}`,
    { hint: "name one of them" },
  );
}

export function needExternal(scope: GraphScope, name: string, ecosystem: string | undefined): Label {
  const found = findExternal(scope, name, ecosystem);
  if (found) return found;
  const hubs = scope.need(workspaceHubs(undefined));
  const known = hubs.flatMap((hub) => scope.need(scope.context.hub(hub.name)).packages);
  const own = hubs.find((hub) => hub.ecosystem === ecosystem);
  const remedy = own && scope.need(scope.context.hub(own.name)).remedy?.replaceAll("PACKAGE", () => name);
  throw new RbsError(
    "NO_SUCH_PACKAGE",
    `the workspace has no external ${ecosystem ? `${ecosystem} ` : ""}package \`${name}\``,
    {
      hint: didYouMean(name, known) ?? remedy ?? "add it to a lock that WORKSPACE.rbs declares",
    },
  );
}

/** The error for a package that does not exist, if it was looked for in a hub. */
export function missingFromHub(scope: GraphScope, { repository, path }: PackageId): RbsError | undefined {
  if (repository === "" || !scope.need(workspaceHubs(undefined)).some((hub) => hub.name === repository))
    return undefined;
  const { packages, remedy } = scope.need(scope.context.hub(repository));
  return new RbsError("NO_SUCH_PACKAGE", `\`@${repository}\` has no package \`${path}\``, {
    hint:
      didYouMean(path, packages, (name) => `@${repository}//${name}`) ??
      remedy?.replaceAll("PACKAGE", () => path) ??
      `add it to the lock that \`@${repository}\` reads`,
  });
}
