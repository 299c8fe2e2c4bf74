import { readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../../apps/cli/src/commands/table.js";
import { flagsOf } from "../../apps/cli/src/options/command-line.js";
import { Store } from "../../packages/store/src/index.js";
import { CLI, REPOSITORY, SHARED_FOLDERS, TestWorkspace } from "../e2e/rig.js";

test("help lists every command, and each command's flags", async () => {
  await using workspace = await TestWorkspace.create();
  const { stdout } = await workspace.succeed("--help");
  for (const { name } of COMMANDS) expect(stdout).toContain(`rbs ${name}`);
  expect((await workspace.succeed()).stdout).toBe(stdout);
  const page = (await workspace.succeed("help", "build")).stdout;
  for (const flag of ["--aspects", "--no-sandbox", "-j, --jobs", "--config"]) expect(page).toContain(flag);
  expect((await workspace.succeed("build", "--wrong", "-h")).stdout).toBe(page);
  expect(workspace.exists(".rbs")).toBe(false);
});

test("help gives a letter only to the flag that it means", async () => {
  await using workspace = await TestWorkspace.create();
  const { stdout } = await workspace.succeed("help", "search");
  expect(stdout.match(/^ +-c, \S+/gm)).toEqual(["  -c, --count"]);
  expect(stdout).toMatch(/--null +End each path with a NUL character; also -0$/m);
});

test("the manual names every command and flag", () => {
  const manual = ["cli.md", "search.md"].map((page) => readFileSync(join(REPOSITORY, "docs", page), "utf8")).join("");
  const flags = COMMANDS.flatMap(flagsOf).map(({ name, onByDefault }) => `--${onByDefault ? "no-" : ""}${name}`);
  expect([...COMMANDS.map(({ name }) => `rbs ${name}`), ...flags].filter((text) => !manual.includes(text))).toEqual([]);
});

test("`--version` is the package's", async () => {
  await using workspace = await TestWorkspace.create();
  const { version } = JSON.parse(readFileSync(join(REPOSITORY, "apps/cli/package.json"), "utf8")) as {
    version: string;
  };
  expect((await workspace.succeed("--version")).stdout).toBe(`rbs ${version}\n`);
});

test.each([
  [["biuld"], "error: unknown command `biuld`\nhint: did you mean `build`?\n"],
  [["help", "tset"], "error: unknown command `tset`\nhint: did you mean `test`?\n"],
  [["build", "--ofline"], "error: unknown flag `--ofline`\nhint: did you mean `--offline`?\n"],
  [["run"], "error: `rbs run` needs the label of a program\nhint: usage: rbs run <label> [arguments..]\n"],
  [["clean", "all"], "error: unexpected argument `all`\nhint: usage: rbs clean\n"],
  [["build", "-c", "fast"], "error: `--compilation-mode` cannot be `fast`\nhint: use one of: fastbuild, dbg, opt\n"],
  [
    ["sync", "//app", "--only=pip"],
    "error: `--only` fetches whole repositories, so it takes no patterns\nhint: give one or the other\n",
  ],
  [["build", "-C", "absent"], "error: `-C absent` does not name a folder\n"],
])("%j exits 2", async (words, stderr) => {
  await using workspace = await TestWorkspace.create();
  expect(await workspace.rbs(...words)).toEqual({ status: 2, stdout: "", stderr });
});

test("a bad command line still gives the JSON object", async () => {
  await using workspace = await TestWorkspace.create();
  const { status, stdout } = await workspace.rbs("test", "--wrong", "--json");
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    actions: { run: 0 },
    targets: [],
    tests: [],
    errors: [{ code: "USAGE" }],
  });
});

test("outside a workspace, it says how to make one", async () => {
  await using workspace = await TestWorkspace.create();
  const { status, stderr } = await workspace.rbs({ cwd: ".." }, "build");
  expect([status, stderr]).toEqual([1, expect.stringContaining("create an empty `WORKSPACE.rbs`")]);
});

test("NO_COLOR wins over FORCE_COLOR", async () => {
  await using workspace = await TestWorkspace.create();
  expect((await workspace.rbs({ env: { FORCE_COLOR: "1" } }, "x")).stderr).toContain("\x1b[");
  expect((await workspace.rbs({ env: { FORCE_COLOR: "1", NO_COLOR: "1" } }, "x")).stderr).not.toContain("\x1b[");
});

test("a command that the daemon serves loads nothing heavy", async () => {
  const probe = 'process.on("exit", () => require("fs").writeFileSync("modules", process.moduleLoadList.join("\\n")))';
  await using workspace = await TestWorkspace.create({ "probe.cjs": probe, "BUILD.rbs": 'filegroup(name = "a")' });
  await workspace.succeed("build");
  await workspace.succeed({ env: { NODE_OPTIONS: "--require ./probe.cjs" } }, "build");
  const modules = (await workspace.read("modules")).split("\n").map((line) => line.replace("NativeModule ", ""));
  expect(modules).toContain("net");
  const heavy = ["crypto", "child_process", "tty", "http", "zlib", "internal/modules/esm/module_job"];
  expect(heavy.filter((name) => modules.includes(name))).toEqual([]);
  // Every command parses this file, at about a millisecond for each 40 kB.
  expect(statSync(CLI).size).toBeLessThan(170_000);
});

test("the rig shares folders of the store's present layout", () => {
  const layout = relative("/cache", new Store("/cache").directory);
  expect(SHARED_FOLDERS.filter((folder) => !folder.startsWith(`${layout}/`))).toEqual([]);
});
