import { RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";

/** Turns a full or unwritable disk under `folder` into an error for the user. Any other error is returned as it is. */
export function explainCacheFault(cause: unknown, folder: string): unknown {
  const code = systemErrorCode(cause) ?? "";
  if (code === "ENOSPC" || code === "EDQUOT") {
    return new RbsError("CACHE_FULL", `the disk that holds \`${folder}\` is full`, {
      hint: "free some space, or set RBS_CACHE_DIR to a folder on another disk",
      cause,
    });
  }
  if (!["EACCES", "EPERM", "EROFS", "ENOTDIR", "EEXIST"].includes(code)) return cause;
  return new RbsError("CACHE_UNWRITABLE", `cannot write to the cache folder \`${folder}\` (${code})`, {
    hint: "set RBS_CACHE_DIR to a folder that you can write to",
    cause,
  });
}
