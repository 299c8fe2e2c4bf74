import { expect, test } from "vitest";
import { checkout } from "./checkouts.js";
import { HAS_BUILDBOX, startBuildBox } from "./servers.js";

test.runIf(HAS_BUILDBOX)("`coverage` and `run` get what they need after minimal downloads and a restart", async () => {
  await using server = await startBuildBox();
  const workspace = await checkout({
    ".rbsrc": `build --remote_executor=${server.address} --remote_download_outputs=minimal`,
    "BUILD.rbs": `genrule(name = "made", outs = ["made.py"], cmd = "echo 'VALUE = 7 * 6' >$@")
py_library(name = "lib", srcs = ["lib.py", ":made"])
py_test(name = "check", srcs = ["check.py"], deps = [":lib"])
py_binary(name = "app", srcs = ["app.py"], deps = [":lib"])`,
    "lib.py": "import made\ndef value(wanted):\n    if wanted:\n        return made.VALUE\n    return 0\n",
    "check.py": "import lib\nassert lib.value(True) == 42\n",
    "app.py": "import lib\nprint(lib.value(True))\n",
  });
  expect((await workspace.json("build", "//...")).actions).toMatchObject({ run: 1, remoteRun: 1 });

  expect((await workspace.json("coverage", "//:check")).actions).toMatchObject({ run: 1, remoteRun: 1, failed: 0 });
  expect(await workspace.read(".rbs/testlogs/_coverage/coverage.dat")).toMatch(/SF:lib\.py\n.*DA:4,1\nDA:5,0\n/s);

  await workspace.succeed("shutdown");
  expect((await workspace.succeed("run", "//:app")).stdout).toBe("42\n");
});
