import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { type Platform, RbsError } from "@rbs/base";
import { osOf } from "@rbs/base/internal";
import type { PackageSpec } from "../tool.js";
import type { Finish } from "./install.js";
import { subdirOf } from "./platforms.js";
import { rewrite } from "./relocate.js";

/** What is compiled against this glibc runs on every system that a pin must run on. */
const GLIBC = "2.28";
const PREFIXED = /^\w+-conda-linux-gnu\w*-(.+)$/;

export function compilerPackages(platform: Platform): { compiler: string; sysroot: PackageSpec } {
  if (osOf(platform) !== "linux") {
    throw new RbsError("UNSUPPORTED_PLATFORM", `there is no managed C compiler for ${platform}`, {
      hint: "its system headers may not be redistributed; use packages that come compiled",
    });
  }
  const subdir = subdirOf(platform);
  return { compiler: `gxx_${subdir}`, sysroot: { name: `sysroot_${subdir}`, version: GLIBC } };
}

/** Gives the programs their usual names, and stops the linker from writing conda's prefix into what it links. */
export const COMPILER_FINISH: Finish = {
  id: "compiler 1",
  apply(prefix) {
    for (const program of namesIn(join(prefix, "bin"))) {
      const name = PREFIXED.exec(program)?.[1];
      const link = name && join(prefix, "bin", name);
      if (link && !lstatSync(link, { throwIfNoEntry: false })) symlinkSync(program, link);
    }
    const gcc = join(prefix, "lib", "gcc");
    const releases = namesIn(gcc).flatMap((system) => namesIn(join(gcc, system)).map((one) => join(gcc, system, one)));
    for (const specs of releases.map((release) => join(release, "specs")).filter((path) => existsSync(path))) {
      rewrite(specs, readFileSync(specs, "latin1").replace(/-rpath \/[^\s}]+/g, ""));
    }
  },
};

function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder).sort() : [];
}
