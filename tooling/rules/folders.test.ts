import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { tarGzOf } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";
import { indented } from "./specification.js";
import { BIN, built, executed } from "./workspace.js";

/** A package whose target `x` runs `body`. */
const rule = (body: string, values = "", kind = "library"): string => `def _impl(ctx):
${indented(body)}

native.define_rule(name = "custom", kind = "${kind}", implementation = _impl, attrs = {
    "data": attr.label_list(), "words": attr.string_list(),
    "config": attr.label(), "tool": attr.label(is_dep = True),
})
custom(name = "x", ${values})
`;

const WORDS = [
  "two words",
  "it's",
  '"quoted"',
  "$HOME",
  "`id`",
  "$(id)",
  "*",
  "",
  "a\nb",
  "back\\slash",
  "-n",
  "100%",
  "é",
];

/** Ways to make a program, none of which sets its executable bit. */
const PROGRAMS = {
  written: 'ctx.file.write(ctx.bin.executable, "echo ran")',
  copied: 'ctx.file.copy("text", ctx.bin.executable)',
  expanded: 'ctx.actions.expand_template("text", ctx.bin.executable, {})',
  made: 'ctx.actions.run_shell("cp text " + ctx.bin.executable, outputs = [ctx.bin.executable])',
  "declared-written": 'ctx.actions.write(ctx.outputs.executable, "echo ran")',
  "declared-linked": 'ctx.actions.symlink(output = ctx.outputs.executable, target_file = "text")',
  "declared-made":
    'ctx.actions.run_shell("echo echo ran > " + ctx.outputs.executable.path, outputs = [ctx.outputs.executable])',
};

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await TestWorkspace.create(
    {
      "quoting/BUILD.rbs": rule(
        `native.create_launcher(ctx.bin.executable, "sh", ["-c", 'printf "%s|" "$VALUE" "$HERE" "$@"', "sh"] + ctx.attr.words,
    env = {"VALUE": "".join(ctx.attr.words), "HERE": "$SCRIPT_DIR/a b"})`,
        `words = ${JSON.stringify(WORDS)}`,
        "binary",
      ),
      "steps/BUILD.rbs": rule(
        `native.create_launcher(ctx.bin.executable, "echo", ["main"], pre_commands = ["echo before", 'test -z "$STOP"'],
    condition = 'test -z "$OTHER"', fallback_cmd = "echo other", workdir = ctx.bin.create_dirs().data)`,
        "",
        "binary",
      ),
      "windows/BUILD.rbs": rule(
        `native.create_launcher(ctx.bin.executable, "tool", ["100%", 'say "hi"', "a&b", "$SCRIPT_DIR/main.txt"], env = {"A": "b c"},
    path_env_vars = {"LIBS": {"paths": ["$SCRIPT_DIR/lib"], "separator": ":", "append": True}},
    toolchain_paths = ["$SCRIPT_DIR/toolchains/tool*/bin"], workdir = "$SCRIPT_DIR/runfiles/_main")`,
        "",
        "binary",
      ),
      "library/BUILD.rbs": rule('ctx.file.copy(ctx.srcs[0], "lib.txt")', 'srcs = ["in.txt"]'),
      "library/in.txt": "library\n",
      "reach/BUILD.rbs": rule(
        'native.create_launcher(ctx.bin.executable, "cat", [ctx.bin.local_dep(ctx.deps[0]) + "/lib.txt"])',
        'deps = ["//library:x"]',
        "test",
      ),
      "tool/BUILD.rbs": rule(
        'ctx.runfiles(files = ctx.srcs)\nnative.create_launcher(ctx.bin.executable, "cat", ["$SCRIPT_DIR/runfiles/_main/own.txt"])',
        'srcs = ["own.txt"]',
        "binary",
      ),
      "tool/own.txt": "own\n",
      "user/BUILD.rbs": `${rule(
        'ctx.actions.run_shell(ctx.bin.local_dep(ctx.attr.tool) + "/x > by-path", outputs = ["by-path"])',
        'tool = "//tool:x"',
      )}genrule(name = "general", tools = ["//tool:x"], outs = ["out"], cmd = "$(location //tool:x) > $@")`,
      "order/BUILD.rbs": rule(`ctx.file.write("a", "1")
ctx.actions.run_shell("cat a a > b; mkdir -p made; touch made/$(cat source)", outputs = ["b", "made"])
ctx.file.write("a", "2")
seen = [ctx.file.read("a"), ctx.file.read("b"), ctx.dir.list("made"), ctx.file.exists("c"), ctx.dir.exists("b")]
ctx.actions.write("seen", json.encode(seen))`),
      "order/source": "first",
      "opaque/BUILD.rbs": rule(`ctx.actions.run_shell("mkdir out; cp source out/$(cat source)")
ctx.actions.run("sh", arguments = ["-c", "ls out > listing"])`),
      "opaque/source": "first",
      "declared/BUILD.rbs": rule(
        'ctx.actions.run_shell("ls > listing", inputs = ctx.srcs, outputs = ["listing"])',
        'srcs = ["a"]',
      ),
      "declared/a": "",
      "declared/b": "",
      "script/BUILD.rbs": rule(
        `dirs = ctx.bin.create_dirs()
ctx.actions.run("./make.sh", arguments = [dirs.output + "/deep/out"] + ctx.srcs, inputs = ctx.srcs, outputs = [dirs.output + "/deep/out"])`,
        'srcs = ["sub/a.txt", "//library:in.txt", "//library:x", ":generated"]',
      ).concat('genrule(name = "generated", outs = ["g.txt"], cmd = "echo generated > $@")'),
      "script/make.sh": '#!/bin/sh\nout=$1; shift; cat "$@" > "$out"',
      "script/sub/a.txt": "a\n",
      "config/BUILD.rbs": rule('ctx.file.write("copy", ctx.file.read(ctx.attr.config))', 'config = "//library:in.txt"'),
      "into/BUILD.rbs": rule(`dirs = ctx.bin.create_dirs()
main = ctx.runfiles(files = [])
for folder in ["new/", dirs.data, dirs.output, main]:
    ctx.file.copy("sub/a", folder)
ctx.file.write("facts", json.encode([ctx.dir.list(path) for path in ["new", dirs.data, main]] + [main.endswith("/_main")]))`),
      "into/sub/a": "",
      ...Object.fromEntries(
        Object.entries(PROGRAMS).flatMap(([name, body]) => [
          [`${name}/BUILD.rbs`, rule(body, "", "binary")],
          [`${name}/text`, "echo ran"],
        ]),
      ),
      "overlay/BUILD.rbs": rule('ctx.file.copy_tree("data", ctx.bin.create_dirs().data)'),
      "overlay/data/a": "kept",
      "BUILD.rbs": 'exports_files(["NOTICE"])',
      NOTICE: "root\n",
      "namesake/NOTICE": "own\n",
      "namesake/BUILD.rbs": rule(
        `ctx.actions.run_shell('cat "$@" > named', arguments = ctx.srcs, inputs = ctx.srcs, outputs = ["named"])
ctx.actions.run_shell('cat "$@" > implied', arguments = ctx.files.srcs, outputs = ["implied"])
ctx.file.write("read", "".join([ctx.file.read(src) for src in ctx.srcs]))`,
        'srcs = ["NOTICE", "//:NOTICE"]',
      ),
      "sources/BUILD.rbs": `${rule(
        `folder = ctx.bin.local_dep(":group")
ctx.file.copy_tree(folder, "copy")
native.create_launcher(ctx.bin.executable, "cat", [folder + "/sub/a", "$SCRIPT_DIR/copy/sub/a"])`,
        'deps = [":group"]',
        "binary",
      )}filegroup(name = "group", srcs = ["sub/a"])`,
      "sources/sub/a": "a",
      "linked/BUILD.rbs": rule(`ctx.actions.run("link.sh")
ctx.actions.write("seen", json.encode([ctx.file.read("file"), ctx.dir.exists("folder")]))`),
      "linked/link.sh": "#!/bin/sh\nmkdir d; printf a > d/a; ln -s d/a file; ln -s d folder",
      "embedded/BUILD.rbs": rule(
        `path = ctx.bin.create_dirs().data + "/a"
ctx.file.write(path, "a")
native.create_launcher(ctx.bin.executable, "sh", ["-c", 'cat "\${1#*=}" "\${2#*:}" "$3"', "sh", "--in=" + path, path + ":" + path, ctx.attr.config],
    pre_commands = ["cat %s '%s' \\"%s\\"" % (path, path, path)])`,
        'config = "//:NOTICE"',
        "test",
      ),
      "unpack/BUILD.rbs": rule(`ctx.archive.extract("a.tgz", "src")
ctx.actions.run_shell("src/run > src/said && cat src/link >> src/said", outputs = ["src/said"])`),
      "unpack/a.tgz": await tarGzOf({ run: "#!/bin/sh\necho ran", text: "linked\n", link: { link: "text" } }),
    },
    { name: "a folder's name" },
  );
});

