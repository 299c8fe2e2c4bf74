import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

const rule = (name: string, command = `echo ${name} > $@`): string =>
  `genrule(name = "${name}", outs = ["${name}.txt"], cmd = ${command.startsWith("select") ? command : JSON.stringify(command)})\n`;
const FILES = { "a/BUILD.rbs": rule("a"), "b/BUILD.rbs": rule("b") };

test("outputs go to stdout, and progress and the summary to stderr", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  const { stdout, stderr } = await workspace.succeed("build", "//a");
  const [label, output = ""] = stdout.split("\n");
  expect([label, await workspace.read(output.trim())]).toEqual(["//a:a", "a\n"]);
  expect(stderr).toMatch(/\/\/a:a.*\nBuilt 1 target in [\d.]+s: 1 action run, 0 cached\n$/);
  expect((await workspace.succeed("build", "//a")).stderr).toMatch(
    /^Built 1 target in [\d.]+s: 0 actions run, 1 cached\n$/,
  );
});

test("many targets give few lines, unless JSON is asked for", async () => {
  const names = Array.from({ length: 60 }, (_, index) => `t${index}`);
  await using workspace = await TestWorkspace.create({ "BUILD.rbs": names.map((name) => rule(name)).join("") });
  const { stdout, stderr } = await workspace.succeed("build");
  expect([stdout, stderr.split("\n").length < 40]).toEqual(["", true]);
  expect((await workspace.json("build")).targets).toHaveLength(60);
});

test.each(["--daemon", "--no-daemon"])("the JSON object is the same with %s", async (flag) => {
  await using workspace = await TestWorkspace.create(FILES);
  expect(JSON.parse((await workspace.succeed("build", "//a", "--json", flag)).stdout)).toEqual({
    ok: true,
    actions: { run: 1, cached: 0, remoteCached: 0, remoteRun: 0, failed: 0 },
    targets: [{ label: "//a:a", outputs: [expect.stringMatching(/^\.rbs\/bin\/.*\/a\.txt$/)] }],
    tests: [],
    errors: [],
    executed: ["//a:a"],
  });
});

test("patterns default to the whole workspace, subtract, and start from the current folder", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  const built = async (cwd: string, ...words: string[]): Promise<string[]> =>
    (await workspace.json({ cwd }, "build", ...words)).targets.map(({ label }) => label).sort();
  expect(await built("a")).toEqual(["//a:a", "//b:b"]);
  expect(await built("a", ":all")).toEqual(["//a:a"]);
  expect(await built("..", "-C", "workspace/b", ":b")).toEqual(["//b:b"]);
  expect(await built(".", "//...", "-//a")).toEqual(["//b:b"]);
  expect(await built(".", "--", "//...", "-//b/...")).toEqual(["//a:a"]);
  expect(await built(".", "-//a")).toEqual(["//b:b"]);
});

test("a failed action exits 1 with its output, and `-k` builds the rest", async () => {
  await using workspace = await TestWorkspace.create({ ...FILES, "a/BUILD.rbs": rule("a", "echo it broke; exit 7") });
  const result = await workspace.json("build", "-k", "-j1");
  expect(result).toMatchObject({ status: 1, ok: false, actions: { run: 2, failed: 1 }, targets: [{ label: "//b:b" }] });
  expect(result.stderr).toMatch(/error: [^]*it broke[^]*Build failed after/);
});

test("a mistake in a BUILD file shows its line and no JavaScript stack", async () => {
  await using workspace = await TestWorkspace.create({ "BUILD.rbs": "\ngenrul(name = 'a')" });
  const { status, stderr } = await workspace.rbs("build");
  expect([status, stderr]).toEqual([1, expect.stringContaining("BUILD.rbs:2:1\n  2 | genrul(")]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  ["build", "//a:b:c"],
  ["query", "deps("],
])("`%s %s` is a bad command line", async (command, word) => {
  await using workspace = await TestWorkspace.create(FILES);
  expect((await workspace.rbs(command, word)).status).toBe(2);
});

test("rc files and the command line choose the configuration", async () => {
  const choice = 'select({":fast": "echo fast > $@", "//conditions:default": "echo plain > $@"})';
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": `config_setting(name = "fast", define_values = {"mode": "fast"})\n${rule("a", choice)}`,
    ".bazelrc": "build --announce_rc\nbuild:quick --define mode=fast",
  });
  const built = async (...words: string[]): Promise<string> => {
    const { targets, stderr } = await workspace.json("build", "//:a", ...words);
    expect(stderr).toContain("warning: ignoring what RBS does not know in `.bazelrc`: `--announce_rc` (line 1)");
    return workspace.read(targets[0]!.outputs[0]!);
  };
  expect(await built()).toBe("plain\n");
  expect(await built("--config=quick")).toBe("fast\n");
  expect(await built("--config=quick", "--define=mode=slow")).toBe("plain\n");

  await workspace.write(".rbsrc", "build --announce_rc");
  expect(await workspace.rbs("build")).toMatchObject({ status: 2, stderr: expect.stringContaining(".rbsrc:1:7") });
  await workspace.succeed("shutdown");
});

test("`query` prints labels, kinds, JSON and a graph", async () => {
  await using workspace = await TestWorkspace.create({
    ...FILES,
    "b/BUILD.rbs": 'filegroup(name = "b", srcs = ["//a"])',
  });
  const query = async (...words: string[]): Promise<string> =>
    (await workspace.succeed("query", "//...", ...words)).stdout;
  expect(await query()).toBe("//a:a\n//b:b\n");
  expect(await query("--output=label_kind")).toBe("genrule rule //a:a\nfilegroup rule //b:b\n");
  expect(await query("--output", "graph")).toBe(
    'digraph targets {\n  node [shape=box];\n  "//a:a";\n  "//b:b";\n  "//b:b" -> "//a:a";\n}\n',
  );
  expect(JSON.parse(await query("--json"))).toMatchObject({
    ok: true,
    targets: [{ kind: "genrule" }, { deps: ["//a:a"] }],
  });
  expect(await query("--output=json")).toBe(await query("--json"));
});

test("`workspace` and `sync` describe a workspace that needs nothing", async () => {
  await using workspace = await TestWorkspace.create({ ...FILES, "WORKSPACE.rbs": 'workspace(name = "shop")' });
  expect((await workspace.succeed("workspace")).stdout).toContain(`Workspace:  shop\nRoot:       ${workspace.root}\n`);
  expect(await workspace.json("sync", "--offline")).toMatchObject({ status: 0, ok: true, fetched: [] });
});
