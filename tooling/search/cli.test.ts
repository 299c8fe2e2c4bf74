import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { FindResponse, SearchResponse } from "../../packages/workspace/src/index.js";
import { CLI, TestWorkspace } from "../e2e/rig.js";
import { systemProgram } from "../e2e/system-program.js";

const ripgrep = systemProgram("rg", { debianPackage: "ripgrep" });
let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    "app/BUILD.rbs": `filegroup(name = "app", srcs = ["main.go"], data = ["//vendor/lib"])`,
    "app/main.go": "package main\n\n// TODO: one\nfunc main() {}\n\n\n\n// todo two, todo three\n",
    "app/unused.py": "# TODO: unused\n",
    "vendor/lib/BUILD.rbs": `filegroup(name = "lib", srcs = ["lib.go", "assets"], visibility = ["//visibility:public"])`,
    "vendor/lib/lib.go": "// TODO: vendored\n",
    "vendor/lib/assets/deep/page.html": "<!-- TODO -->\n",
    "src/server.ts": "const todos = [];\n",
    ".notes/plan": "secret aa bb b\n",
    "many.txt": "many\n".repeat(1500),
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

const output = async (...words: string[]): Promise<string> => (await workspace.succeed(...words)).stdout;

test("search prints each line with its place, from any folder, with a daemon or without", async () => {
  expect(await output("search", "TODO", "--no-daemon")).toBe(
    [
      "app/main.go:3:4:// TODO: one",
      "app/main.go:8:4:// todo two, todo three",
      "app/unused.py:1:3:# TODO: unused",
      "src/server.ts:1:7:const todos = [];\n",
    ].join("\n"),
  );
  expect(workspace.daemonPid()).toBeUndefined();
  expect(await output("search", "TODO", "--include", "*.py", "-C", "src")).toBe(
    "../app/unused.py:1:3:# TODO: unused\n",
  );
  expect(await output("search", "func\\s+\\w+", "--regex", "--include", "*.go")).toBe(
    "app/main.go:4:1:func main() {}\n",
  );
});

test
  .skipIf(!ripgrep)
  .each([
    "-nwi todo --context 1 -g !*.py",
    "-nS -A2 --heading TODO",
    "-ci todo -T py",
    "-l0 -t go -e o.e -e unused",
    "-noi -m1 --column todo app",
    "-NIvxF -t go -e package.main -e  --no-column",
    "--vimgrep -s todo",
    "--count-matches --hidden -i todo",
    "-l --no-hidden -e many -e secret",
    "-ns -x -e (?i)PACKAGE.MAIN -e (?i)FUNC.*",
  ])("search %s prints what ripgrep does", async (line) => {
  const words = line.split(" ");
  const options = {
    cwd: workspace.root,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  } satisfies SpawnSyncOptions;
  const theirs = spawnSync(
    ripgrep!,
    ["--no-config", "--sort=path", "--ignore-file=/dev/null", ...words, "-g!vendor"],
    options,
  );
  expect(await output("search", ...words)).toBe(theirs.stdout);
});

test("each of several patterns has its own groups", async () => {
  expect(await output("search", "-oNI", "-e", "(a)\\1", "-e", "(b)\\1", ".notes")).toBe("aa\nbb\n");
});

test("--targets searches only the sources of what a query selects", async () => {
  expect(await output("search", "-l", "todo", "--targets", "deps(//app)")).toBe(
    "app/main.go\nvendor/lib/assets/deep/page.html\nvendor/lib/lib.go\n",
  );
  expect(await output("search", "-l", "todo", "--targets", ":app", "-C", "app")).toBe("main.go\n");
});

test("--json has the API's response and limit, and text has no limit", async () => {
  expect(await workspace.json<SearchResponse>("search", "many")).toMatchObject({
    total_matches: 1000,
    truncated: true,
  });
  expect(await output("search", "-c", "many")).toBe("many.txt:1500\n");
  const piped = spawnSync("sh", ["-c", '"$0" "$1" search -e . | head -1', process.execPath, CLI], {
    cwd: workspace.root,
    env: workspace.env,
    encoding: "utf8",
  });
  expect([piped.stdout.split(":")[0], piped.stderr]).toEqual([".notes/plan", ""]);
});

test.each([
  [["search", "absent"], 1, ""],
  [["search", "todo", "vendor"], 1, "no files were searched"],
  [["search", "-q", "todo"], 0, ""],
  [["search", "--regex", "(a"], 2, "unterminated group"],
  [["search", "todo", ".."], 2, "outside the workspace"],
  [["search", "todo", "--targets", "//app:ap"], 2, "//app:app"],
  [["search", "-C", "2", "todo"], 2, "`--context 2`"],
  [["find", "zzz"], 1, ""],
])("%j exits with %i", async (words, status, message) => {
  expect(await workspace.rbs(...words)).toEqual({
    status,
    stdout: "",
    stderr: message && expect.stringContaining(message),
  });
});

test("find prints the best names, or the newest files", async () => {
  expect(await output("find", "srvts")).toBe("src/server.ts\n");
  await workspace.write("app/fresh.py", "");
  const found = await workspace.json<FindResponse>("find", "-t", "py", "-m", "1");
  expect(found).toMatchObject({ results: [{ path: "app/fresh.py" }], total: 2, cached: true });
});
