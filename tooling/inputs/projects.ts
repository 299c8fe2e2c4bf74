/** Small projects, with each kind of file that `rbs init` and `rbs gen` read. */
export type Tree = Readonly<Record<string, string>>;

const CODE = {
  "src/shop/__init__.py": "",
  "tests/test_a.py": `import os, pytest
from . import (a as b)
try:
    import shop
except ImportError:
    importlib.import_module("shop.cart")
def test_a():
    patch("shop.cart.total")
`,
};

const PYTHON: Tree = {
  ...CODE,
  ".python-version": "# pyenv\n3.12.1\n",
  "pyproject.toml": `[project]
name = "shop"
requires-python = ">=3.9"
optional-dependencies = { test = ["pytest"] }
[dependency-groups]
dev = ["a>=1", { include-group = "lint" }]
lint = ["b"]
[tool.poetry.group.test.dependencies]
c = { version = "^1.2 || ~2.0", python = ">=3.9,<4", extras = ["x"] }
[tool.hatch.envs.default]
features = ["test"]
[tool.pytest.ini_options]
testpaths = ["tests", "[a-z]*/t?"]
addopts = "--ignore=tests/old -k 'not slow'"
`,
  "tox.ini": `[base]
deps = pytest
[testenv]
deps =
    {[base]deps}
    py{311,312}-!lowest: a
setenv = PYTHONPATH = {toxinidir}/src
commands = pytest {posargs:tests} \\
    -m "not slow"
`,
  Makefile: 'test:  # all\n\tpip install -e ".[test]" pytest && A_B=1 pytest --deselect x tests\n',
  "noxfile.py": 'session.install("pytest", "a")\n',
  Pipfile: '[packages]\na = "*"\n[requires]\npython_version = "3.12"\n',
};

const SETUPTOOLS: Tree = {
  ...CODE,
  "setup.cfg": `[metadata]
name = shop
[options]
python_requires = >=3.12
install_requires =
    a>=1
[options.extras_require]
test = pytest
[tool:pytest]
python_files = test_*.py [a-c]_?.py
norecursedirs = .* build
`,
  "setup.py": 'import setuptools\nsetuptools.setup(tests_require=["a[b]", "c"], extras_require={"dev": []})\n',
  "mise.toml": '[tools]\nnode = "20"\npython = [{ version = "3.13" }]\n',
};

const NODEJS: Tree = {
  ".nvmrc": "# why\nlts/iron\n",
  "package.json": `{
  "name": "shop", "workspaces": ["lib", "!old/*"], "engines": {"node": ">=18"},
  "exports": {"./*": {"import": "./src/*.ts"}},
  "scripts": {
    "test": "cross-env A='b c' run-s \\"test:*\\" && npm run build -- -x | tee log",
    "test:unit": "c8 vitest run --config vitest.config.ts src",
    "test:node": "node --test 'src/**/*.test.js'",
    "build": "tsc -p ."
  },
  "devDependencies": {"vitest": "^3", "lib": "workspace:*"}
}
`,
  "lib/package.json":
    '{"name": "lib", "main": "dist/a.js", "scripts": {"test": "jest"}, "jest": {"testRegex": "a$"}}\n',
  "lib/a.ts": "",
  "pnpm-workspace.yaml": "packages:\n  - 'lib'\n",
  "tsconfig.json": `{
  // why
  "extends": "./lib/tsconfig", "references": [{"path": "lib"}], /* so */
  "compilerOptions": {"baseUrl": ".", "paths": {"@/*": ["src/*"],}},
}
`,
  "lib/tsconfig.json": "{}",
  "vitest.config.ts": `const setup = "./src/a.ts"; // why
export default defineConfig({
  test: { include: ["src/**/*.{test,spec}.ts"], exclude: [\`old/**\`], setupFiles: [setup], alias: [{ find: /^a[/]/ }] },
});
`,
  "src/a.ts": "",
  "src/a.test.ts": `import type { A } from "@/a"; /* why */
import "shop/a";
try { require("lib"); } catch {}
vi.mock("./a.js", () => import(\`./\\u0061.js\`));
const view = <T,>(x: T) => /"/.test(__dirname + "/dist/a");
`,
};

const GO: Tree = {
  ".tool-versions": "nodejs 20.1.0\ngolang 1.22.1 # why\n",
  "go.work": "go 1.22\nuse (\n\t.\n)\n",
  "go.mod": 'module "shop.test/a" // why\n\ngo 1.22\n\nrequire (\n\tb.test/b v1.0.0\n)\n\nreplace b.test/b => ./b\n',
  "data/a.txt": "",
  "a_test.go": `//go:build (linux || !cgo) && go1.21

/* Doc. */
package a

import (
\t_ "embed"
\tb "b.test/b"
)

//go:embed all:data "d[a-z]ta/*.t?t"
var x = exec.Command("go", "../a/b.go")
`,
};

export const PROJECTS = { Python: PYTHON, setuptools: SETUPTOOLS, "Node.js": NODEJS, Go: GO };
