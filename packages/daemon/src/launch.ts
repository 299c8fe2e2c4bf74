import { closeSync } from "node:fs";
import { parse } from "node:path";
import type { Environment } from "@rbs/base";
import { unavailable } from "./address.js";
import { READY_DESCRIPTOR } from "./readiness.js";
import { LOG_FILE, openLog } from "./state-files.js";

const START_TIMEOUT_MS = 60_000;

export interface LaunchOptions {
  readonly root: string;
  readonly buildId: string;
  /**
   * The daemon's program. It is run as `node ENTRY ROOT SOCKET BUILD_ID`, and calls `serveDaemon` and then
   * `announceReady`.
   */
  readonly entry: string;
  readonly env: Environment;
}

/** Starts a daemon, and returns when it or a rival listens on `socket`. */
export async function launchDaemon(options: LaunchOptions, socket: string, signal?: AbortSignal): Promise<void> {
  const { root, buildId, entry, env } = options;
  const [{ spawn }, { totalmem }] = await Promise.all([import("node:child_process"), import("node:os")]);
  signal?.throwIfAborted();
  // The certificates slow every start of Node, and downloads take them from each request. The options were meant for
  // the command that happened to come first.
  const { NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...inherited } = env;
  const nodeFlags = [
    ...memoryFlags(Math.min(totalmem(), process.constrainedMemory() || Infinity)),
    ...(env.RBS_DAEMON_NODE_OPTIONS?.match(/\S+/g) ?? []),
  ];
  let log: number;
  try {
    log = openLog(root);
  } catch (error) {
    throw unavailable((error as Error).message);
  }
  const child = spawn(process.execPath, [...nodeFlags, entry, root, socket, buildId], {
    cwd: parse(root).root,
    // glibc gives each thread an arena of its own, and seldom returns their memory.
    env: { MALLOC_ARENA_MAX: "2", ...inherited },
    detached: true,
    windowsHide: true,
    stdio: ["ignore", "ignore", log, "pipe"],
  });
  closeSync(log);
  const pipe = child.stdio?.[READY_DESCRIPTOR];
  let timer: NodeJS.Timeout | undefined;
  let onAbort = (): void => {};
  try {
    await new Promise<void>((resolve, reject) => {
      pipe?.once("data", () => resolve()).on("error", () => {});
      child.once("error", (error) => reject(unavailable(error.message)));
      child.once("close", (status, killer) => {
        reject(unavailable(`it ended at once with ${killer ?? `status ${status}`} (see \`${LOG_FILE}\`)`));
      });
      timer = setTimeout(() => {
        child.kill("SIGKILL");
        reject(unavailable(`it did not start within ${START_TIMEOUT_MS / 1000} seconds`));
      }, START_TIMEOUT_MS);
      onAbort = () => reject(signal?.reason);
      signal?.addEventListener("abort", onAbort);
    });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
    pipe?.destroy();
    child.unref();
  }
}

/** By default V8 lets a heap grow to four times its live size between collections, and stops it at about 4 GB. */
function memoryFlags(machineBytes: number): string[] {
  const limit = Math.max(2048, Math.floor((machineBytes * 0.75) / 2 ** 20));
  return [`--max-old-space-size=${limit}`, "--heap-growing-percent=40", "--max-semi-space-size=16"];
}
