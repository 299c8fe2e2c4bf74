import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { NO_VENDOR } from "../java/workspaces.js";
import { stopWithDap, stopWithJdwp } from "./clients.js";
import { stopWithInspector } from "./inspector.js";
import { PROGRAMS } from "./programs.js";
import { debug } from "./session.js";

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create(PROGRAMS, { env: NO_VENDOR, name: "a user's shop" });
});
afterAll(() => workspace[Symbol.asyncDispose]());

const at = (path: string, line: number) => ({ file: workspace.path(path), line, expression: "number" });
const stopAt = (path: string, line: number) => ({ file: workspace.path(path), line, value: "21" });

test("debugpy stops a Python program, and is fetched only for that", async () => {
  expect(await workspace.rbs("run", "//python:main")).toMatchObject({ status: 7, stdout: "42 []\n" });
  const debugpy = ".rbs/toolchains/custom";
  expect(workspace.exists(debugpy)).toBe(false);
  // VS Code adds this mapping by itself.
  const pathMappings = [{ localRoot: workspace.root, remoteRoot: workspace.root }];
  const result = await debug(workspace, ["run", "//python:main", "a b"], (port) =>
    stopWithDap(port, { pathMappings }, at("python/lib.py", 2)),
  );
  expect(result).toMatchObject({ stop: stopAt("python/lib.py", 2), status: 7, stdout: "42 ['a b']\n" });
  expect(workspace.exists(debugpy)).toBe(true);
});

test("Node's inspector stops in an ES module, in TypeScript and in CommonJS", async () => {
  const places = [
    ["ts/main.mjs", 3],
    ["ts/lib.ts", 6],
    ["js/lib.js", 2],
  ] as const;
  const result = await debug(workspace, ["run", "//ts:main", "word"], (port) =>
    stopWithInspector(port, ...places.map(([path, line]) => at(path, line))),
  );
  const stop = places.map(([path, line]) => stopAt(path, line));
  expect(result).toMatchObject({ stop, status: 7, stdout: "42 42 [ 'word' ]\n" });
});

test("Delve stops a Go test in the sandbox, whose failure is still one", async () => {
  const result = await debug(workspace, ["test", "//golang:test", "--test-filter=Wrong"], (port) =>
    stopWithDap(port, { mode: "remote" }, at("golang/lib.go", 2)),
  );
  expect(result).toMatchObject({ stop: stopAt("golang/lib.go", 2), status: 3 });
  expect(result.stdout).toContain("--- FAIL: TestWrong");
  expect(result.stderr).not.toContain("left before");
});

test("JDWP stops a Java program", async () => {
  const result = await debug(workspace, ["run", "//jvm:main"], (port) => stopWithJdwp(port, "jvm.Lib", 2));
  expect(result).toMatchObject({ stop: { file: "Lib.java", line: 2, value: "21" }, status: 7, stdout: "42\n" });
});
