import { expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import type { TestWorkspace } from "../e2e/rig.js";
import { binary, project, refusal, run } from "./project.js";

const FLAG = "--@rules_python//python/config_settings:";

/** The version and tag of the wheel that a configuration gets for `native`. */
async function chosen(workspace: TestWorkspace, label: string, ...flags: string[]): Promise<string> {
  const { targets, errors } = await workspace.json("build", `${label}:whl`, ...flags);
  expect(errors).toEqual([]);
  return targets[0]!.outputs.map((path) => /[^/]*?-(.*)\.whl$/.exec(path.split("/").at(-1)!)![1]).join();
}

test("custom platforms choose the lock, and the configuration chooses the wheel", async () => {
  const tags = ["cp314", "cp314t"].flatMap((abi) =>
    ["manylinux_2_28_x86_64", "manylinux_2_28_aarch64", "musllinux_1_2_x86_64", "musllinux_1_2_aarch64"].map(
      (platform) => `cp314-${abi}-${platform}`,
    ),
  );
  await using index = await PythonIndex.start(
    ["1", "2", "3", "4"].flatMap((version) => tags.map((tag) => ({ name: "native", version, tag }))),
  );
  await using workspace = await project(index, {
    "BUILD.bazel": `load("@bazel_skylib//rules:common_settings.bzl", "string_flag")
string_flag(name = "cuda_version", build_setting_default = "none")
config_setting(name = "is_cuda_12_9", flag_values = {":cuda_version": "12.9"})
config_setting(name = "is_musl", flag_values = {"@rules_python//python/config_settings:py_linux_libc": "muslc"})
${binary("binary", '["@my_deps//native"]')}`,
    "MODULE.bazel": `pip = use_extension("@rules_python//python/extensions:pip.bzl", "pip")
pip.default(platform = "linux_x86_64_cuda12.9", os = "linux", cpu = "x86_64", config_settings = ["@//:is_cuda_12_9"], env = {"platform_release": "gpu"})
pip.parse(
    hub_name = "my_deps",
    python_version = "3.14",
    requirements_by_platform = {
        "//:regular.txt": "linux_x86_64",
        "//:free.txt": "linux_x86_64_freethreaded",
        "//:cuda.txt": "linux_x86_64_cuda12.9",
        "//:musl.txt": "linux_aarch64_musl",
    },
)
pip.default(platform = "linux_aarch64_musl", os = "linux", cpu = "aarch64", config_settings = ["@//:is_musl"])
use_repo(pip, "my_deps")`,
    WORKSPACE: 'fail("WORKSPACE.bzlmod takes the place of this file")',
    "WORKSPACE.bzlmod": "",
    "regular.txt": "native==1",
    "free.txt": "native==2",
    "cuda.txt": 'native==3 ; platform_release == "gpu"',
    "musl.txt": "native==4",
  });
  const [intel, arm] = ["--platforms=linux_amd64", "--platforms=linux_arm64"];
  const [cuda, free, musl] = ["--//:cuda_version=12.9", `${FLAG}py_freethreaded=yes`, `${FLAG}py_linux_libc=musl`];
  const wheel = (...flags: string[]) => chosen(workspace, "@my_deps//native", ...flags);
  expect(await wheel(intel)).toBe("1-cp314-cp314-manylinux_2_28_x86_64");
  expect(await wheel(intel, musl)).toBe("1-cp314-cp314-musllinux_1_2_x86_64");
  expect(await wheel(intel, free)).toBe("2-cp314-cp314t-manylinux_2_28_x86_64");
  expect(await wheel(intel, cuda)).toBe("3-cp314-cp314-manylinux_2_28_x86_64");
  expect(await wheel(arm, musl)).toBe("4-cp314-cp314-musllinux_1_2_aarch64");
  expect(await wheel(arm, musl, free)).toBe("4-cp314-cp314t-musllinux_1_2_aarch64");
  expect((await workspace.succeed("build", "@my_deps//native", intel, musl)).stderr).toContain("linked against glibc");
  expect(await refusal(workspace, "build", "@my_deps//native", intel, cuda, free)).toMatchSnapshot("a tie");
  expect(await refusal(workspace, "build", "@my_deps//native", arm)).toMatchSnapshot("no match");

  if (process.platform !== "linux" || process.arch !== "x64") return;
  const code = "import native; print(sys.version_info[:2], native.VERSION)";
  expect(await run(workspace, "//:binary", code)).toBe("(3, 14) 1");
  expect(await run(workspace, cuda, "//:binary", code)).toBe("(3, 14) 3");
});

test("files by system, markers and tags are judged for the target", async () => {
  const tags = ["py3-none-any", "cp311-cp311-macosx_10_9_universal2", "cp311-cp311-macosx_11_0_arm64"];
  tags.push("cp311-cp311-win_amd64", "cp311-cp311-manylinux_2_17_aarch64", "cp311-cp311-manylinux_2_28_aarch64");
  await using index = await PythonIndex.start([
    ...["1", "2", "3"].flatMap((version) => tags.map((tag) => ({ name: "native", version, tag }))),
    { name: "cli", requires: ['colorama ; platform_system == "Windows"'] },
    { name: "colorama" },
  ]);
  await using workspace = await project(index, {
    "WORKSPACE.rbs": `pip_parse(name = "pip", requirements_lock = "//:rest.txt", requirements_darwin = "//:mac.txt")
pip_parse(name = "wild", requirements_by_platform = {"mac.txt": "*_aarch64, linux_exotic", "other.txt": "windows_*"})
pip_parse(name = "old", requirements_linux = "//:other.txt", extra_pip_args = ["--platform", "manylinux2014_aarch64"])
load("@pip//:requirements.bzl", "install_deps")
install_deps()`,
    "rest.txt": `native==1\ncli==1.0\ncolorama==1.0 ; python_version >= "3.8" and platform_system == "Windows"`,
    "mac.txt": "native==2\ncli==1.0",
    "other.txt": "native==3",
    "BUILD.rbs": `load("@pip//:requirements.bzl", "all_requirements")
${binary("every", "all_requirements")}${binary("windows_only", '["@pip//colorama"]')}
write_file(name = "listed", out = "listed.txt", content = all_requirements)`,
  });
  const on = (hub: string, platform: string) => chosen(workspace, `@${hub}//native`, `--platforms=${platform}`);
  expect(await on("pip", "darwin_arm64")).toBe("2-cp311-cp311-macosx_11_0_arm64");
  expect(await on("pip", "darwin_amd64")).toBe("2-cp311-cp311-macosx_10_9_universal2");
  expect(await on("pip", "windows_amd64")).toBe("1-cp311-cp311-win_amd64");
  expect(await on("pip", "linux_s390x")).toBe("1-py3-none-any");
  expect(await on("wild", "linux_arm64")).toBe("2-cp311-cp311-manylinux_2_28_aarch64");
  expect(await on("wild", "windows_amd64")).toBe("3-cp311-cp311-win_amd64");
  expect(await on("old", "darwin_arm64")).toBe("3-cp311-cp311-manylinux_2_17_aarch64");

  expect(await run(workspace, "//:every")).toMatch(/^cli=1.0 native=\d$/);
  expect(await run(workspace, "//:windows_only")).toBe("");
  const mac = "--platforms=darwin_arm64";
  expect(await refusal(workspace, "build", "@pip//colorama", mac)).toContain(
    "`mac.txt`, the lock of `@pip` for Python 3.11 on PLATFORM, has no `colorama`",
  );
  await workspace.succeed("build", "@pip//...", "@pip//colorama:if_locked", mac);
  const { targets } = await workspace.json("build", "//:listed");
  expect(await workspace.read(targets[0]!.outputs[0]!)).toBe("@pip//cli\n@pip//native");
  await workspace.succeed("build", "@pip//cli", "--platforms=windows_amd64");
  expect(workspace.exists(".rbs/external-deps/windows-amd64/python/colorama/colorama/__init__.py")).toBe(true);
});

test("each program gets the packages of its own Python, through the same libraries", async () => {
  await using index = await PythonIndex.start([
    ...["1", "2"].map((version) => ({ name: "kit", version, requires: ['backport ; python_version < "3.12"'] })),
    { name: "backport" },
    { name: "plain", tag: "cp311-none-any" },
    { name: "plain", tag: "cp312-none-any" },
  ]);
  await using workspace = await project(index, {
    "WORKSPACE.rbs": `python = use_extension("@rules_python//python/extensions:python.bzl", "python")
python.toolchain(python_version = "3.12")
python.toolchain(python_version = "3.11.7")
python.defaults(python_version = "3.11.7")
pip = use_extension("@rules_python//python/extensions:pip.bzl", "pip")
pip.parse(hub_name = "deps", python_version = "3.12", requirements_lock = "//:new.txt")
load("//:macros.bzl", "finish")
finish()
pip.parse(hub_name = "deps", python_version = "3.11", requirements_lock = "//:old.txt")
pip_parse(name = "any", requirements_lock = "//:any.txt")
pip_parse(name = "fixed", requirements_lock = "//:any.txt", python_version = "3.11")`,
    "macros.bzl": 'load(":inner.bzl", "inner")\nKIT = inner.requirement("Kit")\nfinish = inner.install_deps',
    "inner.bzl": `load("@deps//:requirements.bzl", "install_deps", "requirement")
load("@python_versions//3.12:defs.bzl", "py_test")
inner = struct(requirement = requirement, install_deps = install_deps)`,
    "rules.bzl": `def _impl(ctx):
    out = ctx.actions.declare_file("version.txt")
    ctx.actions.write(out, "%s %s" % (ctx.external_deps.get(ctx.attr.package).version, ctx.external_deps.exists("@deps//backport")))
    return [DefaultInfo(files = depset([out]))]
version_of = rule(implementation = _impl, attrs = {"package": attr.string()})`,
    "new.txt": "kit==2",
    "old.txt": "kit==1\nbackport==1.0",
    "any.txt": "plain==1.0",
    "BUILD.rbs": `load("@python_versions//3.12:defs.bzl", new_binary = "py_binary")
load("@python_versions//3.11.7:defs.bzl", old_binary = "py_binary")
load("@deps//:requirements.bzl", "all_requirements")
load(":macros.bzl", "KIT")
load(":rules.bzl", "version_of")
version_of(name = "version", package = KIT)
old_binary(name = "all_old", srcs = ["main.py"], main = "main.py", deps = all_requirements)
new_binary(name = "all_new", srcs = ["main.py"], main = "main.py", deps = all_requirements)
py_library(name = "library", deps = ["@deps//kit", "@any//plain"])
${binary("old", '[":library"]')}${binary("new", '[":library"]', 'python_version = "3.12"')}
new_binary(name = "bound", srcs = ["main.py"], main = "main.py", deps = [":library"])
${binary("wrong", '["@fixed//plain"]', 'python_version = "3.12", tags = ["manual"]')}
${binary("chooser", 'select({"@rules_python//python/config_settings:is_python_3.11": ["@any//plain"], "//conditions:default": []})')}`,
  });
  await workspace.succeed("build");
  expect((await workspace.json("build")).actions.run).toBe(0);
  expect(await run(workspace, "//:old")).toBe("backport=1.0 kit=1 plain=1.0");
  expect(await run(workspace, "//:new")).toBe("kit=2 plain=1.0");
  expect(await run(workspace, "//:all_new")).toBe("kit=2");
  const versionWith = async (...flags: string[]): Promise<string> =>
    workspace.read((await workspace.json("build", "//:version", ...flags)).targets[0]!.outputs[0]!);
  expect([await versionWith(), await versionWith(`${FLAG}python_version=3.12`)]).toEqual(["1 True", "2 False"]);
  const code = "import plain; print(sys.version_info[1], plain.TAG)";
  expect(await run(workspace, "//:old", code)).toBe("11 cp311-none-any");
  expect(await run(workspace, "//:bound", code)).toBe("12 cp312-none-any");
  expect(await run(workspace, `${FLAG}python_version=3.12`, "//:old", code)).toBe("12 cp312-none-any");
  expect(await run(workspace, "//:chooser")).toBe("plain=1.0");
  expect(await run(workspace, `${FLAG}python_version=3.12`, "//:chooser")).toBe("");
  expect(await refusal(workspace, "build", "//:wrong")).toMatchSnapshot();
});
