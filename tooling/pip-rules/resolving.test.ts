import { expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { binary, project, refusal, run } from "./project.js";

const RELEASES = [
  { name: "web", requires: ["core<3", 'colors ; os_name == "nt"', 'fast ; extra == "fast"'], extras: ["fast"] },
  { name: "Py.Data", requires: ["core>=2"] },
  ...["1", "2", "3"].map((version) => ({ name: "core", version })),
  { name: "colors" },
  { name: "fast" },
];

test("py_repository calls are resolved together, once, for every platform", async () => {
  await using index = await PythonIndex.start(RELEASES);
  const calls = `load("@rbs//python/dependencies.rbs", "py_repository")
py_repository(name = "web", version = "1.0")
py_repository(name = "data", package = "Py.Data")
`;
  await using workspace = await project(index, {
    "WORKSPACE.rbs": calls,
    "BUILD.rbs": binary("web", '["@external://web"]') + binary("data", '["@external://data", "@pip//py_data"]'),
  });
  expect(await refusal(workspace, "build", "--locked")).toContain("--locked forbids");
  expect(await run(workspace, "//:web")).toBe("core=2 web=1.0");
  expect(await run(workspace, "//:data")).toBe("Py.Data=1.0 core=2");
  const lock = await workspace.read("rbs.lock");
  expect(JSON.parse(lock)["python-resolutions"]).toMatchSnapshot();
  expect(lock).not.toContain("127.0.0.1");

  await index.add({ name: "core", version: "2.5" });
  await workspace.succeed("clean", "--expunge");
  await workspace.succeed("build", "--offline", "--locked");
  await workspace.write("WORKSPACE.rbs", calls.replace('"web",', '"web", package = "web[fast]",'));
  expect(await run(workspace, "//:web")).toBe("core=2 fast=1.0 web=1.0");
  await workspace.write("WORKSPACE.rbs", `${calls}py_repository(name = "core", version = ">=3")`);
  expect(await refusal(workspace, "build")).toMatchSnapshot();
  await workspace.write("WORKSPACE.rbs", `${calls}py_repository(name = "core", version = "newest")`);
  expect(await refusal(workspace, "build")).toContain("`newest` is not a version");
});

test("`sync --only` takes a py_repository's name, and `workspace` lists only its hub", async () => {
  await using index = await PythonIndex.start(RELEASES);
  await using workspace = await project(index, {
    "WORKSPACE.rbs": 'py_repository(name = "web")\npy_repository(name = "data", package = "Py.Data")\n',
  });
  expect(await workspace.json("sync", "--only=web")).toMatchObject({ ok: true, fetched: [{ name: "web" }] });
  expect(await workspace.json("sync", "--only=data")).toMatchObject({ ok: true, fetched: [{ name: "py_data" }] });
  expect(await refusal(workspace, "sync", "--only=core")).toContain("no repository `@core` is declared");

  const { repositories } = await workspace.json<{ repositories: { name: string; kind: string }[] }>("workspace");
  expect(repositories.filter(({ kind }) => kind === "python packages")).toEqual([
    { name: "py_repositories", kind: "python packages" },
  ]);
});

test("pip_install resolves what pip_parse refuses, and says that it is deprecated", async () => {
  await using index = await PythonIndex.start(RELEASES);
  await using workspace = await project(index, {
    "WORKSPACE.rbs": `load("@rules_python//python:pip.bzl", "pip_install")
pip_install(requirements = "//:requirements.txt")
load("@pip//:requirements.bzl", "install_deps")
install_deps()`,
    "requirements.txt": "web\n-c limits.txt",
    "limits.txt": "core<2",
    "BUILD.rbs": `load("@pip//:requirements.bzl", "all_requirements")\n${binary("every", "all_requirements")}`,
  });
  const { stdout, stderr } = await workspace.succeed("run", "//:every");
  expect(stdout).toBe("core=1 web=1.0\n");
  expect(stderr).toContain("pip_install is deprecated");
  await workspace.write("WORKSPACE.rbs", 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")');
  expect(await refusal(workspace, "build")).toContain("make one with `rbs pip compile`");
});

/** A copy of a hub's `requirements.bzl`, as users commit it. Every later release must load this text. */
const COMMITTED_REQUIREMENTS = `load("@rbs//python/private/requirements.rbs", "hub_functions")
_hub = hub_functions("pip_parsed_deps", partial = [])
requirement = _hub.requirement
data_requirement = _hub.data_requirement
dist_info_requirement = _hub.dist_info_requirement
whl_requirement = _hub.whl_requirement
entry_point = _hub.entry_point
install_deps = _hub.install_deps
all_requirements = [_hub.if_locked(name) for name in ["fast"]]
all_data_requirements = [_hub.if_locked(name, "data") for name in ["fast"]]`;

test("older spellings declare hubs, and a committed `requirements.bzl` still loads", async () => {
  await using index = await PythonIndex.start(RELEASES);
  const calls = `load("@rules_python//python:pip.bzl", "pip_parse", "pip_repository")
pip_parse("//:lock.txt")
use_extension("//python/extensions:pip.bzl", "pip").parse(hub_name = "module", requirements_lock = ":lock.txt")
pip_repository(name = "locked", requirements_lock = "//:lock.txt", incremental = True)
pip_repository(name = "open", requirements = "//:open.txt", repo_prefix = "open__")`;
  await using workspace = await project(index, {
    "WORKSPACE.rbs": calls,
    "lock.txt": "fast==1.0",
    "open.txt": "web",
    "requirements.bzl": COMMITTED_REQUIREMENTS,
    "BUILD.rbs": `load("@rules_python//python:pip.bzl", "py_console_script_binary")
load(":requirements.bzl", "all_requirements")
${binary("main", 'all_requirements + ["@open__web//:pkg"]')}`,
  });
  expect(await run(workspace, "//:main")).toBe("core=2 fast=1.0 web=1.0");
  await workspace.succeed("build", "@locked//fast", "@module//fast");
  await workspace.write("WORKSPACE.rbs", calls.replace('"//:open.txt"', '"//:open.txt", incremental = True'));
  expect(await refusal(workspace, "build")).toContain("make one with `rbs pip compile`");
});

test("compile_pip_requirements writes a lock, and its test compares only pins", async () => {
  await using index = await PythonIndex.start([...RELEASES, { name: "setuptools" }]);
  await using workspace = await project(index, {
    "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//deps:requirements.txt")',
    "BUILD.rbs": binary("web", '["@pip//web"]'),
    "base/BUILD.rbs": 'compile_pip_requirements(name = "base")',
    "base/base.in": "setuptools",
    "deps/BUILD.rbs": `load("@rules_python//python:pip.bzl", "compile_pip_requirements")
compile_pip_requirements(name = "requirements", data = ["//base"], extra_args = ["--allow-unsafe", "--strip-extras"])`,
    "deps/requirements.in": "-r ../base/base.in\nweb[fast]",
  });
  const check = async (lock?: string): Promise<string> => {
    if (lock) await workspace.write("deps/requirements.txt", lock);
    const { tests } = await workspace.json<{ tests: { status: string; log: string }[] }>("test", "//deps/...");
    const [{ status, log }] = tests as [(typeof tests)[0]];
    return status === "passed" ? status : (await workspace.read(log)).split("\n\n")[0]!;
  };
  expect(await check()).toContain("it does not exist");
  await workspace.succeed("run", "//deps:requirements.update");
  expect(await workspace.read("deps/requirements.txt")).toMatch(/^core==2 \\\n +--hash=sha256:/);
  expect(await check()).toBe("passed");
  expect(await run(workspace, "//:web")).toBe("core=2 fast=1.0 web=1.0");

  const foreign = `# made by another tool\nWeb==1.0\n    # via -r requirements.in\ncolors==1.0 ; os_name == 'nt'\ncore==1\nfast==1.0\n`;
  expect(await check(foreign)).toBe("passed");
  expect(await check(`${foreign.replace("core==1\n", "")}py.data==1.0`)).toMatchSnapshot();
  await workspace.write("deps/requirements.txt", foreign);
  await workspace.succeed("run", "//deps:requirements.update");
  expect(await workspace.read("deps/requirements.txt")).toMatch(/^core==1 /);
  await workspace.succeed("run", "//deps:requirements.update", "--upgrade");
  expect(await workspace.read("deps/requirements.txt")).toMatch(/^core==2 /);
});
