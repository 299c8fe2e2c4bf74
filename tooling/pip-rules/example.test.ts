import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

test("the example tests on two Pythons, checks its locks, and gets other platforms' wheels", async () => {
  await using workspace = await TestWorkspace.copy("examples/python-platforms");
  const { stdout } = await workspace.succeed("test", "//app/...", "//requirements:3.12-windows_test");
  expect(stdout).toContain("3 tests: 3 passed");
  const flag = "--@rules_python//python/config_settings:python_version=3.12";
  expect((await workspace.succeed("run", flag, "//app:main", "a < b")).stdout).toBe(
    "<b>a &lt; b</b> from Python 3.12\n",
  );
  await workspace.succeed("build", "--platforms=windows_amd64", "@pip//click");
  expect(workspace.exists(".rbs/external-deps/windows-amd64/python/colorama/colorama")).toBe(true);
  const { targets } = await workspace.json("build", "--platforms=darwin_arm64", "@pip//markupsafe:whl");
  expect(targets[0]?.outputs).toEqual([expect.stringMatching(/-cp311-cp311-macosx_\w+_arm64\.whl$/)]);
});
