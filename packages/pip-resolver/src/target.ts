import type { Cpu, Platform } from "@rbs/base";
import { cpuOf, osOf } from "@rbs/base/internal";
import type { MarkerEnvironment } from "./marker.js";
import { type Specifier, satisfies } from "./specifier.js";
import { makeVersion, parseVersion, type Version } from "./version.js";

export type MajorMinor = readonly [major: number, minor: number];

/** An operating system. `arch` is spelled as in its wheel tags: `aarch64` on Linux, `arm64` elsewhere. */
export type TargetSystem =
  | { readonly os: "linux"; readonly arch: string; readonly libc: "glibc" | "musl"; readonly libcVersion: MajorMinor }
  | { readonly os: "macos"; readonly arch: string; readonly version: MajorMinor }
  | { readonly os: "windows"; readonly arch: string };

/** A Python that packages are chosen for. It need not be able to run on this machine. */
export interface PythonTarget {
  readonly implementation: "cpython" | "pypy";
  /** Of the language. */
  readonly version: Version;
  /** PyPy's own version, where it is known. */
  readonly implementationVersion?: Version | undefined;
  /** Such as `cp312`, `cp313t` or `pypy311_pp73`. */
  readonly abi: string;
  readonly system: TargetSystem;
}

const LINUX_ARCHES: Partial<Record<Cpu, string>> = { amd64: "x86_64", arm64: "aarch64", arm: "armv7l", "386": "i686" };

/** The oldest system of a platform that packages must run on: glibc 2.28, or macOS 13. */
export function defaultSystem(platform: Platform): TargetSystem {
  const cpu = cpuOf(platform);
  switch (osOf(platform)) {
    case "linux":
      return { os: "linux", arch: LINUX_ARCHES[cpu] ?? cpu, libc: "glibc", libcVersion: [2, 28] };
    case "darwin":
      return { os: "macos", arch: cpu === "amd64" ? "x86_64" : cpu, version: [13, 0] };
    case "windows":
      return { os: "windows", arch: cpu === "386" ? "x86" : cpu };
  }
}

export function cpythonTarget(pythonVersion: string, system: TargetSystem): PythonTarget {
  const version = parseVersion(pythonVersion);
  const [major, minor] = majorMinor(version);
  const flags = major === 3 && minor < 8 ? "m" : "";
  return { implementation: "cpython", version, abi: `cp${major}${minor}${flags}`, system };
}

export function majorMinor({ release }: Version): MajorMinor {
  return [Number(release[0]), Number(release[1] ?? 0)];
}

/** Whether a `Requires-Python` allows the target. As in pip, a pre-release of Python counts as its final release. */
export function allowsPython(requiresPython: readonly Specifier[], { version }: PythonTarget): boolean {
  return satisfies(version.pre ? makeVersion({ release: version.release }) : version, requiresPython);
}

export function isFreeThreaded({ abi }: PythonTarget): boolean {
  return /^cp\d+t/.test(abi);
}

export function markerEnvironment(target: PythonTarget): MarkerEnvironment {
  const { version, implementation } = target;
  const short = majorMinor(version).join(".");
  const full = version.release.length < 3 ? version.text.replace(/^[\d.]*\d/, `${short}.0`) : version.text;
  return {
    ...systemMarkers(target.system),
    implementation_name: implementation,
    implementation_version: target.implementationVersion?.text ?? full,
    platform_python_implementation: implementation === "pypy" ? "PyPy" : "CPython",
    python_full_version: full,
    python_version: short,
  };
}

type SystemMarkers = Omit<MarkerEnvironment, `${string}python${string}` | `implementation${string}`>;

/** The marker variables that do not depend on the Python. Nothing comes from this machine's kernel. */
export function systemMarkers(system: TargetSystem): SystemMarkers {
  const common = { os_name: "posix", platform_machine: system.arch, platform_release: "", platform_version: "" };
  switch (system.os) {
    case "linux":
      return { ...common, platform_system: "Linux", sys_platform: "linux" };
    case "macos":
      return { ...common, platform_system: "Darwin", sys_platform: "darwin", platform_release: darwin(system.version) };
    case "windows": {
      const machine = system.arch === "x86" ? "x86" : system.arch.toUpperCase();
      return { ...common, os_name: "nt", platform_machine: machine, platform_system: "Windows", sys_platform: "win32" };
    }
  }
}

/** The kernel's version in a release of macOS, whose own numbers jump from 10.15 to 11 and from 15 to 26. */
function darwin([major, minor]: MajorMinor): string {
  return `${major === 10 ? minor + 4 : major < 26 ? major + 9 : major - 1}.0.0`;
}
