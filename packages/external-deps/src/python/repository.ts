import type { Platform } from "@rbs/base";
import { decideMarker, defaultSystem, type MarkerEnvironment, systemMarkers } from "@rbs/pip-resolver";
import type { PythonDeclaration } from "./declaration.js";
import type { Lock, LockedPackage } from "./lock.js";

/** The files of a hub's repository. They are made without the toolchain, so markers are judged only in part. */
export function describeRepository(hub: PythonDeclaration, lock: Lock, platform: Platform): Map<string, string> {
  const known = knownMarkers(platform, hub.pythonVersion);
  const files = new Map([["BUILD.rbs", ""]]);
  const labels: string[] = [];
  for (const name of [...lock.packages.keys()].sort()) {
    const lines = lock.packages.get(name)!;
    const possible = lines.filter(({ marker }) => !marker || decideMarker(marker, known) !== false);
    if (possible.length > 0) labels.push(`@${hub.name}//${name}`);
    files.set(`${name}/BUILD.rbs`, buildFile(hub.name, name, possible.length > 0 ? possible : lines));
  }
  return files.set("requirements.bzl", requirementsFile(hub.name, labels));
}

function knownMarkers(platform: Platform, pythonVersion = ""): Partial<MarkerEnvironment> {
  const short = /^(\d+\.\d+)(?:\.\d+)?$/.exec(pythonVersion)?.[1];
  return {
    ...systemMarkers(defaultSystem(platform)),
    implementation_name: "cpython",
    platform_python_implementation: "CPython",
    python_version: short,
    python_full_version: short === undefined || short === pythonVersion ? undefined : pythonVersion,
  };
}

function buildFile(hub: string, name: string, lines: readonly LockedPackage[]): string {
  const versions = new Set(lines.flatMap(({ version }) => (version ? [`pypi_version=${version.text}`] : [])));
  const tags = [`pypi_name=${lines[0]!.name}`, ...versions];
  return `load("@rbs//python/private/package.rbs", "py_external_package")

py_external_package(name = ${quote(name)}, hub = ${quote(hub)}, tags = [${tags.map(quote).join(", ")}])
`;
}

function requirementsFile(hub: string, labels: readonly string[]): string {
  return `all_requirements = [
${labels.map((label) => `    ${quote(label)},\n`).join("")}]

def requirement(name):
    """The label of a package, from any spelling of its name."""
    name = name.partition("[")[0].strip().lower().removeprefix("pypi__")
    words = name.replace("-", "_").replace(".", "_").split("_")
    return ${quote(`@${hub}//`)} + "_".join([word for word in words if word])

def install_deps():
    """Does nothing: a package is fetched when a target needs it."""
    pass
`;
}

function quote(text: string): string {
  return JSON.stringify(text);
}
