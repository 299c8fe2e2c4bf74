import type { Platform } from "@rbs/base";
import { cpuOf, osOf } from "@rbs/base/internal";
import type { Instance } from "./instances.js";

const NODE_NAMES: Readonly<Record<string, string>> = { windows: "win32", amd64: "x64", 386: "ia32", ppc64le: "ppc64" };

function allows(list: readonly string[], ours: string): boolean {
  const name = NODE_NAMES[ours] ?? ours;
  const wanted = list.filter((one) => !one.startsWith("!"));
  return !list.includes(`!${name}`) && (wanted.length === 0 || wanted.includes(name) || wanted.includes("any"));
}

/** Whether a package's `os`, `cpu` and `libc` admit a platform. On Linux, the managed Node uses glibc. */
export function fitsPlatform({ name, os, cpu, libc, optional }: Instance, platform: Platform): boolean {
  // Registries leave `libc` out of their short listings, and so do the locks that were made from those.
  const libraries =
    libc.length === 0 && optional && os.length > 0 && /musl(?:eabihf)?(?:-|$)/.test(name) ? ["musl"] : libc;
  return (
    allows(os, osOf(platform)) &&
    allows(cpu, cpuOf(platform)) &&
    (osOf(platform) !== "linux" || allows(libraries, "glibc"))
  );
}
