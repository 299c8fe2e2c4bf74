import { type Os, type Platform, RbsError } from "@rbs/base";
import { osOf } from "@rbs/base/internal";

const SUBDIRS = new Map<Platform, string>([
  ["linux-amd64", "linux-64"],
  ["linux-arm64", "linux-aarch64"],
  ["linux-ppc64le", "linux-ppc64le"],
  ["linux-s390x", "linux-s390x"],
  ["linux-riscv64", "linux-riscv64"],
  ["linux-arm", "linux-armv7l"],
  ["linux-386", "linux-32"],
  ["darwin-arm64", "osx-arm64"],
  ["darwin-amd64", "osx-64"],
  ["windows-amd64", "win-64"],
  ["windows-arm64", "win-arm64"],
  ["windows-386", "win-32"],
]);

export const CONDA_PLATFORMS: readonly Platform[] = [...SUBDIRS.keys()];

/** The oldest systems that a pin must run on. They are fixed, so that every machine solves alike. */
const VIRTUAL_PACKAGES: Readonly<Record<Os, Readonly<Record<string, string>>>> = {
  linux: { __unix: "0", __linux: "4.18", __glibc: "2.28" },
  darwin: { __unix: "0", __osx: "13.0" },
  windows: { __win: "10" },
};

export function subdirOf(platform: Platform): string {
  const subdir = SUBDIRS.get(platform);
  if (subdir !== undefined) return subdir;
  throw new RbsError("UNSUPPORTED_PLATFORM", `conda-forge has no packages for ${platform}`);
}

export function virtualPackagesOf(platform: Platform): Readonly<Record<string, string>> {
  return VIRTUAL_PACKAGES[osOf(platform)];
}
