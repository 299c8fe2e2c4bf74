import type { Provider, Repository, Target } from "../../gen/ecosystem.js";
import { nameOf } from "../../gen/paths.js";
import { type Attributes, call, ref, sum, type Value } from "../../gen/value.js";
import { type GoPlatform, PROCESSORS, SYSTEMS } from "./constraints.js";
import { embeddedFiles, nativeSources } from "./files.js";
import { type Imports, libraryId } from "./imports.js";
import { shortNameOf } from "./modules.js";
import type { GoFile, GoPackage } from "./packages.js";

export interface Setting {
  readonly repository: Repository;
  readonly imports: Imports;
  readonly platformsOf: (file: GoFile) => readonly GoPlatform[];
  /** Tags for the package's targets. */
  readonly tags: readonly string[];
}

const SYSTEM_LABELS = {
  linux: "@platforms//os:linux",
  darwin: "@platforms//os:macos",
  windows: "@platforms//os:windows",
};
const PROCESSOR_LABELS = { amd64: "@platforms//cpu:x86_64", arm64: "@platforms//cpu:aarch64" };
const OTHERWISE = "//conditions:default";

const nameFor = ({ folder, module }: GoPackage): string => nameOf(folder) || shortNameOf(module.path) || "root";

/** A file whose imports every system needs. Those of any other are behind a `select`, or else left out. */
export const isForAllSystems = (platforms: readonly GoPlatform[]): boolean =>
  SYSTEMS.every((wanted) => platforms.some(({ system }) => system === wanted));

/** Those that some build takes, and those that a tag would add to the same package. */
function belonging(files: readonly GoFile[], { platformsOf }: Setting): GoFile[] {
  const stem = (file: GoFile): string => file.package.replace(/_test$/, "");
  const names = new Set(files.filter((file) => platformsOf(file).length > 0).map(stem));
  return files.filter(
    (file) => names.has(stem(file)) && (platformsOf(file).length > 0 || !/\bignore\b/.test(file.constraint)),
  );
}

export function libraryTarget(goPackage: GoPackage, setting: Setting): Target {
  const { folder } = goPackage;
  const { repository, platformsOf, tags } = setting;
  const files = belonging(goPackage.sources, setting);
  const mains = files.filter(({ hasMain }) => hasMain).flatMap(platformsOf);
  const isProgram = mains.some(({ variant }) => !variant);
  return {
    id: libraryId(goPackage),
    package: folder,
    name: nameFor(goPackage),
    rule: isProgram ? "go_binary" : "go_library",
    sources: [...files.map(({ path }) => path), ...nativeSources(folder, files, repository)],
    merges: false,
    attributes: {
      embedsrcs: embeddedFiles(folder, files, repository),
      deps: dependenciesBySystem(goPackage, files, setting),
      target_compatible_with: isProgram ? compatibility(mains) : undefined,
      tags,
    },
  };
}

/** Undefined if no test file counts without a tag. `more` says what it sees when it runs. */
export function testTarget(goPackage: GoPackage, setting: Setting, more: () => Attributes): Target | undefined {
  const { folder, tests, importPath } = goPackage;
  const platforms = tests.flatMap(setting.platformsOf);
  if (!platforms.some(({ variant }) => !variant)) return undefined;
  const files = belonging(tests, setting);
  return {
    package: folder,
    name: `${nameFor(goPackage)}_test`,
    rule: "go_test",
    sources: files.map(({ path }) => path),
    merges: false,
    attributes: {
      embed: setting.imports.local(importPath, goPackage) && [ref(libraryId(goPackage))],
      embedsrcs: embeddedFiles(folder, files, setting.repository),
      deps: dependenciesBySystem(goPackage, files, setting),
      ...more(),
      // The shortest that is as patient as `go test`.
      timeout: "long",
      target_compatible_with: compatibility(platforms),
      tags: setting.tags,
    },
  };
}

/** So that no system fetches what only another imports. */
function dependenciesBySystem(from: GoPackage, files: readonly GoFile[], { imports, platformsOf }: Setting) {
  const isCommon = (file: GoFile): boolean => isForAllSystems(platformsOf(file));
  const special = files.filter((file) => !isCommon(file));
  if (special.length === 0) return undefined;
  const common = new Set(files.filter(isCommon).flatMap((file) => file.imports));
  const branches = SYSTEMS.flatMap((system) => {
    const ours = special.filter((file) => platformsOf(file).some((platform) => platform.system === system));
    const paths = [...new Set(ours.flatMap((file) => file.imports))].filter((path) => !common.has(path)).sort();
    const labels = paths.flatMap((path) => labelOf(imports.provider(path, from)));
    return labels.length > 0 ? [[SYSTEM_LABELS[system], labels] as const] : [];
  });
  return branches.length > 0 ? call("select", [{ ...Object.fromEntries(branches), [OTHERWISE]: [] }]) : undefined;
}

function labelOf(provider: Provider | undefined): Value[] {
  return provider?.kind === "label" ? [provider.label] : provider?.kind === "target" ? [ref(provider.id)] : [];
}

function compatibility(all: readonly GoPlatform[]): Value {
  const platforms = all.filter(({ variant }) => !variant);
  const systems = SYSTEMS.filter((one) => platforms.some(({ system }) => system === one));
  const processors = PROCESSORS.filter((one) => platforms.some(({ processor }) => processor === one));
  const needed = [
    ...(systems.length === 1 ? [SYSTEM_LABELS[systems[0]!]] : []),
    ...(processors.length === 1 ? [PROCESSOR_LABELS[processors[0]!]] : []),
  ];
  if (systems.length !== 2) return needed;
  const missing = SYSTEMS.find((system) => !systems.includes(system))!;
  const unless = call("select", [{ [SYSTEM_LABELS[missing]]: ["@platforms//:incompatible"], [OTHERWISE]: [] }]);
  return needed.length > 0 ? sum(needed, unless) : unless;
}
