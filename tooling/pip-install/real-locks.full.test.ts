import { expect, test } from "vitest";
import type { TestWorkspace } from "../e2e/rig.js";
import { binary, commit, project, run } from "./project.js";

/** A workspace whose `//:tools` has the tool, and whose `//:app` has `deps` from the lock that the tool will write. */
async function locking(
  tool: string,
  lock: string,
  deps: string[],
  files: Record<string, string>,
): Promise<TestWorkspace> {
  const workspace = await project({ "tools.in": tool, "BUILD.rbs": binary("tools", `@pip//${tool}`), ...files });
  await workspace.succeed("pip", "compile", "tools.in", "-o", "requirements.txt");
  commit(workspace.root, "v4.2");
  await call(workspace, [tool, "lock"]);
  await workspace.write("WORKSPACE.rbs", `${await workspace.read("WORKSPACE.rbs")}${lock}\n`);
  await workspace.write("BUILD.rbs", (await workspace.read("BUILD.rbs")) + binary("app", ...deps));
  return workspace;
}

function call(workspace: TestWorkspace, words: string[]): Promise<string> {
  const settings = { POETRY_VIRTUALENVS_CREATE: "false", POETRY_KEYRING_ENABLED: "false", UV_SYSTEM_CERTS: "1" };
  const code = `os.environ.update(${JSON.stringify(settings)}, UV_PYTHON=sys.executable)
os.chdir(os.environ["BUILD_WORKSPACE_DIRECTORY"])
subprocess.run(${JSON.stringify(words)}, check=True)`;
  return run(workspace, "tools", code);
}

test("what uv itself writes is read, with a member whose version comes from git", async () => {
  const hubs = `pip_parse(name = "uv", requirements_lock = "//:uv.lock", extras = ["socks"])
pip_parse(name = "standard", requirements_lock = "//:pylock.toml")`;
  await using workspace = await locking("uv", hubs, ["@uv//shop", "@uv//pytest"], {
    "pyproject.toml": `[project]
name = "shop"
version = "1.0"
requires-python = ">=3.10"
dependencies = ["core", "numpy", "click"]
optional-dependencies.socks = ["requests[socks]"]
[dependency-groups]
dev = ["pytest"]
[tool.uv]
workspace.members = ["core"]
sources.core = { workspace = true }`,
    "core/pyproject.toml": `[build-system]
requires = ["hatchling", "hatch-vcs"]
build-backend = "hatchling.build"
[project]
name = "core"
dynamic = ["version"]
dependencies = ["attrs"]
scripts.core-version = "core:show"
[tool.hatch]
version = { source = "vcs", raw-options.root = ".." }
build.hooks.vcs.version-file = "src/core/_version.py"`,
    "core/src/core/__init__.py": "import attrs\ndef show():\n    from ._version import version\n    print(version)\n",
  });
  await call(workspace, ["uv", "export", "--quiet", "--output-file", "pylock.toml"]);
  const work = "import click, numpy, pytest, socks; subprocess.run(['core-version'], check=True)";
  expect(await run(workspace, "app", work)).toBe("4.2");
  await workspace.write("BUILD.rbs", binary("app", "@standard//core", "@standard//numpy"));
  expect(await run(workspace, "app")).toMatch(/^attrs=\S+ core=4\.2 numpy=\S+$/);
});

test("what Poetry itself writes is read", async () => {
  const hub = 'pip_parse(name = "poetry", requirements_lock = "//:poetry.lock", extras = ["fast"])';
  const deps = ["requests", "pytest", "orjson", "core"].map((name) => `@poetry//${name}`);
  await using workspace = await locking("poetry", hub, deps, {
    "pyproject.toml": `[tool.poetry]
package-mode = false
extras.fast = ["orjson"]
group.dev.dependencies.pytest = "*"
[tool.poetry.dependencies]
python = "^3.10"
requests = { version = "*", extras = ["socks"] }
orjson = { version = "*", optional = true }
core = { path = "core", develop = true }`,
    "core/pyproject.toml": `[build-system]
requires = ["poetry-core"]
build-backend = "poetry.core.masonry.api"
[tool.poetry]
name = "core"
version = "0.3"
dependencies = { python = "^3.10", attrs = "*" }`,
    "core/core/__init__.py": "import attrs\n",
  });
  const work = "import core, orjson, pytest, socks, importlib.metadata as m; print(m.version('core'))";
  expect(await run(workspace, "app", work)).toBe("0.3");
});
