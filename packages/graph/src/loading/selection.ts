import { RbsError } from "@rbs/base";
import { compareText, ignoredPaths } from "@rbs/base/internal";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { baseName, type Label, PackageId } from "../label.js";
import { coversPackage, type Pattern } from "../pattern.js";
import { labelsIn } from "../values/attribute.js";
import { same } from "../values/same.js";
import { buildFileIn, isBookkeeping, rootFilesIn } from "./file-names.js";
import { preludeTable } from "./library.js";
import { type Package, packageOf } from "./package.js";
import { canonicalLabel, canonicalPackage } from "./repository-names.js";
import { listFolder, readText } from "./sources.js";
import { missingPackage, ownerLabel, type Target, targetOf } from "./target.js";
import { isTest, withoutSuites } from "./test-suites.js";

/** One package's share of some wildcards. */
export interface PackageSelection {
  readonly package: PackageId;
  readonly files: boolean;
  /** Names that a later pattern subtracted or named. */
  readonly except: readonly string[];
}

/** What patterns come to, before any package that a wildcard covers is loaded. */
export interface Selection {
  readonly labels: readonly Label[];
  readonly packages: readonly PackageSelection[];
}

const ignoredFolders = defineKey({
  name: "ignored folders",
  equals: same,
  compute(scope: GraphScope, repository: string): ReadonlySet<string> {
    return ignoredPaths((file) => readText(scope, repository, file));
  },
});

/** Leaves out links to folders, ignored folders, installed packages and workspaces within the workspace. */
const packagesUnder = defineKey({
  name: "packages under",
  equals: same,
  compute(scope: GraphScope, id: PackageId): readonly PackageId[] {
    const listing = listFolder(scope, id.repository, id.path) ?? [];
    if (id.path !== "" && rootFilesIn(listing).length > 0) return [];
    const folders = listing.filter(({ kind, link, name }) => kind === "directory" && !link && !isBookkeeping(name));
    const ignored = folders.length === 0 ? undefined : scope.need(ignoredFolders(id.repository));
    const installed = folders.length === 0 ? {} : preludeTable(scope, "INSTALL_FOLDERS");
    const paths = folders.flatMap(({ name }) =>
      name in installed || ignored?.has(id.file(name)) ? [] : id.file(name),
    );
    const below: (readonly PackageId[])[] = scope.needAll(
      paths.map((path) => packagesUnder(PackageId.of(id.repository, path))),
    );
    return (buildFileIn(listing) ? [id] : []).concat(below.flat());
  },
});

/** Applies patterns in order: the last one that matches a target decides. */
export function select(scope: GraphScope, patterns: readonly Pattern[]): Selection {
  const labels = new Set<Label>();
  const packages = new Map<PackageId, PackageSelection>();
  for (const typed of patterns) {
    const pattern = settle(scope, typed);
    if (pattern.kind === "label") {
      const { label } = pattern;
      const covering = packages.get(label.package);
      if (covering) packages.set(label.package, { ...covering, except: [...covering.except, label.name] });
      if (pattern.negative) labels.delete(label);
      else labels.add(label);
    } else if (pattern.negative) {
      for (const label of labels) if (coversPackage(pattern, label.package)) labels.delete(label);
      for (const id of packages.keys()) if (coversPackage(pattern, id)) packages.delete(id);
    } else {
      for (const id of packagesOf(scope, pattern)) {
        const except =
          labels.size === 0 ? [] : [...labels].filter((label) => label.package === id).map(({ name }) => name);
        packages.set(id, { package: id, files: pattern.files || packages.get(id)?.files === true, except });
      }
    }
  }
  return { labels: [...labels], packages: [...packages.values()] };
}

/** Leaves out each target that the last pattern to match it subtracts. A suite's label matches its tests. */
export function withoutSubtracted(
  scope: GraphScope,
  targets: readonly Target[],
  patterns: readonly Pattern[],
): readonly Target[] {
  if (patterns.length === 0) return targets;
  const matches = (pattern: ReturnType<typeof settle>, target: Target): boolean => {
    if (pattern.kind === "wildcard") return coversPackage(pattern, target.label.package);
    if (pattern.label === target.label) return true;
    if (!isTest(target)) return false;
    // A target may be subtracted because its package is broken.
    const [named] = scope.needSettled([targetOf(pattern.label)]);
    const members = named?.ok && named.value ? withoutSuites(scope, [named.value]) : [];
    return members.some(({ label }) => label === target.label);
  };
  const settled = patterns.map((pattern) => settle(scope, pattern));
  return targets.filter((target) => !settled.findLast((pattern) => matches(pattern, target))?.negative);
}

/** Whether a pattern is for a target or folder of the main repository that is surely not there. */
export function namesNothing(scope: GraphScope, typed: Pattern): boolean {
  const pattern = settle(scope, typed);
  const id = pattern.kind === "label" ? pattern.label.package : pattern.package;
  if (id.repository !== "") return false;
  const [found] =
    pattern.kind === "label"
      ? scope.needSettled([targetOf(pattern.label)])
      : scope.needSettled([scope.context.listing(id.path)]);
  return found!.ok && found!.value === undefined;
}

function settle(scope: GraphScope, pattern: Pattern): Pattern & { kind: "label" | "wildcard" } {
  const { text, negative } = pattern;
  switch (pattern.kind) {
    case "label":
      return { ...pattern, label: canonicalLabel(scope, pattern.label) };
    case "wildcard":
      return { ...pattern, package: canonicalPackage(scope, pattern.package) };
    case "path": {
      const { path } = pattern;
      if (path === "")
        return { text, negative, kind: "wildcard", package: PackageId.of("", ""), recursive: false, files: false };
      const isPackage = buildFileIn(listFolder(scope, "", path)) !== undefined;
      return {
        text,
        negative,
        kind: "label",
        label: isPackage ? PackageId.of("", path).label(baseName(path)) : ownerLabel(scope, "", path),
      };
    }
  }
}

function packagesOf(
  scope: GraphScope,
  { package: id, recursive, text }: Pattern & { kind: "wildcard" },
): readonly PackageId[] {
  const listing = listFolder(scope, id.repository, id.path);
  if (recursive ? !listing : !buildFileIn(listing)) throw missingPackage(scope, id);
  const found = recursive ? scope.need(packagesUnder(id)) : [id];
  if (found.length > 0 || id.path === "") return found;
  throw new RbsError("NO_SUCH_PACKAGE", `\`${text}\` matches no package`, {
    hint: "a package is a folder with a BUILD.rbs",
  });
}

/** The targets that a package's share of some wildcards holds, by name. */
export function selectedTargets(scope: GraphScope, { package: id, files, except }: PackageSelection): Target[] {
  const loaded = scope.need(packageOf(id));
  if (!loaded) return [];
  const declared = [...loaded.targets.values()].map(({ target }) => target);
  const targets = files
    ? [...declared, ...namedSources(scope, loaded, declared)]
    : declared.filter(({ kind }) => kind === "rule");
  return targets
    .filter(({ label }) => !except.includes(label.name))
    .sort((a, b) => compareText(a.label.name, b.label.name));
}

function namedSources(scope: GraphScope, { id, targets }: Package, declared: readonly Target[]): Target[] {
  const named = declared.flatMap((target) =>
    target.kind === "rule" ? [...target.attributes.values()].flatMap(labelsIn) : [],
  );
  const own = new Set(named.filter((label) => label.package === id && !targets.has(label.name)));
  return scope.needAll([...own].map(targetOf)).filter((target) => target !== undefined);
}
