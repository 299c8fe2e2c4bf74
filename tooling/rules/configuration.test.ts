import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { built, complaint, executed } from "./workspace.js";

const FLAGS = `
load("@bazel_skylib//lib:selects.bzl", "selects")
load("@bazel_skylib//rules:common_settings.bzl", "bool_flag", "int_flag", "string_flag", "string_list_flag", "string_setting")

string_flag(name = "colour", build_setting_default = "red", values = ["red", "green", "blue"], make_variable = "COLOUR")
bool_flag(name = "fast", build_setting_default = False)
int_flag(name = "level", build_setting_default = 1)
string_list_flag(name = "parts", build_setting_default = [])
string_setting(name = "fixed", build_setting_default = "inner")
label_flag(name = "source", build_setting_default = ":a.txt")
alias(name = "color", actual = ":colour")

config_setting(name = "green", flag_values = {":colour": "green"})
config_setting(name = "quick", flag_values = {":fast": "true"})
config_setting(name = "green_and_quick", flag_values = {":colour": "green", ":fast": "True"})
config_setting(name = "release", define_values = {"mode": "release"})
config_setting(name = "arm", values = {"cpu": "arm64"})
selects.config_setting_group(name = "either", match_any = [":green", ":release"])

constraint_setting(name = "libc", default_constraint_value = ":glibc")
constraint_value(name = "glibc", constraint_setting = ":libc")
constraint_value(name = "musl", constraint_setting = ":libc")
platform(name = "linux", constraint_values = ["@platforms//os:linux", "@platforms//cpu:aarch64"])
platform(name = "alpine", parents = [":linux"], constraint_values = [":musl"])
platform(name = "web", parents = ["@platforms//host"], constraint_values = ["@platforms//os:wasi", "@platforms//cpu:wasm32"])
config_setting(name = "optimised", values = {"compilation_mode": "opt"})
`;

