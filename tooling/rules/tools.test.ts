import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { FileServer, sha256, tarGzOf, zipOf } from "../e2e/file-server.js";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { built, complaint, executed } from "./workspace.js";

const FORMATS = ["zip", "tar.gz", "tar.bz2", "tar.xz", "tar.zst"];
const sample = (format: string): Buffer =>
  readFileSync(`${REPOSITORY}/packages/store/src/archive/testdata/tool.${format}`);

const SHARED_RULES = {
  "rules-1/defs.bzl": `load("//private:words.bzl", "WORD")

def _impl(ctx):
    ctx.actions.run(executable = ctx.executable._tool, arguments = [ctx.outputs.out.path, WORD], outputs = [ctx.outputs.out])

stamp = rule(_impl, attrs = {"out": attr.output(), "_tool": attr.label(default = "//:tool", executable = True, cfg = "exec")})

def rule_dependencies():
    native.local_repository(name = "inner", path = "third_party/inner")
`,
  "rules-1/private/words.bzl": 'WORD = "stamped"',
  "rules-1/BUILD.rbs": 'sh_binary(name = "tool", srcs = ["tool.sh"], data = ["mark"])',
  "rules-1/tool.sh": '#!/bin/sh\necho "$2 $(cat "$RUNFILES_DIR/shared/mark")" > "$1"',
  "rules-1/mark": "afar",
};

const patchOf = (from: string, to: string): string =>
  `--- a/include/a.h\n+++ b/include/a.h\n@@ -1 +1 @@\n-${from}\n+${to}\n`;

let server: FileServer;
let workspace: TestWorkspace;

