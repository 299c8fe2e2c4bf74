import { call } from "../build/targets.js";
import { gitIn } from "../e2e/git.js";
import { buildSdist, type Distribution, type PythonIndex, type WheelSpec } from "../e2e/python-index.js";
import { type Files, TestWorkspace } from "../e2e/rig.js";
import { refusal } from "../pip-rules/project.js";

export const INSTALLED =
  "import importlib.metadata as m; print(*sorted(d.name + '=' + d.version for d in m.distributions()))";

/** A program that runs the code that it is given. */
export function binary(name: string, ...deps: string[]): string {
  return call("py_binary", { name, srcs: ["main.py"], main: "main.py", deps });
}

/** Without an index, the machine's own is used. */
export function project(files: Files, index?: PythonIndex, cache?: TestWorkspace): Promise<TestWorkspace> {
  return TestWorkspace.create(
    {
      "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")\n',
      "main.py": "import os, subprocess, sys\nexec(sys.argv[1])",
      ...files,
    },
    { env: index?.env ?? {}, ...(cache ? { cache } : {}) },
  );
}

export async function run(workspace: TestWorkspace, name: string, code = INSTALLED): Promise<string> {
  return (await workspace.succeed("run", `//:${name}`, code)).stdout.trim();
}

/** The error of a build that must fail. */
export function buildRefusal(workspace: TestWorkspace, ...words: string[]): Promise<string> {
  return refusal(workspace, "build", ...words);
}

/** A backend that runs the project's `make.py`, which may add to `files`, and packs `src` as a wheel. */
const BACKEND = `import os, pathlib, tomllib, zipfile

def get_requires_for_build_wheel(settings):
    return tomllib.load(open("pyproject.toml", "rb")).get("tool", {}).get("also", [])

def build_wheel(out, settings=None, metadata_directory=None):
    project = tomllib.load(open("pyproject.toml", "rb"))["project"]
    name, version = project["name"], project.get("version") or os.environ["SETUPTOOLS_SCM_PRETEND_VERSION"]
    files = {str(path.relative_to("src")): path.read_bytes() for path in sorted(pathlib.Path("src").rglob("*.py"))}
    scope = {"files": files, "settings": settings, "version": version, "tag": "py3-none-any", "os": os}
    if os.path.exists("make.py"):
        exec(open("make.py").read(), scope)
    requires = "".join(f"Requires-Dist: {line}\\n" for line in project.get("dependencies", []))
    files[f"{name}-{version}.dist-info/METADATA"] = f"Metadata-Version: 2.1\\nName: {name}\\nVersion: {version}\\n{requires}"
    files[f"{name}-{version}.dist-info/WHEEL"] = "Wheel-Version: 1.0\\n"
    files[f"{name}-{version}.dist-info/RECORD"] = ""
    filename = f"{name}-{version}-{scope['tag']}.whl"
    with zipfile.ZipFile(os.path.join(out, filename), "w") as archive:
        for path, data in files.items():
            archive.writestr(zipfile.ZipInfo(path), data)
    return filename
`;

export const PACKER: WheelSpec = { name: "packer", files: { "packer.py": BACKEND } };

interface SourceSpec {
  /** `null` leaves it to git. */
  readonly version?: string | null;
  readonly dependencies?: readonly string[];
  readonly requires?: readonly string[];
  /** What the backend asks for once it runs. */
  readonly also?: readonly string[];
  readonly make?: string;
}

/** The files of a project that `PACKER` builds. */
export function sourceOf(name: string, spec: SourceSpec = {}): Record<string, string> {
  const { version = "1.0", dependencies = [], requires = [], also = [], make = "" } = spec;
  return {
    "pyproject.toml": `[build-system]
requires = ${JSON.stringify(["packer", ...requires])}
build-backend = "packer"
[project]
name = "${name}"
${version === null ? 'dynamic = ["version"]' : `version = "${version}"`}
dependencies = ${JSON.stringify(dependencies)}
[tool]
also = ${JSON.stringify(also)}
${version === null ? "[tool.setuptools_scm]" : ""}
`,
    [`src/${name}/__init__.py`]: `NAME = "${name}"\n`,
    "make.py": make,
  };
}

export function sdistOf(name: string, spec: SourceSpec = {}): Distribution {
  return buildSdist({ name, requires: spec.dependencies ?? [], files: sourceOf(name, spec) });
}

export function under(folder: string, files: Record<string, string>): Files {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
}

/** Commits all that is in the folder, and gives the commit. */
export function commit(folder: string, tag?: string): string {
  const git = (...words: string[]): string => gitIn(folder, ...words);
  git("-c", "init.defaultBranch=main", "init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--message", "Change");
  if (tag) git("tag", tag);
  return git("rev-parse", "HEAD");
}
