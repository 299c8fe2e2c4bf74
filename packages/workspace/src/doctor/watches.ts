import { once } from "node:events";
import { existsSync, type FSWatcher, mkdtempSync, readdirSync, rmSync, watch, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { systemErrorCode } from "@rbs/base/internal";
import { isSharedFileSystem, watchBudget } from "@rbs/watch/internal";
import type { Finding } from "./finding.js";

const EVENT_TIMEOUT_MS = 30_000;
const AMPLE_WATCHES = 524_288;
/** A folder of sources needs one, and its outputs about two more. */
const WATCHES_PER_FOLDER = 3;
const SLOWER = "so each command scans folders instead, which is slower";

/** Builds are right without watches, so nothing here is an error. */
export async function checkWatches(root: string | undefined, cacheDirectory: string): Promise<Finding> {
  const check = "watches";
  const warning = (message: string, hint: string): Finding => ({ check, status: "warning", message, hint });
  if (process.platform !== "linux") return { check, status: "skipped", message: "only Linux limits them" };
  if (root !== undefined && isSharedFileSystem(root))
    return warning(
      `the workspace is on a disk that others can change unseen, ${SLOWER}`,
      "check it out on a local disk",
    );

  const fault = await tryWatching();
  if (fault !== undefined) {
    const limit = fault === "EMFILE" ? "max_user_instances=1024" : `max_user_watches=${AMPLE_WATCHES}`;
    const hint = `close other programs that watch files, or: sudo sysctl -w fs.inotify.${limit}`;
    return warning(`a folder cannot be watched (${fault}), ${SLOWER}`, hint);
  }
  const budget = watchBudget();
  if (root === undefined) return { check, status: "ok", message: `events arrive, for up to ${budget} folders` };
  const folders = countFolders(root, cacheDirectory);
  const needed = folders * WATCHES_PER_FOLDER;
  if (needed <= budget)
    return { check, status: "ok", message: `events arrive; the workspace needs about ${needed} of ${budget} watches` };
  return warning(
    `the workspace needs about ${needed} watches and RBS may watch ${budget} folders, ${SLOWER}`,
    `sudo sysctl -w fs.inotify.max_user_watches=${Math.max(AMPLE_WATCHES, needed * 3)}`,
  );
}

/** What went wrong, if anything. */
async function tryWatching(): Promise<string | undefined> {
  let folder: string | undefined;
  let watcher: FSWatcher | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), "rbs-doctor-"));
    watcher = watch(folder);
    writeFileSync(join(folder, "trial"), "");
    await once(watcher, "change", { signal: AbortSignal.timeout(EVENT_TIMEOUT_MS) });
    return undefined;
  } catch (error) {
    return error instanceof Error && error.name === "AbortError"
      ? "no event came"
      : (systemErrorCode(error) ?? "failed");
  } finally {
    watcher?.close();
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}

/** Installed packages are not sources. */
function countFolders(root: string, cacheDirectory: string): number {
  const folders = [root];
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (!entry.isDirectory() || [".git", ".rbs", "node_modules"].includes(entry.name)) continue;
        const path = join(folder, entry.name);
        if (path !== cacheDirectory && !existsSync(join(path, "pyvenv.cfg"))) folders.push(path);
      }
    } catch (error) {
      if (systemErrorCode(error) === undefined) throw error;
    }
  }
  return folders.length;
}
