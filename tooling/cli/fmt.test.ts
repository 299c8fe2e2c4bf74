import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

const MESSY = "filegroup(name='a',srcs=[]) # why\n";
const TIDY = 'filegroup(\n    name = "a",\n    srcs = [],\n)  # why\n';

test("`--check` gives a patch, and `rbs fmt` makes the same change to the whole workspace", async () => {
  const untouched = ["node_modules/x/BUILD", ".hidden/BUILD.rbs", "third/BUILD", "app/a.py"];
  await using workspace = await TestWorkspace.create({
    "app/BUILD.rbs": MESSY,
    "app/marked.rbs": "\ufeffx=[1,2]\r\n",
    "script.bzl": "#!/bin/rbs\nx=1\n",
    ".rbsignore": Buffer.from("\ufeffthird/\r\n", "utf16le"),
    ...Object.fromEntries(untouched.map((path) => [path, MESSY])),
  });
  const check = await workspace.rbs("fmt", "--check");
  expect(check).toMatchObject({ status: 1, stderr: "3 of 4 files would change; run `rbs fmt`\n" });
  expect(check.stdout).toContain(`--- a/app/BUILD.rbs\n+++ b/app/BUILD.rbs\n@@ -1,1 +1,4 @@\n-${MESSY}+filegroup(\n`);
  execFileSync("git", ["apply", "--check"], { cwd: workspace.root, input: check.stdout, stdio: "pipe" });

  const { stdout } = await workspace.succeed({ cwd: "app" }, "fmt");
  expect(stdout).toBe("rewrote BUILD.rbs\nrewrote marked.rbs\nrewrote ../script.bzl\n");
  expect(await workspace.read("app/BUILD.rbs")).toBe(TIDY);
  expect(await workspace.read("app/marked.rbs")).toBe("\ufeffx = [1, 2]\r\n");
  expect(statSync(workspace.path("script.bzl")).mode & 0o100).toBe(0o100);
  for (const path of untouched) expect(await workspace.read(path)).toBe(MESSY);
  expect(await workspace.json("fmt", "--check")).toMatchObject({ status: 0, ok: true, changed: [] });
});

test("a file that does not parse is reported and left alone, and the others are formatted", async () => {
  await using workspace = await TestWorkspace.create({
    "bad/BUILD": "x=1\ny = (\n",
    "any.star": Buffer.from("\ufeffx=1", "utf16le"),
    "other/BUILD": MESSY,
  });
  const result = await workspace.json("fmt", "bad", "any.star", "absent");
  expect(result).toMatchObject({
    status: 1,
    changed: [{ path: "any.star" }],
    errors: [{ code: "CANNOT_FORMAT" }, { code: "STARLARK_SYNTAX", location: { file: "bad/BUILD", line: 2 } }],
  });
  expect(readFileSync(workspace.path("any.star"), "utf16le")).toBe("\ufeffx = 1\n");
  expect([await workspace.read("bad/BUILD"), await workspace.read("other/BUILD")]).toEqual(["x=1\ny = (\n", MESSY]);
});
