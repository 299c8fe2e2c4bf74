import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { hostPlatform } from "../../packages/base/src/index.js";
import { PythonIndex } from "../e2e/python-index.js";
import { binary, buildRefusal, commit, PACKER, project, run, sdistOf, sourceOf, under } from "./project.js";

const RECORD_SETTING = `import helper, late, socket
seen = {name: os.environ.get(name) for name in ["SOURCE_DATE_EPOCH", "PYTHONHASHSEED", "FLAVOUR", "SECRET"]}
seen |= {"g0": os.environ["CFLAGS"].split()[-1], "helper": helper.VERSION, "settings": settings}
seen["interfaces"] = [name for _, name in socket.if_nameindex() if not name.startswith(("lo", "tunl", "sit", "ip6", "gre", "erspan", "ip_"))]
files["plain/seen.py"] = f"SEEN = {seen!r}"`;

test("an sdist is built in the sandbox, with requirements that stay pinned, and with no compiler", async () => {
  await using index = await PythonIndex.start([
    PACKER,
    { name: "helper" },
    { name: "base" },
    { name: "extra-tool" },
    sdistOf("late"),
    sdistOf("plain", { dependencies: ["base"], requires: ["helper"], also: ["late"], make: RECORD_SETTING }),
  ]);
  const files = {
    "WORKSPACE.rbs": `load("@rbs//python/pip.rbs", "package_annotation")
pip_parse(
    name = "pip",
    requirements_lock = "//:requirements.txt",
    annotations = {"plain": package_annotation(build_environment = {"FLAVOUR": "mild"}, build_requires = ["extra-tool"])},
)`,
    "requirements.txt": "base==1.0\nplain==1.0 --config-settings speed=high\n",
    "BUILD.rbs": binary("a", "@pip//plain"),
  };
  const SEEN = "import json, plain.seen; print(json.dumps(plain.seen.SEEN))";
  const seen = {
    SOURCE_DATE_EPOCH: "315532800",
    PYTHONHASHSEED: "0",
    FLAVOUR: "mild",
    SECRET: null,
    g0: "-g0",
    helper: "1.0",
    settings: { speed: "high" },
    interfaces: [],
  };
  await using workspace = await project(files, index);
  await workspace.succeed({ env: { SECRET: "mine" } }, "sync");
  expect(await run(workspace, "a")).toBe("base=1.0 plain=1.0");
  expect(JSON.parse(await run(workspace, "a", SEEN))).toEqual(seen);

  const lock = await workspace.read("rbs.lock");
  const pins = JSON.parse(lock);
  expect(lock).not.toContain("127.0.0.1");
  expect(Object.keys(pins.toolchains).filter((key) => !key.startsWith("python"))).toEqual([]);
  expect(pins["python-builds"][`pip/plain/cp311-${hostPlatform()}`].requires.map(({ file }) => file)).toEqual([
    "extra_tool-1.0-py3-none-any.whl",
    "helper-1.0-py3-none-any.whl",
    "late-1.0.tar.gz",
    "packer-1.0-py3-none-any.whl",
  ]);

  // Another machine has no result to reuse, and meets a newer release.
  await index.add({ name: "helper", version: "2.0" });
  await using other = await project({ ...files, "rbs.lock": lock }, index);
  await other.succeed("build", "--locked", "--offline");
  expect(JSON.parse(await run(other, "a", SEEN))).toEqual(seen);
  await other.write("rbs.lock", JSON.stringify({ ...pins, "python-builds": {} }));
  await other.succeed("shutdown");
  expect(await buildRefusal(other, "--locked")).toContain("no pin for the build requirements of `plain-1.0.tar.gz`");
  expect(JSON.parse(await run(other, "a", SEEN)).helper).toBe("2.0");
});

test("git addresses, archives and folders are built, and a branch stays at its pinned commit", async () => {
  const archive = sdistOf("remote");
  await using index = await PythonIndex.start([PACKER, archive, { name: "both" }, sdistOf("both")]);
  await using origin = await project(under("repository/sub", sourceOf("cloned", { version: null })));
  commit(origin.path("repository"), "v3.1");
  await using workspace = await project(
    {
      "requirements.txt": `cloned @ git+file://${origin.path("repository")}@main#subdirectory=sub
remote @ ${index.origin}/files/${archive.filename}#sha256=${archive.sha256}
vendored @ file:vendor/vendored-1.0.tar.gz
-e ./libs/mine
both==1.0
--no-binary both`,
      "vendor/vendored-1.0.tar.gz": sdistOf("vendored").bytes,
      ...under("libs/mine", sourceOf("mine")),
      "BUILD.rbs": binary("a", ...["cloned", "remote", "vendored", "mine", "both"].map((name) => `@pip//${name}`)),
    },
    index,
  );
  const installed = "both=1.0 cloned=3.1 mine=1.0 remote=1.0 vendored=1.0";
  expect(await run(workspace, "a")).toBe(installed);
  expect(await run(workspace, "a", "import both; print(both.NAME)")).toBe("both");

  await origin.write("repository/sub/src/cloned/new.py", "");
  commit(origin.path("repository"), "v3.2");
  await workspace.succeed("shutdown");
  expect(await run(workspace, "a")).toBe(installed);
  const pins = JSON.parse(await workspace.read("rbs.lock"));
  delete pins.python["pip/cloned/git"];
  await workspace.write("rbs.lock", JSON.stringify(pins));
  expect(await run(workspace, "a")).toContain("cloned=3.2");
});

