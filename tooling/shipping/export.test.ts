import { readdir, rename } from "node:fs/promises";
import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { pythonPins } from "../pip-rules/project.js";
import { execute, HAS_SANDBOX, runExported } from "./sandbox.js";

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    "rbs.lock": pythonPins(),
    "BUILD.rbs": `sh_binary(name = "where", srcs = ["where.sh"], args = ["it's $$1"], env = {"MOOD": "a b"})
sh_binary(name = "show", srcs = ["show.sh"], data = ["note.txt"], args = ["$(location note.txt)"])
py_binary(name = "report", srcs = ["report.py"], data = [":show", "note.txt"])
filegroup(name = "notes", srcs = ["note.txt"])`,
    "where.sh": 'printf "%s|" "$PWD" "$MOOD" "$@"',
    "show.sh": 'cat "$1"',
    "note.txt": "noted\n",
    "report.py": `import os, sqlite3, ssl, subprocess, sys
here = os.path.dirname(__file__)
print(sys.prefix.startswith("/moved here/"), subprocess.check_output([here + "/show", here + "/note.txt"], text=True))`,
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

test.skipIf(!HAS_SANDBOX)("a Python program brings its runtime, its data and the programs that it runs", async () => {
  const { stdout } = await workspace.succeed("export", "//:report", "../report");
  expect(stdout).toBe(`${workspace.path("../report/report")}\n`);
  await rename(workspace.path("../report"), workspace.path("../moved"));
  expect(await runExported(workspace.path("../moved"), "report")).toBe("True noted\n\n");
});

test.skipIf(!HAS_SANDBOX)(
  "a program keeps `args`, `env` and the caller's folder, unless it names a runfile",
  async () => {
    await workspace.succeed("export", ":where", "../where");
    expect(await runExported(workspace.path("../where"), "where", "x y")).toBe("/|a b|it's $1|x y|");
    await workspace.succeed("export", ":show", "../show");
    expect(await runExported(workspace.path("../show"), "show")).toBe("noted\n");
  },
);

test("an export replaces an earlier one, and nothing else", async () => {
  await workspace.write("../mine/where", "precious");
  const refused = await workspace.rbs("export", ":where", "../mine");
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining("is not an earlier export")]);
  expect((await workspace.rbs("export", ":where", "../mine/where")).stderr).toContain("is not a folder");
  expect((await workspace.rbs("export", ":where", "../mine/where/below")).stderr).toContain("cannot export to");
  expect(await readdir(workspace.path("../mine"))).toEqual(["where"]);

  await workspace.succeed("export", ":where", "../new/again");
  await workspace.write("../new/again/show", "precious");
  expect((await workspace.rbs("export", ":show", "../new/again")).stderr).toContain("is in the way");
  await rename(workspace.path("../new/again/show"), workspace.path("../new/again/kept"));
  await workspace.succeed("export", ":show", "../new/again");
  expect((await readdir(workspace.path("../new/again"))).sort()).toEqual([".rbs-export", "kept", "show", "show.files"]);
  expect((await execute(workspace.path("../new/again/show"))).stdout).toBe("noted\n");
});

test.each([
  ["//:notes", 1, "`//:notes` is not a program"],
  ["//...", 2, "does not name one target"],
])("exporting %s writes nothing", async (label, status, message) => {
  expect(await workspace.rbs("export", label, "../nothing")).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(workspace.exists("../nothing")).toBe(false);
});
