import { afterAll, beforeAll, expect, test } from "vitest";
import { FileServer, tarGzOf, zipOf } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";
import { indented } from "./specification.js";
import { complaint } from "./workspace.js";

const immediate = (body: string, call = 'custom(name = "x")', options = ""): string => `def _impl(ctx):
${indented(body)}

native.define_rule(name = "custom", implementation = _impl, attrs = {"main": attr.string(), "srcs": attr.list(of = attr.string)}${options})
${call}`;

const deferred = (body: string, attrs = "", values = "", options = ""): string => `Info = provider(fields = ["value"])

def _impl(ctx):
${indented(body)}

custom = rule(_impl, attrs = {${attrs}}${options})
custom(name = "x"${values})`;

const OUT = 'out = ctx.actions.declare_file("out")\n';
const RETURN = "\nreturn [DefaultInfo(files = depset([out]))]";

/** The BUILD file of a package for each mistake. */
const MISTAKES = {
  "attribute-name": immediate("pass", 'custom(name = "x", mian = "a")'),
  "attribute-type": immediate("pass", 'custom(name = "x", srcs = ["a", 1])'),
  "attribute-read": immediate("print(ctx.attr.mian)"),
  "attribute-definition": 'native.define_rule(name = "custom", attrs = {"main": attr.string})',
  "context-field": immediate('ctx.action.write("a", "")'),
  "argument-name": immediate('ctx.actions.run_shell(comand = "true")'),
  "argument-type": immediate('ctx.actions.write(output = "a", content = 1)'),
  "launcher-argument": immediate(
    'native.create_launcher(ctx.bin.executable, "sh", path_env_vars = {"A": {"path": []}})',
  ),
  "write-above": immediate('ctx.file.write("../other", "")'),
  "write-absolute": immediate('ctx.file.write("/tmp/other", "")'),
  "write-other-target": immediate('ctx.actions.write(ctx.bin.local_dep("//lib:text") + "/a", "")'),
  "write-through-link": immediate('ctx.actions.symlink(output = "up", target_path = "..")\nctx.file.write("up/a", "")'),
  "read-missing": immediate('ctx.file.read("BUILD.rsb")'),
  "read-undeclared": immediate('ctx.file.read(ctx.bin.local_dep("//lib:text") + "/text.txt")'),
  "target-as-word": deferred("ctx.actions.args().add(ctx.attr.dep)", '"dep": attr.label()', ', dep = "//lib:type"'),
  "path-not-made": immediate('ctx.actions.run_shell("true", outputs = ["out"])'),
  "path-made-twice": immediate('ctx.actions.write("out", "a")\nctx.actions.run_shell("touch out", outputs = ["out"])'),
  "no-program": immediate("pass", undefined, ', kind = "test"'),
  "unknown-toolchain": immediate('ctx.tools.copy("tolo", "tool")'),
  "unknown-package": immediate('ctx.external_deps.get("flask", "python")'),
  "bad-json": immediate('ctx.json.parse("{")'),
  "not-an-archive": immediate('ctx.archive.extract("BUILD.rbs", "out")'),
  "unpack-outside": immediate(
    'ctx.archive.extract(ctx.srcs[0], "out")',
    'custom(name = "x", srcs = ["//lib:outside.tgz"])',
  ),
  "file-not-made": deferred(`${OUT}ctx.actions.run_shell(command = "true", outputs = [out])${RETURN}`),
  "file-without-action": deferred(OUT + RETURN),
  "file-made-twice": deferred(`${OUT}ctx.actions.write(out, "a")\nctx.actions.write(out, "b")`),
  "file-outside": deferred('ctx.actions.declare_file("../out")'),
  "source-as-output": deferred(
    'ctx.actions.write(ctx.file.src, "")',
    '"src": attr.label(allow_single_file = True)',
    ', src = "BUILD.rbs"',
  ),
  "wrong-ending": deferred("pass", '"srcs": attr.label_list(allow_files = [".c"])', ', srcs = ["BUILD.rbs"]'),
  "file-for-target": deferred("pass", '"deps": attr.label_list()', ', deps = ["BUILD.rbs"]'),
  "missing-provider": deferred("pass", '"deps": attr.label_list(providers = [Info])', ', deps = ["//lib:text"]'),
  "provider-field": deferred("return [Info(valeu = 1)]"),
  "private-attribute": deferred("pass", '"_tool": attr.label(default = "//lib:text")', ', _tool = "//lib:text"'),
  "not-a-provider": deferred('return ["text"]'),
  "no-toolchain": deferred('ctx.toolchains["//lib:type"]', "", "", ', toolchains = ["//lib:type"]'),
  "test-through-alias": deferred("pass", '"dep": attr.label()', ', dep = "//lib:fixtures_alias"'),
  "repository-rule": "repository_rule(implementation = None)",
  "download-in-package": 'native.http_file(name = "x", url = "")',
};