beforeAll(async () => {
  const members = { "tool-1.0/bin/run": "#!/bin/sh\n", "tool-1.0/big.txt": "0123456789".repeat(300_000) };
  const library = await tarGzOf({ "include/a.h": "a\n", "include/b.h": "b\n", BUILD: "this is not Starlark" });
  server = await FileServer.start({
    "/tool.zip": await zipOf(members),
    "/tool.tar.gz": await tarGzOf(members),
    ...Object.fromEntries(FORMATS.slice(2).map((format) => [`/tool.${format}`, sample(format)])),
    "/rules.tar.gz": await tarGzOf(SHARED_RULES),
    "/library.tar.gz": library,
    "/books?author=ann": "Ann's ",
    "/books?author=bob": "Bob's",
    "/table.csv": "1,2\n",
    "/greet-2.1": '#!/bin/sh\necho "hello $1"',
    "/plain.zip": await zipOf({ "deep/lint": '# no executable bit\necho "linted $1"' }),
  });
  const integrity = `sha256-${Buffer.from(sha256(library), "hex").toString("base64")}`;
  workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": `load("@bazel_tools//tools/build_defs/repo:http.bzl", "http_archive", "http_file")
load("@bazel_tools//tools/build_defs/repo:utils.bzl", "maybe")

[http_archive(name = format, urls = ["${server.origin}/tool." + format], strip_prefix = "tool-1.0", type = format) for format in ${JSON.stringify(FORMATS)}]
http_archive(name = "library", url = "${server.origin}/library.tar.gz", integrity = "${integrity}", build_file = "//:library.BUILD")
http_archive(name = "patched", url = "${server.origin}/library.tar.gz", build_file_content = "", patches = ["//:first.patch", ":second.patch"], patch_args = ["-p1"])
http_file(name = "table", url = "${server.origin}/table.csv")
maybe(http_file, name = "table", url = "${server.origin}/never")
http_file(name = "greet", url = "${server.origin}/greet-2.1", executable = True)
http_archive(name = "plain", url = "${server.origin}/plain.zip")
tool_binary(name = "linter", archive = "@plain", binary_path = "deep/lint")
new_local_repository(name = "bare", path = "third_party/bare", build_file_content = 'filegroup(name = "all_files", srcs = glob(["*.txt"]))')
conda_tool(name = "jq", version = "1.7")

http_archive(name = "shared", url = "${server.origin}/rules.tar.gz", strip_prefix = "rules-1")
load("@shared//:defs.bzl", "rule_dependencies")
rule_dependencies()
`,
    "first.patch": patchOf("a", "once"),
    "second.patch": patchOf("once", "twice"),
    "shell/BUILD.rbs": `sh_library(name = "base", srcs = ["base.sh"], data = ["word"])
sh_library(name = "say", srcs = ["say.sh"], deps = [":base"])
sh_binary(name = "main", srcs = ["main.sh"], deps = [":say"])`,
    "shell/word": "word",
    "shell/base.sh": "word=$(cat shell/word)",
    "shell/say.sh": 'source shell/base.sh; say() { echo "$1 $word"; }',
    "shell/main.sh": "source shell/say.sh; say a",
    "library.BUILD": 'filegroup(name = "headers", srcs = glob(["include/*.h"]))',
    "third_party/inner/WORKSPACE.rbs": "",
    "third_party/inner/BUILD.rbs": 'exports_files(["inner.txt"])',
    "third_party/inner/inner.txt": "inner\n",
    "third_party/bare/one.txt": "one\n",
    "data.json": '{"name": "value"}',
    "BUILD.rbs": `load("@shared//:defs.bzl", "stamp")

def make(name, cmd, **kwargs):
    genrule(name = name, outs = [name + ".out"], cmd = "(%s) > $@" % cmd, **kwargs)

[
    make(format, "$(location @{0}//:bin/run); wc -c < $(location @{0}//:big.txt) | tr -d ' '".format(format), srcs = ["@%s//:big.txt" % format], tools = ["@%s//:bin/run" % format])
    for format in ${JSON.stringify(FORMATS)}
]
make("headers", "cat $(SRCS)", srcs = ["@library//:headers"])
make("table", "cat $(SRCS) $(location @table)", srcs = ["@table//file", "@table"])
make("by_label", "$(location @greet) you; $(location @linter) me", tools = ["@greet", "@linter"])
make("by_name", "greet you; lint me")
make("local", "cat $(SRCS)", srcs = ["@inner//:inner.txt", "@bare//:all_files"])
make("query", "jq -r .name $<", srcs = ["data.json"])
stamp(name = "stamp", out = "stamp.out")
make("by_script", "$(location indirect/greets.sh)", tools = ["indirect/greets.sh"])
`,
    "indirect/greets.sh": "#!/bin/sh\ngreet script",
    "rule/by-line": "#!/usr/bin/env greet",
    "rule/plain.sh": "greet plain",
    "rule/BUILD.rbs": `def _impl(ctx):
    ctx.actions.run("sh", arguments = ["-c", "lint argument > a"], outputs = ["a"])
    ctx.actions.run_shell("./by-line > b", outputs = ["b"])
    ctx.actions.run_shell("sh plain.sh > c", outputs = ["c"])
    ctx.actions.run_shell("find plain.sh -exec greet {} + > d", outputs = ["d"])
    ctx.actions.run_shell(ctx.output_path.toolchains + "/custom/greet-2.1/bin/greet path > e", outputs = ["e"])
    ctx.actions.write("all", "".join([ctx.file.read(name) for name in "abcde".elems()]))
    return [DefaultInfo(files = depset([ctx.actions.declare_file("all")]))]

native.define_rule(name = "indirect", implementation = _impl)
indirect(name = "x")`,
    "asks/BUILD.rbs": `native.define_rule(name = "ask", implementation = lambda ctx: ctx.file.write("answers", "".join([
    ctx.http.get("${server.origin}/books?author=" + name) for name in ["ann", "bob"]
])))
ask(name = "x")`,
  });
});

afterAll(async () => {
  for (const part of [workspace, server]) await part[Symbol.asyncDispose]();
});

test("`workspace` fetches no tool, and `sync` only what its targets need", async () => {
  await workspace.succeed("workspace");
  expect(server.requests).toEqual(["/rules.tar.gz"]);
  const { fetched } = await workspace.json<{ fetched: { name: string }[] }>("sync", "//:by_label");
  expect(fetched.map(({ name }) => name)).toEqual(expect.arrayContaining(["greet", "linter"]));
  expect(server.requests.toSorted()).toEqual(["/greet-2.1", "/plain.zip", "/rules.tar.gz"]);
  expect(await built(workspace, "//:by_label", "--offline")).toBe("hello you\nlinted me\n");
  expect(workspace.exists(".rbs/toolchains/custom/greet-2.1/bin/greet")).toBe(true);
});

test("a command finds a declared tool by its name", async () => {
  expect(await built(workspace, "//:by_name")).toBe("hello you\nlinted me\n");
});

test("a tool is found when a script, an argument or a path names it", async () => {
  expect(await built(workspace, "//:by_script")).toBe("hello script\n");
  await workspace.write("indirect/greets.sh", "#!/bin/sh\nlint script");
  expect(await built(workspace, "//:by_script")).toBe("linted script\n");
  expect(await built(workspace, "//rule:x")).toBe(
    "linted argument\nhello ./by-line\nhello plain\nhello plain.sh\nhello path\n",
  );
});

test("addresses that differ only in what messages mask have a pin each", async () => {
  expect(await built(workspace, "//asks:x")).toBe("Ann's Bob's");
});

test.each(FORMATS)("a %s archive keeps its bytes and its executable bits", async (format) => {
  expect(await built(workspace, `//:${format}`)).toBe("3000000\n");
});

