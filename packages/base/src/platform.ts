export type Os = "linux" | "darwin" | "windows";
export type Cpu = "amd64" | "arm64" | "arm" | "386" | "ppc64le" | "s390x" | "riscv64";

/** An operating system and a processor, spelled as in folder names. Equal platforms are `===`. */
export type Platform = `${Os}-${Cpu}`;

const OS_NAMES: Readonly<Record<Os, readonly string[]>> = {
  linux: ["linux"],
  darwin: ["darwin", "osx", "macos"],
  windows: ["windows", "win32", "win"],
};

const CPU_NAMES: Readonly<Record<Cpu, readonly string[]>> = {
  amd64: ["amd64", "x86_64", "x64", "k8"],
  arm64: ["arm64", "aarch64"],
  arm: ["arm", "armv7", "armv7l"],
  "386": ["386", "i386", "i686", "x86", "x86_32", "ia32"],
  ppc64le: ["ppc64le", "ppc64", "ppc"],
  s390x: ["s390x"],
  riscv64: ["riscv64"],
};

function canonical<Name extends string>(names: Readonly<Record<Name, readonly string[]>>, text: string) {
  return (Object.keys(names) as Name[]).find((name) => names[name].includes(text));
}

export function parseOs(text: string): Os | undefined {
  return canonical(OS_NAMES, text);
}

export function parseCpu(text: string): Cpu | undefined {
  return canonical(CPU_NAMES, text);
}

/** Reads any common spelling: `darwin_arm64`, `darwin-arm64`, `macos_x86_64`, `osx_aarch64`. */
export function parsePlatform(text: string): Platform | undefined {
  const [, osName = "", cpuName = ""] = /^([a-z0-9]+)[-_](.+)$/.exec(text) ?? [];
  const os = parseOs(osName);
  const cpu = parseCpu(cpuName);
  return os && cpu && `${os}-${cpu}`;
}

export function osOf(platform: Platform): Os {
  return platform.slice(0, platform.indexOf("-")) as Os;
}

export function cpuOf(platform: Platform): Cpu {
  return platform.slice(platform.indexOf("-") + 1) as Cpu;
}

export function hostPlatform(): Platform {
  return `${parseOs(process.platform) ?? "linux"}-${parseCpu(process.arch) ?? "amd64"}`;
}
