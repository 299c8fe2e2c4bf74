import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, type Finished, RunningCommand, type TestWorkspace } from "../e2e/rig.js";
import { skipBecause } from "../e2e/system-program.js";

const UNSHARE = ["--map-root-user", "--net"];

export function canLeaveNetwork(): boolean {
  const works = spawnSync("unshare", [...UNSHARE, "true"]).status === 0;
  if (!works) skipBecause("util-linux's `unshare` cannot make a network namespace here");
  return works;
}

/** Runs a command with no network, no settings, and an empty home. */
export function farAway(workspace: TestWorkspace, ...words: string[]): Promise<Finished> {
  const home = workspace.path("../home");
  mkdirSync(home, { recursive: true });
  const env = { PATH: "/usr/bin:/bin", HOME: home, RBS_CACHE_DIR: workspace.cacheDirectory };
  const child = spawn("unshare", [...UNSHARE, process.execPath, CLI, "--no-daemon", ...words], {
    cwd: workspace.root,
    env,
  });
  child.stdin.end();
  return new RunningCommand(child).finished;
}

/** All of a vendor folder but for the downloads' own bytes. */
export function namesAndIndexOf(folder: string): string {
  return readdirSync(folder, { recursive: true }).join("\n") + readFileSync(join(folder, "rbs-vendor.json"), "utf8");
}
