import { expect, test } from "vitest";
import { call } from "../build/targets.js";
import { buildWheel, distribution, PythonIndex } from "../e2e/python-index.js";
import { binary, buildRefusal, project, run } from "./project.js";

test("a wheel is installed as pip does it, with bytecode unless that is declined", async () => {
  await using index = await PythonIndex.start([
    {
      name: "kit",
      entryPoints: "[console_scripts]\nkit = kit:main\n[kit.plugins]\nfirst = kit:main\n",
      files: {
        "kit/__init__.py": "def main(): print('main')\ndef fail(): 1 / 0",
        "kit/python2.py": "print 'old'",
        "kit/tests/test_kit.py": "",
        "kit_hook.pth": "import os; os.environ['HOOKED'] = 'yes'\n",
        "kit-1.0.data/data/share/kit.txt": "shared",
      },
    },
  ]);
  await using workspace = await project(
    {
      "WORKSPACE.rbs": `pip_parse(name = "pip", requirements_lock = "//:requirements.txt")
pip_parse(name = "raw", requirements_lock = "//:requirements.txt", extra_pip_args = ["--no-compile"])`,
      "requirements.txt": "kit==1.0",
      "BUILD.rbs": binary("a", "@pip//kit") + binary("b", "@raw//kit"),
    },
    index,
  );
  const compiled = `import kit, pathlib
print(*sorted(path.name for path in pathlib.Path(kit.__file__).parent.rglob("*.pyc")), "end")`;
  expect(await run(workspace, "a", compiled)).toBe("__init__.cpython-311.pyc end");
  expect(await run(workspace, "b", compiled)).toBe("end");
  const facts = `import base64, hashlib, importlib.machinery, importlib.metadata as m, inspect
importlib.machinery.SourceFileLoader.source_to_code = None
import kit
print(os.environ["HOOKED"], kit.fail.__code__.co_filename == kit.__file__, inspect.getsource(kit.fail).strip())
m.entry_points(group="kit.plugins")["first"].load()()
digest = lambda file: base64.urlsafe_b64encode(hashlib.sha256(file.read_binary()).digest()).rstrip(b"=").decode()
print([str(file) for file in m.files("kit") if not file.hash or file.hash.value != digest(file)])
print(m.distribution("kit").read_text("INSTALLER").strip(), sorted(file.name for file in m.files("kit") if ".." in file.parts))`;
  expect((await run(workspace, "a", facts)).split("\n")).toEqual([
    "yes True def fail(): 1 / 0",
    "main",
    "['kit-1.0.dist-info/RECORD']",
    "rbs ['kit', 'kit.txt']",
  ]);
  const nested = `import tempfile, venv
with tempfile.TemporaryDirectory() as folder:
    venv.create(folder, symlinks=True)
    subprocess.run([folder + "/bin/python", "-c", "import importlib.util as u; print(u.find_spec('kit'))"], check=True)`;
  expect(await run(workspace, "a", nested)).toBe("None");
});

test("a wheel whose paths leave its folder, or whose digest is wrong, installs nothing", async () => {
  const honest = await buildWheel({ name: "climber", files: { "xx/xx/escaped.py": "" } });
  const bytes = Buffer.from(honest.bytes.toString("latin1").replaceAll("xx/xx/", "../../"), "latin1");
  await using index = await PythonIndex.start([distribution("climber", honest.filename, bytes), { name: "swapped" }]);
  await using workspace = await project(
    { "requirements.txt": `climber==1.0\nswapped==1.0 --hash=sha256:${"0".repeat(64)}` },
    index,
  );
  expect(await buildRefusal(workspace, "@pip//climber")).toContain("../../escaped.py");
  expect(await buildRefusal(workspace, "@pip//swapped")).toContain("is not one that the lock allows");
  expect(workspace.exists(".rbs/external-deps")).toBe(false);
});

test("changing one pin reruns only the tests that depend on that package", async () => {
  await using index = await PythonIndex.start([
    { name: "base" },
    { name: "base", version: "2.0" },
    { name: "top", requires: ["base"] },
    { name: "other" },
  ]);
  const testOf = (name: string): string =>
    call("py_test", { name, srcs: ["t.py"], main: "t.py", deps: [`@pip//${name}`] });
  await using workspace = await project(
    {
      "requirements.txt": "base==1.0\nother==1.0\ntop==1.0\n",
      "BUILD.rbs": ["base", "other", "top"].map(testOf).join(""),
      "t.py": "",
    },
    index,
  );
  await workspace.succeed("test");
  await workspace.write("requirements.txt", "base==2.0\nother==1.0\ntop==1.0\n");
  const { tests } = await workspace.json<{ tests: { label: string; cached: boolean }[] }>("test");
  expect(tests.map(({ label, cached }) => [label, cached])).toEqual([
    ["//:base", false],
    ["//:other", true],
    ["//:top", false],
  ]);
});
