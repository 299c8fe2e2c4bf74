import { test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { expectWorkingInstall, PROJECT } from "./installed.js";
import { installPackedCli } from "./packed-cli.js";

test("the packed CLI installs offline, and works with nothing of the checkout", async () => {
  await using workspace = await TestWorkspace.create(PROJECT);
  await expectWorkingInstall(await installPackedCli(workspace.path("../tarball")), workspace);
});
