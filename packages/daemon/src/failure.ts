import type { Diagnostic, RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";

const PERMISSIONS = "check that you may read and write it";
const MACHINE_FAULTS: Readonly<Record<string, string>> = {
  ENOSPC: "free some space on that disk",
  EDQUOT: "free some space on that disk",
  EACCES: PERMISSIONS,
  EPERM: PERMISSIONS,
  EROFS: "RBS writes to `.rbs` in the workspace and to its cache, which `RBS_CACHE_DIR` can move",
  EMFILE: "raise the limit on open files (`ulimit -n`), or lower `--jobs`",
  ENFILE: "raise the system's limit on open files, or lower `--jobs`",
  EIO: "check the disk",
  ERR_FS_FILE_TOO_LARGE: "look for a file of settings that a runaway program has filled",
};

/** What to tell the user about something thrown, or undefined if it is a bug in RBS. */
export function asDiagnostic(error: unknown): Diagnostic | undefined {
  if (!(error instanceof Error)) return undefined;
  // By name, because the start-up bundle and the chunks that it loads each hold a copy of the class.
  if (error.name === "RbsError") return (error as RbsError).toJSON();
  const code = systemErrorCode(error);
  const hint = code && MACHINE_FAULTS[code];
  return hint ? { code: "SYSTEM_ERROR", message: error.message, hint } : undefined;
}
