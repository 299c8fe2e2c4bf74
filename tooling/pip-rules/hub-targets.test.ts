import { expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { binary, project, refusal, run } from "./project.js";

const TOOL = {
  name: "Fmt.Tool",
  requires: ["base"],
  entryPoints: "[console_scripts]\nfmt-tool = fmt_tool:main\nfmt-check = fmt_tool:Check.run [extra]\n",
  files: {
    "fmt_tool/__init__.py": `import sys, base
def main(): print("fmt", *sys.argv); return 0
class Check:
    def run(): return 7`,
    "fmt_tool-1.0.data/data/share/doc/NEWS": "news",
    "fmt_tool-1.0.data/scripts/fmt-all": "#!/bin/sh",
  },
};

test("a workspace written for rules_python works as it is", async () => {
  await using index = await PythonIndex.start([TOOL, { name: "base" }]);
  await using workspace = await project(index, {
    WORKSPACE: `workspace(name = "shop")
load("@rules_python//python:repositories.bzl", "py_repositories", "python_register_toolchains")
py_repositories()
python_register_toolchains(name = "python311", python_version = "3.11.7")
load("@python311//:defs.bzl", "interpreter")
load("@rules_python//python:pip.bzl", "pip_parse")
pip_parse(name = "deps", python_interpreter_target = interpreter, requirements_lock = ":lock.txt", repo_prefix = "py__")
load("@deps//:requirements.bzl", "install_deps")
install_deps()`,
    "lock.txt": "fmt.tool==1.0\nbase==1.0",
    "data/words.txt": "words",
    BUILD: `load("@deps//:requirements.bzl", "data_requirement", "dist_info_requirement", "entry_point", "whl_requirement")
load("@rules_python//python:py_binary.bzl", "py_binary")
load("@rules_python//python/entry_points:py_console_script_binary.bzl", "py_console_script_binary")
alias(name = "fmt", actual = entry_point("fmt-tool"))
alias(name = "again", actual = entry_point("fmt-tool"))
alias(name = "check", actual = entry_point(pkg = "Fmt.Tool", script = "fmt-check"))
py_console_script_binary(name = "fmt_tool", pkg = "@deps//fmt_tool")
py_console_script_binary(name = "unknown", pkg = "@deps//fmt_tool:dist_info", tags = ["manual"])
genrule(name = "made", outs = ["made.txt"], tools = [":fmt"], cmd = "$(location :fmt) tool > $@")
genrule(name = "vendor", srcs = ["@deps//:requirements.bzl"], outs = ["vendored.bzl"], cmd = "cp $< $@")
PARTS = [data_requirement("fmt-tool"), dist_info_requirement("fmt-tool"), whl_requirement("fmt-tool")]
${binary("parts", '["@rules_python//python/runfiles", "@py__base//:pkg"]', `data = PARTS + ["data/words.txt"], env = {"FILES": " ".join(["$(rlocationpaths %s)" % part for part in PARTS])}`)}`,
  });
  await workspace.succeed("build");
  expect(await run(workspace, "//:fmt", "a")).toBe("fmt fmt-tool a");
  expect(await run(workspace, "//:fmt_tool")).toBe("fmt fmt-tool");
  expect((await workspace.rbs("run", "//:check")).status).toBe(7);
  expect(await refusal(workspace, "build", "//:unknown")).toMatchSnapshot();

  const code = `from python.runfiles import Runfiles
from rules_python.python.runfiles import runfiles
find = runfiles.Create().Rlocation
print(*[path for path in os.environ["FILES"].split() if os.path.isfile(find(path))], sep="\\n")
print(open(Runfiles.Create().Rlocation("shop/data/words.txt")).read(), open(find("_main/data/words.txt")).read())
print(os.path.isfile(find("deps_base/site-packages/base/__init__.py")))`;
  expect(await run(workspace, "//:parts", code)).toMatchSnapshot();
  const tagged = await workspace.succeed("query", 'attr(tags, "pypi_name=fmt-tool", @deps_fmt_tool//:pkg)');
  expect(tagged.stdout).toBe("@deps//fmt_tool:fmt_tool\n");

  const { targets } = await workspace.json("build", "//:vendor");
  await workspace.write("vendored.bzl", await workspace.read(targets[0]!.outputs[0]!));
  await workspace.write("BUILD", `load(":vendored.bzl", "all_requirements")\n${binary("every", "all_requirements")}`);
  expect(await run(workspace, "//:every")).toBe("Fmt.Tool=1.0 base=1.0");
});

test("annotations hold for all that needs the package", async () => {
  const files = ["__init__.py", "patched.py", "tests/big.py", "tests/big.json", "notes.md", "kept.txt"];
  await using index = await PythonIndex.start([
    { name: "top", requires: ["kit"] },
    { name: "kit", files: Object.fromEntries(files.map((path) => [`kit/${path}`, "WHO = 'wheel'"])) },
    { name: "undeclared" },
    { name: "plug" },
  ]);
  await using workspace = await project(index, {
    "WORKSPACE.rbs": `pip_parse(
    name = "pip",
    requirements_lock = "//:lock.txt",
    pip_data_exclude = ["**/*.md"],
    experimental_requirement_cycles = {"top": ["top", "plug"]},
    annotations = {"Kit": package_annotation(
        additive_build_content = """
write_file(name = "made", out = "made.txt", content = ["made"])
filegroup(name = "texts", srcs = glob(["site-packages/**/*.txt", "*.whl"]))
""",
        copy_files = {"@//:patched.py": "site-packages/kit/patched.py", "//:note.txt": "copied/note.txt"},
        copy_executables = {"@//:tool.sh": "copied/tool.sh"},
        data = [":made", ":texts", "@pip//undeclared", "//:helper"],
        data_exclude_glob = ["site-packages/*/tests/**"],
        srcs_exclude_glob = ["**/big.py"],
    )},
)`,
    "lock.txt": "top==1.0\nkit==1.0\nundeclared==1.0\nplug==1.0",
    "patched.py": "WHO = 'user'",
    "note.txt": "note",
    "tool.sh": "echo tool",
    "BUILD.rbs":
      binary("top", '["@pip//top"]') +
      binary("other", '["@pip//undeclared"]') +
      binary("helper", '["@pip//undeclared"]'),
  });
  expect(await run(workspace, "//:top")).toBe("kit=1.0 plug=1.0 top=1.0 undeclared=1.0");
  const code = `import kit.patched
top = os.environ["RUNFILES_DIR"]
print(kit.patched.WHO, sorted(set(os.listdir(kit.__path__[0])) - {"__pycache__"}))
print(open(top + "/pip/kit/made.txt").read(), open(top + "/pip_kit/copied/note.txt").read())
print(os.access(top + "/pip_kit/copied/tool.sh", os.X_OK), os.path.isfile(top + "/pip/kit/kit-1.0-py3-none-any.whl"))
print(open(top + "/pip/kit/site-packages/kit/kept.txt").read(), flush=True)
subprocess.run(top + "/_main/helper")`;
  expect(await run(workspace, "//:top", code)).toBe(
    "user ['__init__.py', 'kept.txt', 'patched.py']\nmade note\nTrue True\nWHO = 'wheel'\nundeclared=1.0",
  );
  expect(await run(workspace, "//:other", 'print(os.path.exists(os.environ["RUNFILES_DIR"] + "/pip"))')).toBe("False");

  await workspace.write(
    "WORKSPACE.rbs",
    `pip = use_extension("@rules_python//python/extensions:pip.bzl", "pip")
pip.whl_mods(hub_name = "mods", whl_name = "top", data = ["@pip//plug"], additive_build_content_file = "//:added.txt")
pip.parse(hub_name = "pip", requirements_lock = "//:lock.txt", whl_modifications = {"@mods//:top.json": "top"})`,
  );
  await workspace.write("added.txt", 'filegroup(name = "added")');
  await workspace.succeed("build", "@pip//top:added");
  expect(await run(workspace, "//:top")).toBe("kit=1.0 plug=1.0 top=1.0");
});

test("whl_library declares packages one by one", async () => {
  await using index = await PythonIndex.start([
    TOOL,
    { name: "base" },
    { name: "plug", files: { "acme/cloud/plug/__init__.py": "", "base/more/__init__.py": "", "acme/drop.txt": "" } },
  ]);
  const { sha256 } = index.files.get("base-1.0-py3-none-any.whl")!;
  await using workspace = await project(index, {
    "WORKSPACE.rbs": `load("@rules_python//python/pip_install:pip_repository.bzl", "whl_library")
CONFIG = {"repo": "vendored", "repo_prefix": "v_", "python_interpreter": "python3", "enable_implicit_namespace_pkgs": False}
whl_library(name = "v_tool", requirement = "Fmt.Tool==1.0", **CONFIG)
whl_library(name = "v_base", requirement = "base==1.0     --hash=sha256:${sha256}", **CONFIG)
whl_library(
    name = "v_plug",
    requirement = "plug==1.0",
    annotation = package_annotation(data_exclude_glob = ["**/drop.txt"]),
    group_name = "pair",
    group_deps = ["plug", "Fmt.Tool"],
    **CONFIG
)`,
    "BUILD.rbs": binary("a", '["@v_tool//:pkg"]') + binary("b", '["@vendored//base:pkg", "@v_base"]'),
  });
  expect(await run(workspace, "//:a")).toBe("Fmt.Tool=1.0 base=1.0 plug=1.0");
  // Namespace packages get an `__init__.py`, but never in place of another wheel's.
  const code = `import acme.cloud.plug, base.more
print(os.path.basename(acme.cloud.__file__), sorted(os.listdir(acme.__path__[0])), base.VERSION)`;
  expect(await run(workspace, "//:a", code)).toBe("__init__.py ['__init__.py', 'cloud'] 1.0");
  expect(await run(workspace, "//:b")).toBe("base=1.0");
});
