import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { NO_VENDOR } from "../java/workspaces.js";
import { stopWithDap, stopWithJdwp } from "./clients.js";
import { stopWithInspector } from "./inspector.js";
import { PROGRAMS } from "./programs.js";
import { debug } from "./session.js";

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create(PROGRAMS, { env: NO_VENDOR });
});
afterAll(() => workspace[Symbol.asyncDispose]());

const at = (path: string, line: number) => ({ file: workspace.path(path), line, expression: "number" });
const stopAt = (path: string, line: number) => ({ file: workspace.path(path), line, value: "21" });

test.each([
  ["pytest", ["//python:pytest"]],
  ["pytest outside the sandbox", ["//python:pytest", "--no-sandbox"]],
  ["a Python test that starts another program, which does not wait", ["//python:outer"]],
])("%s", async (_, words) => {
  const result = await debug(workspace, ["test", ...words], (port) =>
    stopWithDap(port, { justMyCode: true }, at("python/lib.py", 2)),
  );
  expect(result).toMatchObject({ stop: stopAt("python/lib.py", 2), status: 0 });
});

test.each(["nodetest", "vitest", "jest"])("%s stops in each of its files' libraries", async (runner) => {
  const { stop, status } = await debug(workspace, ["test", `//${runner}:test`], (port) =>
    stopWithInspector(port, at("ts/lib.ts", 6), at("js/lib.js", 2)),
  );
  expect(new Set(stop)).toEqual(new Set([stopAt("ts/lib.ts", 6), stopAt("js/lib.js", 2)]));
  expect(status).toBe(0);
});

test.each(["vitest", "jest"])("%s stops in a test that is itself TypeScript", async (runner) => {
  await workspace.write(
    `typed_${runner}/BUILD.rbs`,
    `nodejs_test(name = "test", srcs = ["a.test.ts"], deps = ["@npm//${runner}"])`,
  );
  const first = runner === "jest" ? "export {}; declare const test: Function;" : 'import { test } from "vitest";';
  const path = `typed_${runner}/a.test.ts`;
  await workspace.write(
    path,
    `${first}\ntype Gone = number;\n\ntest("a", () => {\n  const number: Gone = 21;\n  String(number);\n});\n`,
  );
  const result = await debug(workspace, ["test", `//typed_${runner}:test`], (port) =>
    stopWithInspector(port, at(path, 6)),
  );
  expect(result).toMatchObject({ stop: [stopAt(path, 6)], status: 0 });
});

test("a test's service does not wait, though it could be debugged too", async () => {
  await workspace.write(
    "served/server.py",
    'import os, http.server as h\nh.HTTPServer(("127.0.0.1", int(os.environ["PORT"])), h.BaseHTTPRequestHandler).serve_forever()\n',
  );
  await workspace.write("served/test.py", "from python.lib import double\ndouble(21)\n");
  await workspace.write(
    "served/BUILD.rbs",
    `load("@rbs//services/rules.rbs", "service")
py_binary(name = "server", srcs = ["server.py"])
service(name = "service", program = ":server")
py_test(name = "test", srcs = ["test.py"], deps = ["//python:lib"], services = [":service"])`,
  );
  const result = await debug(workspace, ["test", "//served:test"], (port) =>
    stopWithDap(port, { justMyCode: true }, at("python/lib.py", 2)),
  );
  expect(result).toMatchObject({ stop: stopAt("python/lib.py", 2), status: 0 });
});

test("the manual's rule waits for Node's inspector", async () => {
  const manual = await readFile(join(REPOSITORY, "docs/debugging.md"), "utf8");
  await workspace.write(
    "own/BUILD.rbs",
    `${/```python\n([^`]*)```/.exec(manual)![1]}script(name = "own", src = "a.js")`,
  );
  await workspace.write("own/a.js", 'console.log("ran");');
  const result = await debug(workspace, ["run", "//own"], (port) => stopWithInspector(port));
  expect(result).toMatchObject({ status: 0, stdout: "ran\n" });
});

test("a Go program keeps its arguments and its status", async () => {
  const result = await debug(workspace, ["run", "//golang:main", "a b"], (port) =>
    stopWithDap(port, { mode: "remote" }, at("golang/lib.go", 2)),
  );
  expect(result).toMatchObject({ stop: stopAt("golang/lib.go", 2), status: 7, stdout: "42 [a b]\n" });
});

test.each([
  "run //golang:main",
  "run //golang:test",
  "test //golang:test",
  "test --no-sandbox //golang:test",
  "run //python:main",
])("stopping `rbs %s` while it waits runs nothing, and leaves nothing", async (line) => {
  const [name = "", ...words] = line.split(" ");
  const command = workspace.spawn(name, "--debug-port=0", ...words);
  await command.printed("Waiting for a debugger");
  command.kill("SIGTERM");
  // Its output stays open for as long as any process that it started.
  expect(await command.finished).toMatchObject({ status: name === "run" ? 143 : 3, stdout: "" });
});

test("a Go test with cgo passes", async () => {
  const result = await debug(workspace, ["test", "//golang:cgo", "--test-filter=Right"], (port) =>
    stopWithDap(port, { mode: "remote" }, at("golang/with_c.go", 7)),
  );
  expect(result).toMatchObject({ stop: stopAt("golang/with_c.go", 7), status: 0 });
});

test.each([
  ["JUnit", ["test", "//jvm:test"], "jvm.Lib", "Lib.java"],
  ["Kotlin", ["run", "//jvm:kotlin"], "jvm.ToolKt", "Tool.kt"],
])("%s", async (_, words, name, file) => {
  const result = await debug(workspace, words, (port) => stopWithJdwp(port, name, 2));
  expect(result).toMatchObject({ stop: { file, line: 2, value: "21" }, status: 0 });
});