const APP = `
load("@bazel_skylib//lib:selects.bzl", "selects")
load("@bazel_skylib//rules:common_settings.bzl", "BuildSettingInfo")

def say(name, word, **kwargs):
    genrule(name = name, outs = [name + ".out"], cmd = "echo " + word + " > $@", **kwargs)

say("choice", select({"//flags:green": "green", "//flags:quick": "quick", "//flags:green_and_quick": "both", "//conditions:default": "plain"}))
say("tie", select({"//flags:green": "a", "//flags:release": "b"}), tags = ["manual"])
say("mode", select({"//flags:release": "release $(mode)", "//conditions:default": "debug"}))
say("group", selects.with_or({("//flags:either", "//flags:quick"): "yes", "//conditions:default": "no"}))
say("system", select({"@platforms//os:linux": "linux", "@bazel_tools//src/conditions:darwin": "mac", "//platforms:windows_amd64": "windows"}) +
    select({"//flags:arm": " arm", "@platforms//cpu:x86_64": " intel"}) + select({"//flags:musl": " musl", "//flags:glibc": ""}))
say("exotic", select({"@platforms//os:freebsd": "bsd", "@platforms//os:wasi": "wasi", "@platforms//os:linux": "linux"}), tags = ["manual"])
say("speed", select({"//flags:optimised": "fast", "//conditions:default": "slow"}) + " $(COMPILATION_MODE)")
say("variable", "$(COLOUR)", toolchains = ["//flags:colour"])
say("windows", "only", target_compatible_with = ["@platforms//os:windows"])
say("indifferent", "same")
genrule(name = "chosen", srcs = ["//flags:source"], outs = ["chosen.out"], cmd = "cp $< $@")

def _values_impl(ctx):
    is_musl = ctx.target_platform_has_constraint(ctx.attr._musl[platform_common.ConstraintValueInfo])
    ctx.actions.write(ctx.outputs.out, json.encode([flag[BuildSettingInfo].value for flag in ctx.attr.flags] + [is_musl]))

values = rule(_values_impl, attrs = {"flags": attr.label_list(), "out": attr.output(), "_musl": attr.label(default = "//flags:musl")})
values(name = "values", flags = ["//flags:" + name for name in ["colour", "fast", "level", "parts", "fixed"]], out = "values.out")

def _variant_impl(settings, attr):
    return {"//flags:colour": attr.colour, "//flags:fast": not settings["//flags:fast"], "//command_line_option:platforms": attr.platform}

variant = transition(implementation = _variant_impl, inputs = ["//flags:fast"], outputs = ["//flags:colour", "//flags:fast", "//command_line_option:platforms"])

def _gather_impl(ctx):
    inputs = ctx.files.tool + ctx.files.plain + ctx.files.varied + ctx.attr.one[0].files.to_list()
    ctx.actions.run_shell(inputs = inputs, outputs = [ctx.outputs.out], command = 'cat "$@" > ' + ctx.outputs.out.path, arguments = [file.path for file in inputs])

gather = rule(_gather_impl, attrs = {
    "tool": attr.label(cfg = "exec"), "plain": attr.label(), "varied": attr.label_list(cfg = variant), "one": attr.label(cfg = variant),
    "colour": attr.string(), "platform": attr.string(), "out": attr.output(),
})

def _release_impl(settings, attr):
    return settings | {"//command_line_option:define": settings["//command_line_option:define"] + ["mode=release"]}

OPTIONS = ["//command_line_option:define", "//command_line_option:platforms"]
release = transition(implementation = _release_impl, inputs = OPTIONS, outputs = OPTIONS)
as_release = rule(lambda ctx: DefaultInfo(files = depset(ctx.files.srcs)), attrs = {"srcs": attr.label_list(cfg = release)})
as_release(name = "released", srcs = [":mode", ":system"])
tune = transition(
    implementation = lambda _, attr: {"//command_line_option:compilation_mode": attr.name, "//command_line_option:cpu": "aarch64"},
    inputs = [], outputs = ["//command_line_option:compilation_mode", "//command_line_option:cpu"])
tuned = rule(lambda ctx: DefaultInfo(files = depset(ctx.files.srcs)), attrs = {
    "srcs": attr.label_list(cfg = tune),
    "_allowlist_function_transition": attr.label(default = "@bazel_tools//tools/allowlists/function_transition_allowlist"),
})
tuned(name = "opt", srcs = [":speed", ":system"], tags = ["manual"])
genrule(name = "tuned", srcs = [":opt"], outs = ["tuned.out"], tags = ["manual"], cmd = "cat $(SRCS) > $@")
genrule(name = "joined", srcs = [":released"], outs = ["joined.out"], cmd = "cat $(SRCS) > $@")
gather(name = "variants", tool = ":choice", plain = ":choice", varied = [":choice"], one = ":system", colour = "green", platform = "//flags:alpine", out = "variants.out")
`;

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    "MODULE.bazel": `module(name = "shop", version = "1.0")
bazel_dep(name = "bazel_skylib", version = "1.7.1")
bazel_dep(name = "platforms", version = "0.0.10")
bazel_dep(name = "rules_python", version = "1.0.0", repo_name = "python_rules")
local_repository = use_repo_rule("@bazel_tools//tools/build_defs/repo:local.bzl", "local_repository")
local_repository(name = "other", path = "third_party/other")
python = use_extension("@python_rules//python/extensions:python.bzl", "python")
python.toolchain(python_version = "3.11")
pip = use_extension("@python_rules//python/extensions:pip.bzl", "pip")
pip.parse(hub_name = "packages", requirements_lock = "//:lock.txt")
use_repo(pip, "packages")
`,
    "lock.txt": "",
    "flags/BUILD.bazel": FLAGS,
    "flags/a.txt": "a",
    "flags/b.txt": "b",
    "app/BUILD.bazel": APP,
    "third_party/other/MODULE.bazel": "",
    "third_party/other/BUILD.bazel": `load("@bazel_skylib//rules:common_settings.bzl", "bool_flag")
bool_flag(name = "on", build_setting_default = False)
config_setting(name = "is_on", flag_values = {"//:on": "1"})
genrule(name = "x", srcs = ["@shop//flags:a.txt"], outs = ["out"], cmd = "(cat $<; echo " + select({":is_on": "on", "//conditions:default": "off"}) + ") > $@")
`,
  });
});

afterAll(() => workspace[Symbol.asyncDispose]());

