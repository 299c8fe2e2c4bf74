/** The Python and the system that wheels are chosen for. */
import { type Platform, RbsError } from "@rbs/base";
import { cpythonTarget, defaultSystem, type PythonTarget, type TargetSystem } from "@rbs/pip-resolver";

const NEWER_GLIBCS = [31, 34, 35];
const NEWER_MACOS = [14, 15];

/** The same target on newer systems, oldest first. Their wheels serve where a release has none for the usual one. */
export function newerTargets(target: PythonTarget): PythonTarget[] {
  const { system } = target;
  if (system.os === "macos") {
    return NEWER_MACOS.map((major) => ({ ...target, system: { ...system, version: [major, 0] } }));
  }
  if (system.os !== "linux" || system.libc !== "glibc") return [];
  return NEWER_GLIBCS.map((minor) => ({ ...target, system: { ...system, libcVersion: [2, minor] } }));
}

export function systemOf(platform: Platform, musl: boolean): TargetSystem {
  const system = defaultSystem(platform);
  return musl && system.os === "linux" ? { ...system, libc: "musl", libcVersion: [1, 2] } : system;
}

export function targetOf(version: string, system: TargetSystem, freeThreaded: boolean): PythonTarget {
  const target = cpythonTarget(version, system);
  if (!freeThreaded) return target;
  if (Number(version.split(".")[1]) >= 13) return { ...target, abi: `${target.abi}t` };
  throw new RbsError("WRONG_PYTHON", `Python ${version} has no free-threaded build`, { hint: "use 3.13 or later" });
}
