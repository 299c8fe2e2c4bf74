import { sha256 } from "@rbs/base";
import type { ServerLaunch } from "./scope.js";

const known = new WeakMap<ServerLaunch, string>();

/** Equal for launches that can share a process. */
export function fingerprintOf(launch: ServerLaunch): string {
  const fingerprint = known.get(launch) ?? sha256(JSON.stringify(launch));
  known.set(launch, fingerprint);
  return fingerprint;
}