test("a source that cannot be built says why", async () => {
  const compile = 'import subprocess; subprocess.run(["cc", "x.c"], check=True)';
  const renamed = { ...sdistOf("other"), name: "renamed", filename: "renamed-1.0.tar.gz" };
  await using index = await PythonIndex.start([
    PACKER,
    sdistOf("broken", { make: 'print("the flux capacitor is missing"); raise SystemExit(3)' }),
    sdistOf("needy", { requires: ["absent>=2"] }),
    sdistOf("native", { make: compile }),
    sdistOf("tagged", { make: 'tag = "cp27-none-win32"' }),
    sdistOf("pure"),
    sdistOf("chatty", { make: 'print("packing now")' }),
    sdistOf("stuck", { make: "import signal; signal.pause()" }),
    renamed,
  ]);
  const names = ["broken", "needy", "native", "tagged", "pure", "chatty", "stuck", "renamed"];
  await using workspace = await project(
    {
      "WORKSPACE.rbs": `pip_parse(name = "pip", requirements_lock = "//:requirements.txt")
pip_parse(name = "wheels", requirements_lock = "//:requirements.txt", download_only = True)
pip_parse(name = "loud", requirements_lock = "//:requirements.txt", quiet = False)
pip_parse(name = "hasty", requirements_lock = "//:requirements.txt", timeout = 1)
pip_parse(name = "hashed", requirements_lock = "//:hashed.txt")`,
      "requirements.txt": names.map((name) => `${name}==1.0\n`).join(""),
      "hashed.txt": `pure==1.0 --hash=sha256:${"0".repeat(64)}`,
    },
    index,
  );
  const broken = await buildRefusal(workspace, "@pip//broken");
  expect(broken).toContain("`broken-1.0.tar.gz` could not be built: `packer` failed");
  expect(broken).toContain("the flux capacitor is missing");
  expect(broken).toContain("requirements.txt:1");
  expect(await buildRefusal(workspace, "@pip//needy")).toContain("it needs packer, absent>=2");
  expect(await buildRefusal(workspace, "@pip//tagged")).toContain(
    "builds `tagged-1.0-cp27-none-win32.whl` on this machine",
  );
  expect(await buildRefusal(workspace, "@pip//renamed")).toContain("which is not `renamed==1.0`");
  expect(await buildRefusal(workspace, "@wheels//pure")).toContain("`pure-1.0.tar.gz`, and building is turned off");
  expect(await buildRefusal(workspace, "@hashed//pure")).toContain("the digest of `pure-1.0.tar.gz` is not one");
  expect(await buildRefusal(workspace, "@hasty//stuck")).toContain("`packer` took more than 1 s");
  expect((await workspace.succeed("build", "@loud//chatty", "--no-sandbox")).stderr).toContain("packing now");

  const elsewhere = "--platforms=//platforms:linux_arm64";
  await workspace.succeed("build", "@pip//pure", elsewhere);
  expect(await buildRefusal(workspace, "@pip//native", elsewhere)).toContain(
    "it has code to compile, which this machine",
  );
  expect(await workspace.read("rbs.lock")).not.toContain("broken");
});

test("a C extension is built from its sdist, against a library from conda-forge, to the same bytes", async () => {
  const files = {
    "WORKSPACE.rbs": `load("@rbs//python/pip.rbs", "package_annotation")
pip_parse(
    name = "pip",
    requirements_lock = "//:requirements.txt",
    annotations = {"crc": package_annotation(conda_packages = ["yaml"])},
)`,
    "requirements.txt": "--no-binary markupsafe\nmarkupsafe==3.0.2\n-e ./crc\n-e ./bare\n",
    "BUILD.rbs":
      binary("a", "@pip//markupsafe", "@pip//crc") +
      'py_test(name = "t", srcs = ["t.py"], deps = ["@pip//markupsafe", "@pip//crc"])',
    "t.py": `import markupsafe._speedups, crc.deep.native
assert markupsafe.escape("<") == "&lt;"
assert crc.deep.native.version().startswith("libyaml 0.")`,
    ...under("crc", extension("crc")),
    ...under("bare", extension("bare")),
  };
  const PATHS = "import markupsafe._speedups as a, crc.deep.native as b; print(a.__file__, b.__file__, sep='\\n')";
  await using workspace = await project(files);
  expect((await workspace.succeed("test")).stdout).toContain("1 passed");
  const built = (await run(workspace, "a", PATHS)).split("\n").map((path) => readFileSync(path));
  for (const bytes of built) expect(bytes.toString("latin1")).not.toMatch(/\/build\/|placehold|\.debug_info/);

  await using other = await project({ ...files, "rbs.lock": await workspace.read("rbs.lock") });
  await other.succeed("build", "--locked", "//:a");
  const again = (await run(other, "a", PATHS)).split("\n").map((path) => readFileSync(path));
  expect(again.map((bytes, index) => bytes.equals(built[index]!))).toEqual([true, true]);

  const lacking = await buildRefusal(workspace, "@pip//bare");
  expect(lacking).toContain("yaml.h: No such file");
  expect(lacking).toContain("`conda_packages`");
});

/** A module in C++ that calls libyaml. */
function extension(name: string): Record<string, string> {
  return {
    "pyproject.toml": `[project]\nname = "${name}"\nversion = "1.0"\n`,
    "setup.py": `from setuptools import Extension, setup
setup(packages=[], ext_modules=[Extension("${name}.deep.native", ["native.cpp"], libraries=["yaml"])])`,
    "native.cpp": `#include <Python.h>
#include <yaml.h>
#include <string>
static PyObject *version(PyObject *, PyObject *) {
  return PyUnicode_FromString((std::string("libyaml ") + yaml_get_version_string()).c_str());
}
static PyMethodDef methods[] = {{"version", version, METH_NOARGS, nullptr}, {}};
static PyModuleDef module = {PyModuleDef_HEAD_INIT, "native", nullptr, -1, methods};
PyMODINIT_FUNC PyInit_native() { return PyModule_Create(&module); }
`,
  };
}
