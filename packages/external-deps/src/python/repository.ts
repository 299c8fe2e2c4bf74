import type { Platform } from "@rbs/base";
import { decideMarker, defaultSystem, type MarkerEnvironment } from "@rbs/pip-resolver";
import { systemMarkers } from "@rbs/pip-resolver/internal";
import type { Annotation } from "./annotations.js";
import type { PythonDeclaration } from "./declaration.js";
import type { LockedPackage } from "./lock.js";
import type { LoadedSet } from "./package-set.js";
import { bestFiles } from "./platforms.js";

export interface Repository extends PythonDeclaration {
  readonly sets: readonly LoadedSet[];
  readonly packages: readonly string[];
  /** This machine's. */
  readonly platform: Platform;
  /** The Python that programs which use these packages run on, if the workspace declares none. */
  readonly defaultPython: string | undefined;
}

/** The files of a hub's repository. They are made without the toolchain, so markers are judged only in part. */
export function describeRepository(hub: Repository): Map<string, string> {
  const files = new Map([["BUILD.rbs", ""]]);
  const shared = sharedArguments(hub);
  const usual = hub.sets.flatMap((set) => usualLines(set, hub.platform));
  const all = hub.sets.flatMap(({ locks }) => [...locks.values()].map((lock) => lock.packages));
  const wanted: string[] = [];
  const partial = hub.packages.filter((name) => isPartial(name, hub));
  for (const name of hub.packages) {
    const actual = hub.aliases.get(name);
    if (actual !== undefined) {
      files.set(`${name}/BUILD.rbs`, call("py_package_alias", { name, actual }));
      continue;
    }
    const possible = usual.flatMap((lines) => lines(name));
    const isUnlisted = possible.some(({ listing }) => listing?.unlisted);
    if (possible.length > 0 && !isUnlisted) wanted.push(name);
    const lines = possible.length > 0 ? possible : all.flatMap((packages) => packages.get(name) ?? []);
    const versions = new Set(lines.flatMap(({ version }) => (version ? [`pypi_version=${version.text}`] : [])));
    const tags = [`pypi_name=${lines[0]!.name}`, ...versions, ...(isUnlisted ? ["manual"] : [])];
    const annotation = hub.annotations.get(name);
    const targets = call("py_package_targets", {
      name,
      hub: hub.name,
      tags,
      partial: partial.includes(name) || undefined,
      editable: lines.some(({ editable }) => editable) || undefined,
      ...shared,
      ...annotationArguments(annotation),
    });
    files.set(`${name}/BUILD.rbs`, targets + (annotation?.buildContent ? `\n${annotation.buildContent}\n` : ""));
  }
  return files.set("requirements.bzl", requirementsFile(hub.name, wanted, partial));
}

/** Whether one of the user's locks does not name a package. A resolution of ours leaves out only what is not needed. */
function isPartial(name: string, { sets, aliases }: Repository): boolean {
  const lacksIt = ({ locks, resolutions }: LoadedSet): boolean =>
    [...locks].some(([file, { packages }]) => !resolutions.has(file) && !packages.has(name));
  return !aliases.has(name) && sets.some(lacksIt);
}

/** For each lock that serves this machine with no flags set, gives the lines of a package that may apply. */
function usualLines({ table, locks, options }: LoadedSet, host: Platform): ((name: string) => LockedPackage[])[] {
  const platform = options.pip.platforms[0]?.platform ?? host;
  const known = knownMarkers(platform, options.pythonVersion);
  const chosen = bestFiles(table, { platform, freeThreaded: false, holding: [] }).map(({ file }) => locks.get(file)!);
  return (chosen.length > 0 ? chosen : [...locks.values()]).map(
    ({ packages }) =>
      (name) =>
        packages.get(name)?.filter(({ marker }) => !marker || decideMarker(marker, known) !== false) ?? [],
  );
}

function knownMarkers(platform: Platform, pythonVersion = ""): Partial<MarkerEnvironment> {
  const [, full, short] = /^((\d+\.\d+)(?:\.\d+)?)t?$/.exec(pythonVersion) ?? [];
  return {
    ...systemMarkers(defaultSystem(platform)),
    implementation_name: "cpython",
    platform_python_implementation: "CPython",
    python_version: short,
    python_full_version: full === short ? undefined : full,
  };
}

type Arguments = Readonly<
  Record<string, string | true | readonly string[] | Readonly<Record<string, unknown>> | undefined>
>;

function addsFiles({ copies, data }: Annotation): boolean {
  return copies.length + data.length > 0;
}

function wantsInitFiles({ options, source }: LoadedSet): boolean {
  return (
    options.wantsInitFiles || (source.kind === "lines" && source.lines.some((line) => line.options.wantsInitFiles))
  );
}

function sharedArguments({ sets, platforms, annotations, defaultPython }: Repository): Arguments {
  const used = platforms.filter((one) =>
    sets.some(({ table }) => table.named.some(({ platform }) => platform === one)),
  );
  const annotated = [...annotations].filter(([, annotation]) => addsFiles(annotation)).map(([name]) => name);
  return {
    platforms: used.length > 0 ? Object.fromEntries(used.map(({ name, conditions }) => [name, conditions])) : undefined,
    annotated: annotated.length > 0 ? annotated : undefined,
    default_python: defaultPython,
    init_files: sets.some(wantsInitFiles) || undefined,
  };
}

function annotationArguments(annotation: Annotation | undefined): Arguments {
  if (!annotation || !addsFiles(annotation)) return {};
  const copies = (wanted: boolean): Record<string, string> =>
    Object.fromEntries(
      annotation.copies.flatMap(({ source, path, executable }) => (executable === wanted ? [[source, path]] : [])),
    );
  return { copy_files: copies(false), copy_executables: copies(true), data: annotation.data };
}

/** Strings, lists and dicts of them are the same in JSON and in Starlark. */
function call(macro: string, values: Arguments): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return `load("@rbs//python/private/package.rbs", "${macro}")

${macro}(${given.map(([name, value]) => `${name} = ${value === true ? "True" : JSON.stringify(value)}`).join(", ")})
`;
}

/** It names the hub and nothing of this machine, so a copy of it may be checked in. */
function requirementsFile(hub: string, packages: readonly string[], partial: readonly string[]): string {
  return `"""The packages of \`@${hub}\`, as RBS lists them."""

load("@rbs//python/private/requirements.rbs", "hub_functions")

_PACKAGES = [
${packages.map((name) => `    ${JSON.stringify(name)},\n`).join("")}]

_hub = hub_functions(${JSON.stringify(hub)}${partial.length > 0 ? `, partial = ${JSON.stringify(partial)}` : ""})

requirement = _hub.requirement
data_requirement = _hub.data_requirement
dist_info_requirement = _hub.dist_info_requirement
whl_requirement = _hub.whl_requirement
entry_point = _hub.entry_point
install_deps = _hub.install_deps

all_requirements = [_hub.if_locked(name) for name in _PACKAGES]
all_data_requirements = [_hub.if_locked(name, "data") for name in _PACKAGES]
all_whl_requirements_by_package = {name: _hub.if_locked(name, "whl") for name in _PACKAGES}
all_whl_requirements = all_whl_requirements_by_package.values()
`;
}
