import { test } from "vitest";
import { expectToWork, oddWorkspace } from "./odd-paths.js";

test("the workspace, the cache, the home and sources may have spaces, quotes, `$` and other scripts", async () => {
  await using workspace = await oddWorkspace(["shell"]);
  await expectToWork(workspace, "shell");
});