test.each([
  ["choice", "", "plain\n"],
  ["choice", "--//flags:colour=green", "green\n"],
  ["choice", "--//flags:color=green --//flags:fast", "both\n"],
  ["choice", "--//flags:fast --no//flags:fast", "plain\n"],
  ["mode", "--define mode=debug --define=mode=release", "release release\n"],
  ["group", "", "no\n"],
  ["group", "--define mode=release", "yes\n"],
  ["system", "--platforms=linux_amd64", "linux intel\n"],
  ["system", "--platforms=//platforms:darwin_amd64 --cpu=aarch64", "mac arm\n"],
  ["system", "--cpu=x64_windows", "windows intel\n"],
  ["system", "--platforms=//flags:alpine", "linux arm musl\n"],
  ["joined", "--platforms=//flags:alpine", "release release\nlinux arm musl\n"],
  ["exotic", "--platforms=linux_amd64", "linux\n"],
  ["exotic", "--platforms=//flags:web", "wasi\n"],
  ["speed", "", "slow fastbuild\n"],
  ["speed", "-c opt", "fast opt\n"],
  ["tuned", "--platforms=linux_amd64", "fast opt\nlinux arm\n"],
  ["variable", "--//flags:colour=blue", "blue\n"],
  ["chosen", "", "a"],
  ["chosen", "--//flags:source=//flags:b.txt", "b"],
  ["values", "", '["red",false,1,[],"inner",false]'],
  [
    "values",
    "--//flags:level=-3 --//flags:parts=a,b --platforms=//flags:alpine",
    '["red",false,-3,["a","b"],"inner",true]',
  ],
])("//app:%s with flags `%s`", async (name, flags, expected) => {
  expect(await built(workspace, `//app:${name}`, ...flags.split(" ").filter(Boolean))).toBe(expected);
});

test("a tool is built without flags, and a transition sets its own", async () => {
  expect(await built(workspace, "//app:variants", "--//flags:fast")).toBe("plain\nquick\ngreen\nlinux arm musl\n");
});

test("a flag runs only what it changes, and switching back runs nothing", async () => {
  const labels = ["//app:mode", "//app:indifferent"];
  await executed(workspace, "build", ...labels);
  expect(await executed(workspace, "build", ...labels, "--define=mode=release", "--//flags:level=7")).toEqual([]);
  expect(await built(workspace, "//app:mode")).toBe("debug\n");
});

test("a wildcard leaves out a target for another platform", async () => {
  const labels = async (...flags: string[]) =>
    (await workspace.json("build", "//app:all", ...flags)).targets.map(({ label }) => label);
  expect(await labels()).not.toContain("//app:windows");
  expect(await labels("--platforms=windows_amd64")).toContain("//app:windows");
});

test("a module file declares repositories, whose flags can be set and which can name the module", async () => {
  expect([await built(workspace, "@other//:x"), await built(workspace, "@other//:x", "--@other//:on")]).toEqual([
    "aoff\n",
    "aon\n",
  ]);
  const { repositories } = await workspace.json<{ repositories: { name: string }[] }>("workspace");
  expect(repositories.map(({ name }) => name)).toEqual(expect.arrayContaining(["other", "packages"]));
});

test.each([
  "//app:choice --//flags:colour=pink",
  "//app:choice --//flags:level=high",
  "//app:choice --//flags:fixed=outer",
  "//app:choice --//flags:colur=red",
  "//app:tie",
  "//app:tie --//flags:colour=green --define=mode=release",
  "//app:windows",
  "//app:choice --platforms=//flags:musl",
  "//app:choice --cpu=z80",
  "//app:choice --aspects=//app:missing.bzl%check",
])("a bad configuration is explained: %s", async (line) => {
  const { status, stderr } = await workspace.rbs("build", ...line.split(" "));
  expect(`${status} ${workspace.mask(stderr)}`).toMatchSnapshot();
});

test("rc files set flags, in order, with imports and named groups", async () => {
  await workspace.write(
    ".bazelrc",
    "build --//flags:colour=green --verbose_failures\nimport %workspace%/tools/more.rc",
  );
  await workspace.write("tools/more.rc", "build:fast --//flags:fast");
  expect(await built(workspace, "//app:choice", "--config=fast")).toBe("both\n");
  await workspace.write(".rbsrc", "build --//flags:colour=blue");
  expect(await built(workspace, "//app:choice", "--config=fast")).toBe("quick\n");
  expect(await built(workspace, "//app:choice", "--//flags:colour=green")).toBe("green\n");
});

test("a module that RBS does not have is refused", async () => {
  await using other = await TestWorkspace.create({
    "MODULE.bazel": 'bazel_dep(name = "rules_rust", version = "0.50.0")',
    "BUILD.bazel": "",
  });
  expect(await complaint(other, "build", "@rules_rust//:x")).toMatch(
    /cannot use the Bazel module `rules_rust`[^]*MODULE.bazel:1/,
  );
});