afterAll(() => workspace[Symbol.asyncDispose]());

test("a launcher keeps every word as it is, through links and from any folder", async () => {
  await executed(workspace, "build", "//quoting:x");
  const expected = `${[WORDS.join(""), workspace.path(`${BIN}/quoting/x/a b`), ...WORDS, "from $you"].join("|")}|`;
  mkdirSync(workspace.path("links/deep"), { recursive: true });
  symlinkSync(`../../${BIN}/quoting/x/x`, workspace.path("links/deep/relative"));
  symlinkSync(workspace.path("links/deep/relative"), workspace.path("links/absolute"));
  for (const [program, cwd] of [
    [workspace.path(`${BIN}/quoting/x/x`), "/"],
    ["./x", workspace.path(`${BIN}/quoting/x`)],
    ["deep/relative", workspace.path("links")],
    ["absolute", "/"],
  ] as const) {
    const env = { PATH: `${workspace.path("links")}:${process.env.PATH}`, CDPATH: "/" };
    expect(execFileSync(program, ["from $you"], { cwd, env }).toString()).toBe(expected);
  }
});

test("a launcher runs its commands in order, stops at one that fails, and falls back with the arguments", async () => {
  await executed(workspace, "build", "//steps:x");
  const run = (env: object) => {
    const { status, stdout } = spawnSync(workspace.path(`${BIN}/steps/x/x`), ["a b"], {
      env: { ...process.env, ...env },
    });
    return [status, stdout.toString()];
  };
  expect(run({})).toEqual([0, "before\nmain a b\n"]);
  expect(run({ OTHER: "1" })).toEqual([0, "before\nother a b\n"]);
  expect(run({ STOP: "1" })).toEqual([1, "before\n"]);
});

