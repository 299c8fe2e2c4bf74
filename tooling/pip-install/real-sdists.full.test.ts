import { expect, test } from "vitest";
import { binary, project, run } from "./project.js";

test("real sdists build against libraries from conda-forge", async () => {
  await using workspace = await project({
    "WORKSPACE.rbs": `pip_parse(
    name = "pip",
    requirements_lock = "//:requirements.txt",
    annotations = {"psycopg2": package_annotation(conda_packages = ["libpq"])},
)`,
    "requirements.txt": "psycopg2==2.9.10\ndocopt==0.6.2\n",
    "t.py": "import docopt, psycopg2.extensions\nassert psycopg2.extensions.parse_dsn('port=1') == {'port': '1'}",
    "BUILD.rbs": 'py_test(name = "t", srcs = ["t.py"], deps = ["@pip//psycopg2", "@pip//docopt"])',
  });
  expect((await workspace.succeed("test")).stdout).toContain("1 passed");
});

test("an extension builds for the free-threaded Python", async () => {
  await using workspace = await project({
    "WORKSPACE.rbs": `python_toolchain(version = "3.13t")
pip_parse(name = "pip", requirements_lock = "//:requirements.txt")`,
    "requirements.txt": "--no-binary markupsafe\nmarkupsafe==3.0.2\n",
    "BUILD.rbs": binary("a", "@pip//markupsafe"),
  });
  const code = "import markupsafe._speedups as s; print(sys._is_gil_enabled(), '313t' in os.path.basename(s.__file__))";
  expect(await run(workspace, "a", code)).toBe("False True");
});

test("meson finds the compiler, and a library through pkg-config", async () => {
  await using workspace = await project({
    "WORKSPACE.rbs": `pip_parse(
    name = "pip",
    requirements_lock = "//:requirements.txt",
    annotations = {"native": package_annotation(conda_packages = ["pkg-config", "yaml 0.2"])},
)`,
    "requirements.txt": "./native\n",
    "native/pyproject.toml": `build-system = { requires = ["meson-python"], build-backend = "mesonpy" }
project = { name = "native", version = "1.0" }`,
    "native/meson.build": `project('native', 'c')
python = import('python').find_installation(pure: false)
python.extension_module('native', 'native.c', dependencies: dependency('yaml-0.1'), install: true)`,
    "native/native.c": `#include <Python.h>
#include <yaml.h>
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "native"};
PyMODINIT_FUNC PyInit_native(void) {
  PyObject *module = PyModule_Create(&definition);
  PyModule_AddStringConstant(module, "VERSION", yaml_get_version_string());
  return module;
}`,
    "t.py": "import native\nassert native.VERSION.startswith('0.2')",
    "BUILD.rbs": 'py_test(name = "t", srcs = ["t.py"], deps = ["@pip//native"])',
  });
  const { stdout, stderr } = await workspace.rbs("test");
  expect(stdout, stderr).toContain("1 passed");
});
