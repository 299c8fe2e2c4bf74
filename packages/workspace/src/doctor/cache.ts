import { accessSync, constants, existsSync, readdirSync, statfsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { isSharedFileSystem } from "@rbs/watch/internal";
import type { Finding } from "./finding.js";

/** About what one language's toolchain and packages take. */
const LEAST_FREE_BYTES = 2e9;
const ELSEWHERE = "or set RBS_CACHE_DIR to another folder";

/** Writes to the cache as a build would. */
export function checkCache(store: Store, folder: string): Finding {
  const finding = (status: Finding["status"], message: string, hint?: string): Finding => ({
    check: "cache",
    status,
    message,
    hint,
  });
  let scratch: string | undefined;
  try {
    scratch = store.scratch();
    const program = join(scratch, "program");
    writeFileSync(program, "#!/bin/sh\n", { mode: 0o755 });
    // A part that another user made, as `sudo rbs` does.
    const parts = readdirSync(store.directory).map((name) => join(store.directory, name));
    const foreign = parts.find((path) => existsSync(path) && !may(path, constants.W_OK));
    if (foreign) return finding("error", `you cannot write to ${foreign}`, `make it yours with chown -R, ${ELSEWHERE}`);
    if (!may(program, constants.X_OK))
      return finding("error", `programs in ${folder} cannot be run`, `mount its disk without noexec, ${ELSEWHERE}`);
    const { bavail, bsize } = statfsSync(folder);
    const free = `${((bavail * bsize) / 1e9).toFixed(1)} GB free`;
    if (bavail * bsize < LEAST_FREE_BYTES) {
      const hint = `free some space (any part of the cache may be deleted), ${ELSEWHERE}`;
      return finding("warning", `${folder} has only ${free}`, hint);
    }
    if (isSharedFileSystem(folder))
      return finding("warning", `${folder} is on a network disk, which is slow`, "set RBS_CACHE_DIR to a local folder");
    return finding("ok", `${folder} is writable, with ${free}`);
  } catch (error) {
    const hint = "set RBS_CACHE_DIR to a folder that you can write to";
    if (error instanceof RbsError) return finding("error", error.message, error.hint ?? hint);
    const code = systemErrorCode(error);
    if (code === undefined) throw error;
    return finding("error", `cannot write to ${folder} (${code})`, hint);
  } finally {
    if (scratch !== undefined) removeTree(scratch);
  }
}

function may(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}
