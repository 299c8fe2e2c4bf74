import { didYouMean, hostPlatform, parsePlatform, RbsError } from "@rbs/base";
import type { ResolveEnvironment } from "../solver/api.js";
import { formatSpecifiers, parseSpecifiers, type Specifier, satisfies } from "../specifier.js";
import { cpythonTarget, defaultSystem, majorMinor, type TargetSystem } from "../target.js";
import { compareVersions, parseVersion, type Version } from "../version.js";

/** The managed toolchain's default. It is fixed, so that a lock does not depend on a Python of the host. */
const DEFAULT_PYTHON = "3.11.7";
const NEWEST_MINOR = 40;

const PLATFORM_NAMES = { linux: "linux-amd64", macos: "darwin-arm64", windows: "windows-amd64" } as const;
const VENDOR_NAMES: Readonly<Record<string, string>> = {
  "unknown-linux-gnu": "linux",
  "unknown-linux-gnueabihf": "linux",
  "unknown-linux-musl": "linux",
  "apple-darwin": "darwin",
  "pc-windows-msvc": "windows",
};

export interface EnvironmentOptions {
  readonly pythonVersion?: string | undefined;
  readonly pythonPlatform?: string | undefined;
  readonly universal?: boolean | undefined;
}

/** What one project among the inputs says of Python. */
export interface PythonDemand {
  readonly name: string;
  readonly requiresPython: readonly Specifier[];
}

export function chooseEnvironment(options: EnvironmentOptions, demands: readonly PythonDemand[]): ResolveEnvironment {
  const { pythonVersion, pythonPlatform, universal } = options;
  const python = choosePython(pythonVersion, demands);
  if (!universal) {
    const system = pythonPlatform === undefined ? defaultSystem(hostPlatform()) : parseSystem(pythonPlatform);
    const target = cpythonTarget(python.text, system);
    return { kind: "target", target: pythonVersion?.endsWith("t") ? { ...target, abi: `${target.abi}t` } : target };
  }
  if (pythonPlatform !== undefined) {
    throw new RbsError("USAGE", "`--universal` covers every platform, so it does not go with `--python-platform`");
  }
  const demanded = demands.flatMap(({ requiresPython }) => requiresPython);
  const hasFloor = demanded.some(({ operator }) => !["<", "<=", "!="].includes(operator));
  const floor = pythonVersion === undefined ? majorMinor(python).join(".") : python.text;
  const own = pythonVersion === undefined && hasFloor ? [] : parseSpecifiers(`>=${floor}`);
  return { kind: "universal", requiresPython: [...new Map([...own, ...demanded].map((s) => [s.text, s])).values()] };
}

/** The version that was asked for, or else the nearest to the default that all the projects allow. */
export function choosePython(written: string | undefined, demands: readonly PythonDemand[]): Version {
  const objector = (version: Version): PythonDemand | undefined =>
    demands.find(({ requiresPython }) => !satisfies(version, requiresPython));
  const named = demands.flatMap(({ requiresPython }) => requiresPython.flatMap(({ version }) => version ?? []));
  if (written !== undefined) {
    if (!/^[23]\.\d{1,2}(?:\.\d{1,3})?t?$/.test(written)) {
      throw new RbsError("USAGE", `\`${written}\` is not a version of Python`, { hint: "write `3.12` or `3.12.4`" });
    }
    const version = parseVersion(written.replace(/t$/, ""));
    const demand = objector(version);
    if (!demand) return version;
    // `3.9` is a fair way to ask for the oldest 3.9 that `>=3.9.2` allows.
    const patch = named.find((other) => other.text.startsWith(`${version.text}.`) && !objector(other));
    if (patch) return patch;
    throw new RbsError("WRONG_PYTHON", `${describeDemand(demand)}, which rules out ${version.text}`, {
      hint: "change or drop `--python-version`",
    });
  }
  const preferred = parseVersion(DEFAULT_PYTHON);
  const minors = Array.from({ length: NEWEST_MINOR }, (_, minor) => parseVersion(`3.${minor}`));
  const candidates = [preferred, ...minors, ...named].sort(compareVersions).filter((version) => !objector(version));
  const chosen = candidates.find((version) => version.key >= preferred.key) ?? candidates.at(-1);
  if (chosen) return chosen;
  throw new RbsError("WRONG_PYTHON", "no version of Python suits the projects among the inputs", {
    detail: demands.map((demand) => `  ${describeDemand(demand)}`).join("\n"),
  });
}

function describeDemand({ name, requiresPython }: PythonDemand): string {
  return `\`${name}\` requires Python ${formatSpecifiers(requiresPython) || "of any version"}`;
}

/** Reads `linux`, a target triple, a processor with a manylinux tag, or a platform as RBS spells it. */
function parseSystem(written: string): TargetSystem {
  const [, cpu = "", rest = ""] = /^([^-]+)-(.+)$/.exec(written) ?? [];
  const [, libc, major, minor] = /^(many|musl)linux_(\d+)_(\d+)$/.exec(rest.replace(/2014$/, "_2_17")) ?? [];
  const os = libc ? "linux" : VENDOR_NAMES[rest];
  const named = Object.entries(PLATFORM_NAMES).find(([name]) => name === written)?.[1];
  const platform = named ?? parsePlatform(os ? `${os}-${cpu.replace(/^powerpc/, "ppc")}` : written);
  if (!platform) {
    throw new RbsError("USAGE", `\`${written}\` is not a platform`, {
      hint:
        didYouMean(written, Object.keys(PLATFORM_NAMES)) ??
        "write `linux`, `macos`, `windows`, `linux_arm64`, `x86_64-unknown-linux-musl` or `x86_64-manylinux_2_17`",
    });
  }
  const system = defaultSystem(platform);
  if (system.os !== "linux") return system;
  if (libc) return { ...system, libc: libc === "musl" ? "musl" : "glibc", libcVersion: [Number(major), Number(minor)] };
  return rest.endsWith("musl") ? { ...system, libc: "musl", libcVersion: [1, 2] } : system;
}

/** In milliseconds since 1970. A date stands for its last moment in UTC, wherever the lock is made. */
export function parseCutoff(written: string): number {
  const [, date, time] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)))?$/i.exec(written) ?? [];
  const cutoff = Date.parse(`${date}T${time?.toUpperCase() ?? "23:59:59.999Z"}`);
  // `Date` takes the 30th of February for a day in March.
  if (!Number.isNaN(cutoff) && new Date(date!).toISOString().startsWith(date!)) return cutoff;
  throw new RbsError("USAGE", `\`${written}\` is not a date, or a time with its zone`, {
    hint: "write `2024-05-31` or `2024-05-31T18:00:00Z`",
  });
}
