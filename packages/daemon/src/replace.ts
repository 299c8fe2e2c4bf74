import type { Environment } from "@rbs/base";
import { socketPath, unavailable } from "./address.js";
import { exchange } from "./exchange.js";
import { type Daemon, type DaemonOptions, RESIDENT_BUILD_ID, type Resident, serveDaemon } from "./server.js";

const MOST_ATTEMPTS = 8;

/**
 * Takes the place of the workspace's daemon, which finishes its running commands before it ends. Gives undefined if
 * the socket belongs to another resident.
 */
export async function replaceDaemon(
  options: Omit<DaemonOptions, "socket" | "entry"> & { readonly resident: Resident },
  env: Environment,
): Promise<Daemon | undefined> {
  const { root } = options;
  const socket = socketPath(root, env);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    // A daemon of any version gives way to a call from another build.
    const answer = await exchange(socket, {
      method: "describe",
      request: {},
      root,
      buildId: RESIDENT_BUILD_ID,
      entry: "",
      env: {},
    });
    if (answer.kind === "ended" && answer.ending.type === "error") return undefined;
    const daemon = await serveDaemon({ ...options, socket, entry: "" });
    if (daemon) return daemon;
  }
  throw unavailable("other commands keep starting one");
}
