import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { PINS } from "./pins.js";

const FILES = {
  ...PINS,
  "WORKSPACE.rbs": 'python_toolchain(version = "3.11.7")',
  "BUILD.rbs": `load("@rules_venv//python/venv:defs.bzl", "py_venv_zipapp")
def _impl(ctx):
    folder = ctx.actions.declare_directory("many")
    script = 'cd "$1" && for ((n = 0; n < 66000; n++)); do : > $n; done'
    ctx.actions.run_shell(command = script, arguments = [folder.path], inputs = [], outputs = [folder])
    return [DefaultInfo(files = depset([folder]))]
many = rule(implementation = _impl)
many(name = "many")
py_binary(name = "plain", srcs = ["count.py"], main = "count.py")
py_binary(name = "count", srcs = ["count.py"], data = [":many"], args = ["$(location :many)"])
py_venv_zipapp(name = "big", binary = ":count", inherit_args = True)`,
  "count.py": "import os, sys\nprint(len(os.listdir(sys.argv[1])))",
};

test("a zipapp may hold more files than a plain zip can", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  const { targets } = await workspace.json("build", ":big");
  const env = { RBS_ZIPAPP_DIR: workspace.path("../unpacked") };
  const python = workspace.path(".rbs/toolchains/python3.11/bin/python3");
  expect(execFileSync(python, [workspace.path(targets[0]!.outputs[0]!)], { env }).toString()).toBe("66000\n");
});

test("a binary for another platform needs this machine's Python only for its zipapp", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  const words = ["build", ":plain", `--platforms=linux_${process.arch === "arm64" ? "amd64" : "arm64"}`];
  await workspace.succeed(...words);
  expect(workspace.exists(".rbs/toolchains/python3.11")).toBe(false);
  const { targets } = await workspace.json(...words, "--output_groups=python_zip_file");
  expect(targets[0]!.outputs).toEqual([expect.stringMatching(/plain\.pyz$/)]);
});
