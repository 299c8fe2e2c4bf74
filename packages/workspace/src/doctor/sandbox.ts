import { existsSync, readFileSync } from "node:fs";
import { type Action, type FetchContext, hostPlatform, type Progress, RbsError } from "@rbs/base";
import { Executor } from "@rbs/exec";
import type { Store } from "@rbs/store";
import { fetchBubblewrap } from "@rbs/toolchains";
import type { Finding } from "./finding.js";
import { withoutPaths } from "./registries.js";

/** Settings of the kernel that forbid user namespaces: the name, the value that forbids, and one that allows. */
const SWITCHES = [
  ["user.max_user_namespaces", "0", "15000"],
  ["kernel.unprivileged_userns_clone", "0", "1"],
  ["kernel.apparmor_restrict_unprivileged_userns", "1", "0"],
] as const;

/** Runs an action as a build would, and sees whether it was confined. */
export async function checkSandbox(store: Store, fetch: FetchContext): Promise<Finding> {
  const check = "sandbox";
  // On Windows the trial gives the reason why no action can run.
  if (process.platform !== "linux" && process.platform !== "win32") {
    const message = "it needs Linux, so actions can read undeclared files and use the network";
    return { check, status: "warning", message, hint: "also build on Linux, in CI say, to catch undeclared inputs" };
  }
  let reason = "";
  const onProgress = (progress: Progress): void => {
    if (progress.type === "notice" && progress.severity === "warning") reason = withoutPaths(progress.message);
  };
  const executor = new Executor({ store, bubblewrap: (context) => fetchBubblewrap(store, context) });
  try {
    executor.begin({ jobs: 1 });
    const options = { sandbox: true, env: fetch.env, fetch: { ...fetch, onProgress } };
    const { sandboxed, failure } = await executor.execute(trialAction(), options);
    if (!sandboxed) return { check, status: "error", message: reason, hint: remedyFor(reason) };
    if (!failure) return { check, status: "ok", message: "an action ran in it" };
    const hint = "delete the cache folder, so that the sandbox's system is made again";
    return { check, status: "error", message: "it starts, but a shell fails in it", hint };
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    return { check, status: "error", message: withoutPaths(error.message), hint: error.hint ?? remedyFor("") };
  } finally {
    await executor.close();
  }
}

function trialAction(): Action {
  return {
    argv: ["/bin/sh", "-c", "echo > trial"],
    env: {},
    pathEnv: {},
    cwd: "",
    inputs: [],
    outputs: [],
    platform: hostPlatform(),
    tools: [],
    policy: { sandbox: true, network: false, cache: false, exclusive: false, timeoutSeconds: 60 },
  };
}

function remedyFor(reason: string): string {
  if (reason.includes("could not be fetched"))
    return "install your distribution's `bubblewrap`, or run this once where conda-forge can be reached";
  for (const [name, forbids, allows] of SWITCHES) {
    const path = `/proc/sys/${name.replace(".", "/")}`;
    if (existsSync(path) && readFileSync(path, "utf8").trim() === forbids)
      return `allow user namespaces: sudo sysctl -w ${name}=${allows}`;
  }
  return (
    "allow user namespaces and mounting /proc; for a Docker container, --security-opt seccomp=unconfined " +
    "--security-opt apparmor=unconfined --security-opt systempaths=unconfined"
  );
}