const REPOSITORIES = ["by_path", "by_link", "too_big", "wrong_prefix", "placeholder", "wrong_program", "no_folder"];

/** A rule in Bazel's style goes in a file of its own. */
function packageOf(name: string, text: string): [string, string][] {
  if (!text.includes("custom = rule(")) return [[`${name}/BUILD.rbs`, text]];
  const call = text.lastIndexOf("\n");
  return [
    [`${name}/defs.rbs`, text.slice(0, call)],
    [`${name}/BUILD.rbs`, `load(":defs.rbs", "custom")${text.slice(call)}`],
  ];
}

let server: FileServer;
let workspace: TestWorkspace;

beforeAll(async () => {
  const outside = await tarGzOf({ fine: "", "../outside": "" });
  server = await FileServer.start({
    "/path.tgz": outside,
    "/link.tgz": await tarGzOf({ up: { link: ".." }, "up/outside": "" }),
    "/tool.zip": await zipOf({ "tool-1/bin/tool": "x".repeat(5000) }),
    "/text": "text",
  });
  const archive = (name: string, file: string, more = ""): string =>
    `http_archive(\n    name = "${name}",\n    url = SERVER + "/${file}",${more}\n)`;
  workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": `SERVER = "${server.origin}"
${archive("by_path", "path.tgz")}
${archive("by_link", "link.tgz")}
${archive("too_big", "tool.zip", " max_bytes = 4000,")}
${archive("wrong_prefix", "tool.zip", ' strip_prefix = "tool-2",')}
${archive("placeholder", "text", ' sha256 = "abc123...",')}
${archive("archive", "tool.zip", ' strip_prefix = "tool-1",')}
tool_binary(name = "tool", archive = "@archive", binary_path = "bin/tool")
tool_binary(name = "wrong_program", archive = "@archive", binary_path = "tool")
local_repository(name = "no_folder", path = "absent")
`,
    "lib/BUILD.rbs": `write_file(name = "text", out = "text.txt")
toolchain_type(name = "type")
filegroup(name = "fixtures", testonly = True)
alias(name = "fixtures_alias", actual = ":fixtures")
`,
    "lib/outside.tgz": outside,
    ...Object.fromEntries(Object.entries(MISTAKES).flatMap(([name, text]) => packageOf(name, text))),
  });
});

afterAll(async () => {
  for (const part of [workspace, server]) await part[Symbol.asyncDispose]();
});

test.each(Object.keys(MISTAKES))("in a rule: %s", async (name) => {
  expect(await complaint(workspace, "build", `//${name}:x`)).toMatchSnapshot();
});

test.each(REPOSITORIES)("in a repository: %s", async (name) => {
  expect(await complaint(workspace, "build", `@${name}`)).toMatchSnapshot();
});

test("a toolchain's `tool` is a repository, and no file in one", async () => {
  await using other = await TestWorkspace.create({
    "WORKSPACE.rbs": 'register_toolchain(name = "x", tool = "@archive//:bin/tool")',
  });
  expect(await complaint(other, "workspace")).toContain("tool_binary()");
});
