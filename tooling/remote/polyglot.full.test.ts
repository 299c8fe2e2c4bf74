import { mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ensureMinimalSystem } from "../../packages/exec/src/minimal-system.js";
import { Store } from "../../packages/store/src/index.js";
import { SHARED_CACHE, TestWorkspace, type WorkspaceOptions } from "../e2e/rig.js";
import { HAS_BUILDBOX, startBuildBox } from "./servers.js";

/** It is lent only the downloads, so it makes every toolchain and package afresh, in a folder of its own. */
async function polyglot(options: WorkspaceOptions = {}): Promise<TestWorkspace> {
  const workspace = await TestWorkspace.copy("examples/polyglot", { cache: "empty", ...options });
  for (const folder of [join(workspace.cacheDirectory, "v1"), join(SHARED_CACHE, "v1/downloads")])
    mkdirSync(folder, { recursive: true });
  symlinkSync(join(SHARED_CACHE, "v1/downloads"), join(workspace.cacheDirectory, "v1/downloads"));
  return workspace;
}

test.runIf(HAS_BUILDBOX)(
  "five languages pass on a worker with only the minimal system, with keys that travel",
  async () => {
    await using first = await polyglot();
    const system = await ensureMinimalSystem(new Store(first.cacheDirectory), process.env);
    await using server = await startBuildBox("--usr", realpathSync(join(system.directory, "usr")));
    const ran = await first.json("test", "//...", `--remote-executor=${server.address}`);
    expect(ran.status, ran.stderr).toBe(0);
    expect(ran.tests.map(({ status }) => status)).toEqual(Array.from({ length: 6 }, () => "passed"));
    expect(ran.actions.remoteRun).toBe(ran.actions.run);

    await using second = await polyglot({ name: "an other", env: { USER: "other" } });
    const found = await second.json("test", "//...", `--remote-cache=${server.address}`);
    expect(found.status, found.stderr).toBe(0);
    expect(found.executed, found.stderr).toEqual([]);
    expect(found.actions.remoteCached).toBeGreaterThanOrEqual(ran.actions.run);
  },
);
