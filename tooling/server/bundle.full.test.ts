import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { Served } from "../e2e/served.js";
import { PROJECT } from "./project.js";

test("the server's own build searches, and serves a CLI that was built apart from it", async () => {
  await using workspace = await TestWorkspace.create(PROJECT);
  const env = { ...process.env, RBS_SERVER_DIR: workspace.path("../server"), RBS_CLI_DIR: workspace.path("../cli") };
  const build = (app: string) => promisify(execFile)(process.execPath, [join(REPOSITORY, app, "build.mjs")], { env });
  await Promise.all([build("apps/server"), build("apps/cli")]);

  const command = workspace.spawn({ cli: workspace.path("../server/rbs-server.cjs") }, "--port=0");
  await using served = await Served.of(workspace, command);
  expect(await served.json("/api/search?q=FIXME")).toMatchObject({ total_matches: 1 });
  expect((await workspace.succeed({ cli: workspace.path("../cli/rbs.cjs") }, "query", "//app")).stderr).toBe("");
  expect(workspace.daemonPid()).toBe(served.pid);
});
