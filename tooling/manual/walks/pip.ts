/** The pages about Python's packages. Those that a page only names are small wheels on a loopback index. */
import { PythonIndex, type WheelSpec } from "../../e2e/python-index.js";
import { act, check, replay, run, type Step, save, shows, write } from "../steps.js";
import type { Walk } from "../walk.js";

const page = "docs/pip.md";
const HUB = 'pip_parse(name = "pip", requirements_lock = "//:requirements_lock.txt")\n';

function index(...wheels: WheelSpec[]): Step {
  return act(async (reader) => {
    const { url } = reader.keep(await PythonIndex.start(wheels));
    reader.export({ PIP_INDEX_URL: url, PIP_EXTRA_INDEX_URL: undefined, PIP_CONFIG_FILE: "/dev/null" });
  });
}

/** `rbs run //main` runs this code. */
const main = (code: string, ...deps: string[]) => ({
  "main/BUILD.rbs": `py_binary(name = "main", srcs = ["main.py"], deps = ${JSON.stringify(deps)})`,
  "main/main.py": code,
});

const script = (name: string, program: string, code: string): WheelSpec => ({
  name,
  entryPoints: `[console_scripts]\n${program} = tool:main\n`,
  files: { "tool.py": `def main():\n    ${code}\n` },
});

const project = (name: string, ...dependencies: string[]): string =>
  `[project]\nname = "${name}"\nversion = "1"\ndescription = ""\ndependencies = ${JSON.stringify(dependencies)}\n`;

const UV_LOCK = `version = 1
requires-python = ">=3.11"
${["driver", "theme"].map((name) => `[[package]]\nname = "${name}"\nversion = "1"\nsource = { virtual = "${name}" }`).join("\n")}
[[package]]
name = "shop"
version = "1"
source = { virtual = "." }
dependencies = [{ name = "shop-core" }]
optional-dependencies = { postgres = [{ name = "driver" }] }
dev-dependencies = { docs = [{ name = "theme" }] }
[[package]]
name = "shop-core"
version = "1"
source = { editable = "core" }
`;

export const RESOLVER_WALK: Walk = {
  page: "docs/resolver.md",
  files: {
    "app.in": "flask>=3\n",
    "api/pyproject.toml": project("api", "click"),
    "worker/pyproject.toml": project("worker", "flask"),
  },
  steps: [
    index(
      { name: "flask", version: "3.1.0", requires: ["blinker>=1.9.0", "click>=8.1.3"] },
      { name: "blinker", version: "1.9.0" },
      { name: "click", version: "8.1.8" },
      { name: "pylint", version: "1.9.4", requires: ["astroid>=1.6,<2.0"] },
      ...["1.5.3", "1.6.6"].map((version) => ({ name: "astroid", version })),
    ),
    replay("$ cat app.in"),
    run("--solution -", { stdout: "click==8.1.8                            # api/pyproject.toml\n" }),
    write({ "app.in": "astroid<1.6\npylint>=1.5\n" }),
    shows("No version of astroid", "req-compile app.in", 1),
  ],
};

export const PIP_WALKS: Walk[] = [
  {
    page,
    about: "locking, and console scripts",
    files: {
      "WORKSPACE.rbs": HUB,
      "requirements.in": "pylint\npylint-django\npip-tools\n",
      "requirements_lock.txt": "",
    },
    steps: [
      index(
        script("pylint", "pylint", "import pylint_django; print('linted')"),
        { name: "pylint-django" },
        script("pip-tools", "pip-compile", "print('compiled')"),
      ),
      save("compile_pip_requirements(", "BUILD.rbs"),
      check("rbs run //:requirements.update && rbs test //:requirements_test", "1 passed"),
      save("entry_point(", "tools/BUILD.rbs"),
      check("rbs run //tools:pylint && rbs run //tools:compile", /^linted$[^]*^compiled$/m),
    ],
  },
  {
    page,
    about: "with no lock",
    files: main("import requests, yaml; print(requests.__version__)", "@external://requests", "@external://yaml"),
    steps: [save("py_repository(", "WORKSPACE.rbs"), check("rbs run //main", /^2.32.3$/m)],
  },
  {
    page,
    about: "other platforms",
    files: { "WORKSPACE.rbs": HUB, "requirements_lock.txt": "numpy==2.2.6\n" },
    steps: [
      run("darwin_arm64", "", "musllinux_1_2_aarch64.whl"),
      check("cat rbs.lock", /numpy-.*macosx_\w+_arm64.whl/),
    ],
  },
  {
    page,
    about: "a lock for each platform",
    files: {
      "BUILD.rbs": 'config_setting(name = "is_cuda", define_values = {"cuda": "1"})',
      ...Object.fromEntries(
        ["arm", "windows", "others", "cuda"].map((name, at) => [`${name}.txt`, `kit==${at + 1}\n`]),
      ),
    },
    steps: [
      index(...["1", "2", "3", "4"].map((version) => ({ name: "kit", version }))),
      save("requirements_by_platform =", "WORKSPACE.rbs"),
      check("rbs build --platforms=linux_arm64 @pip//kit:whl", "kit-1-"),
      save(
        "pip.default(",
        "WORKSPACE.rbs",
        (text) => `${text}pip_parse(name = "gpu", requirements_by_platform = {"//:cuda.txt": "linux_x86_64_cuda"})`,
      ),
      check("rbs build --define cuda=1 @pip//kit:whl @gpu//kit:whl", /kit-3-[^]*kit-4-|kit-4-[^]*kit-3-/),
    ],
  },
  {
    page,
    about: "annotations",
    files: {
      "requirements_lock.txt": "kit==1.0\nsetuptools==1.0\n",
      "patches/BUILD.rbs": "",
      "patches/config.py": "MODE = 'patched'\n",
      ...main(
        "import kit.config, os, setuptools; print(kit.config.MODE, os.path.exists(kit.__path__[0] + '/tests/a.py'))",
        "@pip//kit",
      ),
    },
    steps: [
      index(
        { name: "kit", files: { "kit/__init__.py": "", "kit/config.py": "", "kit/tests/a.py": "" } },
        { name: "setuptools" },
      ),
      save("package_annotation(", "WORKSPACE.rbs"),
      check("rbs run //main", "patched False"),
    ],
  },
  {
    page: "docs/python-packages.md",
    about: "uv.lock",
    files: {
      "uv.lock": UV_LOCK,
      "core/pyproject.toml": `${project("shop-core")}[build-system]\nrequires = ["flit_core==3.12.0"]\nbuild-backend = "flit_core.buildapi"\n`,
      "core/shop_core.py": "",
      "api/api_test.py": "import importlib.metadata, shop_core\nassert importlib.metadata.version('shop-core') == '1'",
    },
    steps: [
      save("uv.lock", "WORKSPACE.rbs"),
      save("@pip//shop_core", "api/BUILD.rbs"),
      check("rbs test //api:api_test", "1 passed"),
      check("rbs query '@docs//driver + @docs//theme'", /driver[^]*theme/),
      check("rbs query @pip//theme", { prints: "theme", status: 1 }),
    ],
  },
  {
    page: "docs/python-packages.md",
    about: "building an sdist",
    files: {
      "requirements_lock.txt": "psycopg2==2.9.10\n",
      ...main("import psycopg2.extensions as e; print(e.parse_dsn('port=1'))", "@pip//psycopg2"),
    },
    steps: [
      save("cc_toolchain(", "WORKSPACE.rbs"),
      save("conda_packages", "WORKSPACE.rbs"),
      check("rbs run //main && cat rbs.lock", /\{'port': '1'\}[^]*"cc 14 /),
    ],
  },
];
