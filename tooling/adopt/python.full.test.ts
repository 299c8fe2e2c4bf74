import { expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import type { TestWorkspace } from "../e2e/rig.js";
import { commit, PACKER, sdistOf } from "../pip-install/project.js";
import { PLUGINS, PYTEST } from "../pytest/packages.js";
import { testsRun } from "./nodejs-project.js";
import { allCases, PYTEST_LIST, repository, say, unittestCase } from "./python-project.js";

const HATCH = '[build-system]\nrequires = ["hatchling==1.33.0"]\nbuild-backend = "hatchling.build"\n';
const SETUPTOOLS = '[build-system]\nrequires = ["setuptools==84.2.1"]\nbuild-backend = "setuptools.build_meta"\n';

/** Adopts it, and gives what `init` said. */
async function passes(workspace: TestWorkspace, cases: readonly string[]): Promise<string> {
  const said = await say(workspace, "init");
  await testsRun(workspace);
  expect(await allCases(workspace)).toEqual(cases);
  await workspace.succeed("gen", "--check");
  return said;
}

test("a setup.py that computes its name, with an extra for tests and a plug-in of pytest", async () => {
  await using workspace = await repository({
    "pyproject.toml": SETUPTOOLS,
    "setup.py": `from setuptools import setup
about = {"title": "kit"}
setup(name=about["title"], version="3", packages=["kit"], package_dir={"": "lib"}, extras_require={"test": ${PYTEST_LIST}},
      entry_points={"pytest11": ["kit = kit.plugin"], "console_scripts": ["kit-say = kit:say"]})
`,
    "lib/kit/__init__.py": "def say():\n    print('kit')\n",
    "lib/kit/plugin.py": "import pytest\n\n@pytest.fixture\ndef answer():\n    return 42\n",
    "test/test_kit.py": "def test_answer(answer):\n    assert answer == 42\n",
  });
  expect(await passes(workspace, ["test_answer"])).not.toContain("left out");
  expect((await workspace.succeed("run", "//:kit-say")).stdout).toBe("kit\n");

  const command = /^# rbs (.*)/m.exec(await workspace.read("requirements_lock.in"))![1]!;
  await workspace.succeed(...command.split(" "), "--locked");
});

test("a version from git, dependency groups, a limit on coverage, workers and a collector of its own", async () => {
  await using workspace = await repository({
    "pyproject.toml": `${HATCH.replace('"]', '", "hatch-vcs==0.5.0"]')}
[project]
name = "kit"
dynamic = ["version"]
[dependency-groups]
plugins = ${JSON.stringify(PLUGINS.trim().split("\n"))}
test = [{ include-group = "plugins" }, ${PYTEST_LIST.slice(1)}
[tool.hatch]
version.source = "vcs"
build.hooks.vcs.version-file = "kit/_version.py"
[tool.pytest.ini_options]
addopts = "--cov=kit --cov-fail-under=100 -n 2"
python_files = ["check_*.py"]
`,
    Makefile: "test:\n\tKIT_MODE=on pytest -m 'not online' checks\n",
    "kit/__init__.py": "from ._version import version\n\ndef other():\n    return 1\n",
    "checks/conftest.py": `import pytest

class Sum(pytest.Item):
    def runtest(self):
        assert eval(self.path.read_text())

class Sums(pytest.File):
    def collect(self):
        yield Sum.from_parent(self, name=self.path.stem)

def pytest_collect_file(parent, file_path):
    if file_path.suffix == ".sum":
        return Sums.from_parent(parent, path=file_path)
`,
    "checks/cases/two.sum": "1 + 1 == 2",
    "checks/check_version.py":
      "import kit, os\n\ndef test_version():\n    assert (kit.version, os.environ['KIT_MODE']) == ('1.4', 'on')\n",
    "checks/check_online.py": "import pytest\n\n@pytest.mark.online\ndef test_online():\n    assert False\n",
    "examples/check_example.py": "import nothing_has_this\n",
    "examples/site/pyproject.toml": '[project]\nname = "site"\ndependencies = ["no-such-package"]\n',
    "examples/site/app.py": "",
  });
  commit(workspace.root, "v1.4");
  const said = await passes(workspace, ["test_version", "two"]);
  expect(said).toContain("examples/site");
  expect(said).not.toContain("warning");
});

test.each([
  ["manage.py", "", ["test_admin", "test_model"]],
  ["pytest-django", `${PYTEST}pytest-django==4.14.0\n`, ["test_admin", "test_model"]],
])("a Django site under %s", async (_, more, cases) => {
  await using workspace = await repository({
    "requirements.txt": `Django==5.1.15\n${more}`,
    ...(more && { "web/pytest.ini": "[pytest]\nDJANGO_SETTINGS_MODULE = conf.settings\npython_files = tests.py\n" }),
    "web/manage.py": `import os, sys
from django.core.management import execute_from_command_line
if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "conf.settings")
    execute_from_command_line(sys.argv)
`,
    "web/conf/__init__.py": "",
    "web/conf/settings.py":
      "SECRET_KEY = 'k'\nINSTALLED_APPS = ['notes']\nDATABASES = {'default': {'ENGINE': 'django.db.backends.sqlite3', 'NAME': 'db'}}\n",
    "web/notes/__init__.py": "",
    "web/notes/models.py": "from django.db import models\n\nclass Note(models.Model):\n    pass\n",
    "web/notes/management/commands/hello.py":
      "from django.core.management import BaseCommand\n\nclass Command(BaseCommand):\n    def handle(self, **_):\n        return 'hi'\n",
    "web/notes/tests.py": `from django.core.management import call_command
from django.test import TestCase
from .models import Note

class Notes(TestCase):
    def test_model(self):
        self.assertEqual(Note.objects.create().pk, 1)

    def test_admin(self):
        self.assertEqual(call_command("hello"), "hi")
`,
  });
  await passes(workspace, cases);
  const { stdout } = await workspace.succeed("run", "//web:manage", "hello");
  expect(stdout).toBe("hi\n");

  await workspace.write("web/notes/management/commands/hello.py", "raise SystemError\n");
  expect((await workspace.rbs("test", "//...")).status).toBe(3);
  await workspace.succeed("test", "//...", "--test-filter=test_model");
  expect(await allCases(workspace)).toEqual(["test_model"]);
});

test("modules that are loaded by name, from a changed path, or from another test", async () => {
  await using workspace = await repository({
    "app/__init__.py": "import importlib\n\ndef load(name):\n    return importlib.import_module(f'app.kinds.{name}')\n",
    "app/kinds/__init__.py": "",
    "app/kinds/tea.py": "NAME = 'tea'\n",
    "tools/brew.py": "HOT = True\n",
    "tests/test_base.py": unittestCase("test_load", "import app", "self.assertEqual(app.load('tea').NAME, 'tea')"),
    "tests/test_path.py": unittestCase(
      "test_path",
      "import sys\nsys.path.append('tools')\nimport brew, test_base",
      "self.assertTrue(brew.HOT)",
    ),
  });
  expect(await passes(workspace, ["test_load", "test_path"])).not.toContain("warning");
  expect(await workspace.read("WORKSPACE.rbs")).not.toContain("pip_parse");
});

test("a test that lists a folder finds the other tests there, and so does a helper", async () => {
  const listing = "sorted(path.name for path in pathlib.Path('tests').glob('test_*.py'))";
  const holds = (names: string) => `self.assertEqual(${names}, ['test_direct.py', 'test_helped.py'])`;
  await using workspace = await repository({
    "tests/helper.py": `import pathlib\nNAMES = ${listing}\n`,
    "tests/test_direct.py": unittestCase("test_direct", "import pathlib", holds(listing)),
    "tests/test_helped.py": unittestCase("test_helped", "import helper", holds("helper.NAMES")),
  });
  await passes(workspace, ["test_direct", "test_helped"]);
});

test("requirements that cannot be met, and a project that cannot be built, are left out and named", async () => {
  await using workspace = await repository({
    "pyproject.toml": `${HATCH}[project]\nname = "no-such-folder"\nversion = "1"\ndependencies = ${PYTEST_LIST}\n`,
    "requirements-dev.txt": "pytest<1\n",
    "app/main.py": "ONE = 1\n",
    "tests/test_main.py": "from app.main import ONE\n\ndef test_one():\n    assert ONE == 1\n",
  });
  expect(await passes(workspace, ["test_one"])).toMatch(/the project's own metadata, `requirements-dev.txt`/);
});

test("packages that only CI names, for a package with the name of an example", async () => {
  await using workspace = await repository({
    ".github/workflows/ci.yml": `steps:\n  - run: pip install ${PYTEST.replaceAll("\n", " ")}pytest-mock==3.17.0\n  - run: pytest\n`,
    "src/sample/__init__.py": "ONE = 1\n",
    "tests/test_mock.py": "import sample\n\ndef test_mock(mocker):\n    mocker.patch.object(sample, 'ONE')\n",
  });
  await passes(workspace, ["test_mock"]);
  expect(await workspace.read("tests/BUILD.rbs")).toContain('"//src/sample"');
});

test("a package that does not build is left out until an annotation mends it, and so is a folder of scripts", async () => {
  await using index = await PythonIndex.start([PACKER, sdistOf("driver", { make: "os.environ['WITH_DRIVER']" })]);
  await using workspace = await repository(
    {
      "requirements.txt": "driver\n",
      "test_it.py": unittestCase("test_it", "", "pass"),
      "scripts/requirements.txt": "no-such-package\n",
      "scripts/deploy.py": "",
    },
    index,
  );
  const said = await passes(workspace, ["test_it"]);
  expect(said).toContain("the package `driver`");
  expect(said).toContain("scripts: its requirements");

  const annotation = 'annotations = {"driver": package_annotation(build_environment = {"WITH_DRIVER": "1"})},';
  await workspace.write(
    "WORKSPACE.rbs",
    (await workspace.read("WORKSPACE.rbs")).replace('name = "pip",', `$& ${annotation}`),
  );
  await workspace.succeed("gen");
  expect(await workspace.read("BUILD.rbs")).toContain('"@pip//driver"');
});

test("two projects that need different Pythons and different versions of a package", async () => {
  await using index = await PythonIndex.start([{ name: "kit" }, { name: "kit", version: "2.0" }]);
  const project = (folder: string, python: string, kit: string) => ({
    [`${folder}/.python-version`]: `${python}${python === "3.12" ? ".90" : ""}\n`,
    [`${folder}/requirements.txt`]: `kit<=${kit}\n`,
    [`${folder}/lib.py`]: "import kit, sys\nSEEN = (kit.VERSION, '%d.%d' % sys.version_info[:2])\n",
    [`${folder}/test_it.py`]: unittestCase(
      `test_${folder}`,
      "import lib",
      `self.assertEqual(lib.SEEN, ('${kit}', '${python}'))`,
    ),
  });
  await using workspace = await repository(
    { ...project("new", "3.12", "2.0"), ...project("old", "3.11", "1.0") },
    index,
  );
  expect(await passes(workspace, ["test_new", "test_old"])).toContain("Python 3.12 in place of 3.12.90");
});

const SIX = { "tests/test_six.py": "import six, kit\n\ndef test_six():\n    assert six.__version__ == '1.16.0'\n" };
const STANDARD = `${HATCH}[project]\nname = "kit"\nversion = "1"\nrequires-python = ">=3.11"\ndependencies = []\n`;
const POETRY = `[tool.poetry]
name = "application"
version = "1"
[tool.poetry.dependencies]
python = "^3.11"
[tool.poetry.group.dev.dependencies]
pytest = "~9.2"
`;

test.each([
  ["uv.lock", `${STANDARD}[dependency-groups]\ndev = ${PYTEST_LIST}\n`, 'version = 1\nrequires-python = ">=3.11"\n'],
  [
    "poetry.lock",
    POETRY,
    'package = []\n[metadata]\nlock-version = "2.1"\npython-versions = "^3.11"\ncontent-hash = ""\n',
  ],
  ["pdm.lock", `${STANDARD}[tool.pdm.dev-dependencies]\ntest = ${PYTEST_LIST}\n`, ""],
])("`add` has its own tool write %s, and the project is adopted from that", async (lock, pyproject, empty) => {
  await using workspace = await repository({
    "pyproject.toml": pyproject,
    [lock]: empty,
    "kit/__init__.py": "",
    ...SIX,
  });
  await workspace.write("WORKSPACE.rbs", "");
  await workspace.succeed("add", "six==1.16.0");
  expect(await workspace.read("pyproject.toml")).toMatch(/six.*1\.16\.0/);
  expect(await workspace.read(lock)).toContain('name = "six"\nversion = "1.16.0"');
  await workspace.succeed("shutdown");
  await workspace.remove("WORKSPACE.rbs");
  await passes(workspace, ["test_six"]);
  expect(await workspace.read("WORKSPACE.rbs")).toContain(lock === "pdm.lock" ? "requirements_lock.txt" : lock);

  expect(await say(workspace, "add", "--dev", "idna==3.10")).toContain("@pip//idna");
  expect(await workspace.read(lock)).toContain('name = "idna"');
  const before = await workspace.read("pyproject.toml");
  expect((await workspace.rbs("add", "six==0.0.0.1")).status).toBe(1);
  expect(await workspace.read("pyproject.toml")).toBe(before);
});

test.each([
  ["a standard pyproject.toml", `${STANDARD}[dependency-groups]\ntest = ${PYTEST_LIST}\n`],
  ["Poetry's tables", POETRY],
])("`add` edits %s with no lock, and renews the one from `init`", async (_, pyproject) => {
  await using workspace = await repository({ "pyproject.toml": pyproject, "kit/__init__.py": "", ...SIX });
  expect(await say(workspace, "init")).toContain("nothing provides `six`");
  await workspace.succeed("add", "six==1.16.0");
  expect(await workspace.read("pyproject.toml")).toMatch(/six.*1\.16\.0/);
  expect([workspace.exists("uv.lock"), workspace.exists("poetry.lock")]).toEqual([false, false]);
  await workspace.succeed("gen");
  expect(await testsRun(workspace)).toEqual(["//tests:test_six"]);
});

test("the members of a uv workspace share its lock, and an edit to one reruns only what imports it", async () => {
  const member = (name: string, needs: string[], text: string) => ({
    [`libs/${name}/pyproject.toml`]: `${HATCH}[project]\nname = "${name}"\nversion = "1"\ndependencies = ${JSON.stringify(needs)}\n`,
    [`libs/${name}/src/${name}/__init__.py`]: text,
    [`libs/${name}/tests/test_${name}.py`]: `import ${name}\n\ndef test_${name}():\n    assert ${name}.ONE\n`,
  });
  await using workspace = await repository({
    "pyproject.toml": `[project]\nname = "top"\nversion = "1"\nrequires-python = ">=3.11"
[tool.uv]\nworkspace.members = ["libs/*"]\nsources.core.workspace = true
[tool.pytest.ini_options]\ntestpaths = ["libs/*/tests"]\n`,
    "uv.lock": 'version = 1\nrequires-python = ">=3.11"\n',
    ...member("core", [], "ONE = 1\n"),
    ...member("web", ["core"], "from core import ONE\n"),
  });
  await workspace.write("WORKSPACE.rbs", "");
  await workspace.succeed("add", "--dev", ...PYTEST.trim().split("\n"));
  await workspace.succeed("shutdown");
  await workspace.remove("WORKSPACE.rbs");
  await passes(workspace, ["test_core", "test_web"]);
  await workspace.write("libs/web/src/web/__init__.py", "ONE = 2\n");
  expect(await testsRun(workspace)).toEqual(["//libs/web/tests:test_web"]);
});
