import { isFreeThreaded, type MajorMinor, majorMinor, type PythonTarget, type TargetSystem } from "./target.js";

/** The older names of some `manylinux_2_N` tags, by N. */
const MANYLINUX_ALIASES: Readonly<Record<number, string>> = {
  17: "manylinux2014",
  12: "manylinux2010",
  5: "manylinux1",
};

/** Every `python-abi-platform` tag that the target can install, best first. */
export function supportedTags(target: PythonTarget): string[] {
  const [major, minor] = majorMinor(target.version);
  const isCpython = target.implementation === "cpython";
  const interpreter = `${isCpython ? "cp" : "pp"}${major}${minor}`;
  const stableAbi = isFreeThreaded(target) ? "abi3t" : "abi3";
  const specific = isCpython
    ? [
        ...[target.abi, stableAbi, "none"].map((abi) => `${interpreter}-${abi}`),
        ...countDown(minor - 1, 2).map((older) => `cp${major}${older}-${stableAbi}`),
      ]
    : [`${interpreter}-${target.abi}`, `${interpreter}-none`];
  const generic = [minor, "", ...countDown(minor - 1, 0)].map((suffix) => `py${major}${suffix}-none`);
  const platforms = platformTags(target.system);
  return [
    ...[...specific, ...generic].flatMap((prefix) => platforms.map((platform) => `${prefix}-${platform}`)),
    ...[`${isCpython ? interpreter : `pp${major}`}-none`, ...generic].map((prefix) => `${prefix}-any`),
  ];
}

/** The platform tags that a system accepts, best first. */
export function platformTags(system: TargetSystem): string[] {
  const { arch } = system;
  if (system.os === "windows") return [arch === "x86" ? "win32" : `win_${arch}`];
  if (system.os === "macos") return macosTags(arch, system.version);
  const [major, newest] = system.libcVersion;
  if (system.libc === "musl") {
    return [`linux_${arch}`, ...countDown(newest, 0).map((minor) => `musllinux_${major}_${minor}_${arch}`)];
  }
  const oldest = arch === "x86_64" || arch === "i686" ? 5 : 17;
  const names = countDown(newest, oldest).flatMap((minor) => {
    const alias = MANYLINUX_ALIASES[minor];
    return [`manylinux_${major}_${minor}`, ...(alias ? [alias] : [])];
  });
  return ["linux", ...names].map((name) => `${name}_${arch}`);
}

function macosTags(arch: string, [major, minor]: MajorMinor): string[] {
  const isIntel = arch === "x86_64";
  const formats = isIntel ? [arch, "intel", "fat64", "fat3", "universal2", "universal"] : [arch, "universal2"];
  // No arm64 Mac ran 10.x, but a universal2 wheel may name 10.x for the sake of its Intel half.
  const oldFormats = isIntel ? formats : ["universal2"];
  return [
    ...countDown(major, 11).flatMap((release) => formats.map((format) => `macosx_${release}_0_${format}`)),
    ...countDown(major === 10 ? minor : 16, 4).flatMap((release) =>
      oldFormats.map((format) => `macosx_10_${release}_${format}`),
    ),
  ];
}

function countDown(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, from - to + 1) }, (_, index) => from - index);
}
