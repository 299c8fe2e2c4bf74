/** What running actions must allow for off Linux. */
import { existsSync } from "node:fs";
import { RbsError } from "@rbs/base";
import { invalid } from "./validate.js";

/** Call it before anything that runs actions or tools, or makes links. */
export function refuseOnWindows(): void {
  if (process.platform !== "win32") return;
  throw new RbsError(
    "UNSUPPORTED_SYSTEM",
    "RBS cannot do this on Windows, as its actions and tools need a POSIX shell",
    {
      hint: "run it in WSL (`wsl --install`), with the workspace in WSL's own folders",
    },
  );
}

/** An action's `LANG`. Where macOS lacks the usual one, a program that asked for it would get ASCII. */
export function hostLocale(): string | undefined {
  return process.platform === "darwin" && !existsSync("/usr/share/locale/C.UTF-8") ? "en_US.UTF-8" : undefined;
}

/** For a disk that ignores case and Unicode's forms, as a Mac's does: there one file would replace the other. */
export function checkNamesDiffer(paths: Iterable<string>): void {
  const spellings = new Map<string, string>();
  for (const path of paths) {
    const folded = path.normalize().toLowerCase();
    const other = spellings.get(folded) ?? path;
    if (other !== path) {
      throw invalid(
        `\`${other}\` and \`${path}\` are one name to this disk`,
        "rename one, or keep the workspace and RBS_CACHE_DIR on a case-sensitive volume",
      );
    }
    spellings.set(folded, path);
  }
}
