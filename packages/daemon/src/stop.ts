import { readFileSync } from "node:fs";
import { type Environment, RbsError } from "@rbs/base";
import { socketPath } from "./address.js";
import { exchange } from "./exchange.js";
import { recordedPid } from "./state-files.js";

const STOP_TIMEOUT_MS = 60_000;
const EXIT_TIMEOUT_MS = 5_000;

/**
 * Ends the daemon of a workspace, whatever its build, along with its running commands. Returns when its state is saved
 * and its process is gone: its pid, or undefined if none ran.
 */
export async function stopDaemon({ root, env }: { root: string; env: Environment }): Promise<number | undefined> {
  let socket: string;
  try {
    socket = socketPath(root, env);
  } catch {
    return undefined;
  }
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      const hint = `end it with \`kill -9 ${recordedPid(root) ?? "PID"}\`, which loses nothing`;
      reject(new RbsError("DAEMON_STUCK", "the daemon does not answer", { hint }));
    }, STOP_TIMEOUT_MS);
  });
  // A daemon answers `shutdown` with its pid, and closes the connection last of all.
  const answer = await Promise.race([exchange(socket, { method: "shutdown" }), timeout]).finally(() =>
    clearTimeout(timer),
  );
  const pid = answer.kind === "lost" ? answer.pid : undefined;
  if (pid === undefined || pid === process.pid) return pid;
  const deadline = Date.now() + EXIT_TIMEOUT_MS;
  while (isRunning(pid) && Date.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 2));
  return pid;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // In a container with no init, a process that has ended stays a zombie.
    return process.platform !== "linux" || !/\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