test("`build_file` replaces an archive's own, and is followed", async () => {
  expect(await built(workspace, "//:headers")).toBe("a\nb\n");
  await workspace.write("library.BUILD", 'filegroup(name = "headers", srcs = ["include/b.h"])');
  expect(await built(workspace, "//:headers")).toBe("b\n");
});

test("an archive's patches apply in order, and are followed", async () => {
  expect(await built(workspace, "@patched//:include/a.h")).toBe("twice\n");
  await workspace.write("second.patch", patchOf("once", "again"));
  expect(await built(workspace, "@patched//:include/a.h", "--offline")).toBe("again\n");
  await workspace.write("second.patch", patchOf("other", "again"));
  expect(await complaint(workspace, "build", "@patched//:include/a.h")).toMatch(
    /`\/\/:second.patch` does not apply to `@patched`: `include\/a.h` has other lines\n {2}WORKSPACE.rbs/,
  );
});

test("a script has the shell libraries that it depends on, and theirs", async () => {
  expect((await workspace.succeed("run", "//shell:main")).stdout).toBe("a word\n");
});

test("a download with no digest is pinned until `sync --only` takes it again", async () => {
  expect(await built(workspace, "//:table")).toBe("1,2\n1,2\n");
  expect(await workspace.read("rbs.lock")).toContain(sha256("1,2\n"));
  expect(await workspace.read("rbs.lock")).not.toContain("127.0.0.1");
  server.files.set("/table.csv", "3,4\n");
  await workspace.succeed("shutdown");
  expect(await executed(workspace, "build", "//:table")).toEqual([]);
  await workspace.succeed("sync", "--only", "table");
  expect(await built(workspace, "//:table")).toBe("3,4\n3,4\n");
});

test("local repositories are sources like any other", async () => {
  expect(await built(workspace, "//:local")).toBe("inner\none\n");
  await workspace.write("third_party/inner/inner.txt", "edited\n");
  await workspace.write("third_party/bare/two.txt", "two\n");
  expect(await built(workspace, "//:local")).toBe("edited\none\ntwo\n");
});

test("a rule from an archive finds its own files and tools", async () => {
  expect(await built(workspace, "//:stamp")).toBe("stamped afar\n");
});

test("a conda-forge program is a pinned tool in one line", async () => {
  expect(await built(workspace, "//:query")).toBe("value\n");
  expect((await workspace.succeed("run", "@jq", "--version")).stdout).toMatch(/^jq-1\.7/);
  expect(await workspace.read("rbs.lock")).toContain('"conda:jq 1.7 ');
  await workspace.remove(".rbs/toolchains");
  const { fetched } = await workspace.json<{ fetched: { path: string }[] }>("sync", "--only", "@jq", "--locked");
  expect(fetched.map(({ path }) => workspace.exists(`${path}/bin/jq`))).toEqual([true]);
});