test("a launcher for Windows is a batch file too", async () => {
  await executed(workspace, "build", "//windows:x", "--platforms=windows_amd64");
  const script = await workspace.read(".rbs/bin/windows-amd64/windows/x/x.cmd");
  expect(script.replaceAll("\r\n", "⏎\n")).toMatchSnapshot();
});

test("a test reaches a dependency's folder by the path that `ctx` gave, and runs again when that changes", async () => {
  for (const text of ["library\n", "changed\n"]) {
    await workspace.write("library/in.txt", text);
    const { tests, errors } = await workspace.json("test", "//reach:x");
    expect(errors).toEqual([]);
    expect(await workspace.read(tests[0]!.log)).toBe(text);
  }
});

test("a program with a launcher serves as a tool, by path and in a genrule", async () => {
  expect([await built(workspace, "//user:x"), await built(workspace, "//user:general")]).toEqual(["own\n", "own\n"]);
});

test("each call sees what the earlier ones made, and no later one", async () => {
  for (const word of ["first", "second"]) {
    await workspace.write("order/source", word);
    expect(await executed(workspace, "build", "//order:x")).toEqual(["//order:x"]);
    expect(JSON.parse(await workspace.read(`${BIN}/order/x/seen`))).toEqual(["2", "11", [word], false, false]);
  }
  expect(workspace.exists(`${BIN}/order/x/made/first`)).toBe(false);
});

