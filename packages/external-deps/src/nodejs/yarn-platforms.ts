import type { LockedPackage } from "./lock.js";

const SYSTEM = /[/-](aix|android|darwin|freebsd|linux|netbsd|openbsd|openharmony|sunos|win32|windows)(?:musl)?(?=-|$)/;
const PROCESSOR = /-(arm|arm64|ia32|loong64|mips64el|ppc64|riscv64|s390x|wasm32|x64)(?=-|$)/;

/**
 * Yarn 1 records no platforms, and downloads every optional package to learn them. Builds of native code are named
 * after their platform, which spares that. Any other optional package is installed everywhere.
 */
export function platformsByName(name: string): Pick<LockedPackage, "os" | "cpu"> {
  const system = name === "fsevents" ? "darwin" : SYSTEM.exec(name)?.[1]?.replace("windows", "win32");
  const processor = PROCESSOR.exec(name)?.[1];
  return { os: system ? [system] : [], cpu: processor && (system || processor === "wasm32") ? [processor] : [] };
}