test("actions that name no outputs leave what they made, and no source or stale file", async () => {
  for (const word of ["first", "second"]) {
    await workspace.write("opaque/source", word);
    await executed(workspace, "build", "//opaque:x");
    expect(execFileSync("ls", ["-A"], { cwd: workspace.path(`${BIN}/opaque/x`) }).toString()).toBe("listing\nout\n");
    expect(await workspace.read(`${BIN}/opaque/x/listing`)).toBe(`${word}\n`);
  }
});

test("an action that names its inputs sees only those, and is not run for others", async () => {
  expect(await built(workspace, "//declared:x")).toBe("a\nlisting\n");
  await workspace.write("declared/b", "edited");
  expect(await executed(workspace, "build", "//declared:x")).toEqual([]);
});

test("`ctx.srcs` works as arguments for sources and outputs of any package", async () => {
  await workspace.write("library/in.txt", "shared\n");
  expect(await built(workspace, "//script:x")).toBe("a\nshared\nshared\ngenerated\n");
});

test("a source that a plain label names is read, and followed", async () => {
  for (const text of ["one", "two"]) {
    await workspace.write("library/in.txt", text);
    expect(await built(workspace, "//config:x")).toBe(text);
  }
});

test("a file is copied into a destination that is a folder", async () => {
  await executed(workspace, "build", "//into:x");
  expect(JSON.parse(await workspace.read(`${BIN}/into/x/facts`))).toEqual([["a"], ["a"], ["a"], true]);
  expect(workspace.exists(`${BIN}/into/x/a`)).toBe(true);
});

test("a target's program is executable, however it was made", async () => {
  const names = Object.keys(PROGRAMS);
  await executed(workspace, "build", ...names.map((name) => `//${name}:x`));
  const said = names.map((name) => execFileSync("sh", ["-c", '"$0"', workspace.path(`${BIN}/${name}/x/x`)]).toString());
  expect(said).toEqual(names.map(() => "ran\n"));
});

test("an action can run and add to what was unpacked", async () => {
  await executed(workspace, "build", "//unpack:x");
  expect(await workspace.read(`${BIN}/unpack/x/src/said`)).toBe("ran\nlinked\n");
});

test("a folder of the package shows through the target's own of that name", async () => {
  await executed(workspace, "build", "//overlay:x");
  expect(await workspace.read(`${BIN}/overlay/x/data/a`)).toBe("kept");
});

test("another package's source is not mistaken for one of this package at the same path", async () => {
  await executed(workspace, "build", "//namesake:x");
  for (const name of ["named", "implied", "read"])
    expect(await workspace.read(`${BIN}/namesake/x/${name}`), name).toBe("own\nroot\n");
});

test("a launcher finds a source, and a path from `ctx` within a word or a command", async () => {
  const { tests } = await workspace.json("test", "//embedded:x");
  expect(await workspace.read(tests[0]!.log)).toBe("aaaaaroot\n");
  expect(execFileSync(workspace.path(`${BIN}/embedded/x/x`), { cwd: "/" }).toString()).toBe("aaaaaroot\n");
});

test("the folder of a dependency that makes nothing holds its sources", async () => {
  expect((await workspace.succeed("run", "//sources:x")).stdout).toBe("aa");
});

test("a script is run by its bare name, and the links that it makes are followed", async () => {
  await executed(workspace, "build", "//linked:x");
  expect(await workspace.read(`${BIN}/linked/x/seen`)).toBe('["a",true]');
});
