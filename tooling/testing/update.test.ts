import { symlink } from "node:fs/promises";
import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { realProject } from "../nodejs/project.js";
import { HUB, PYTEST } from "../pytest/packages.js";
import { PINS } from "./pins.js";

const project = realProject({
  ...PINS,
  "requirements.txt": `${PYTEST}syrupy==5.0.0\n`,
  "BUILD.rbs": "",
  "jest/BUILD.rbs": 'nodejs_test(name = "test", srcs = ["a.test.ts"], deps = ["@npm//jest"])',
  "jest/a.test.ts": 'declare const test: Function, expect: Function;\ntest("a", () => expect(41).toMatchSnapshot());',
  "vitest/BUILD.rbs": 'nodejs_test(name = "test", srcs = ["a.test.mjs"], deps = ["@npm//vitest"])',
  "vitest/a.test.mjs": `import { expect, test } from "vitest";
test("a", () => { expect(41).toMatchSnapshot(); expect(42).toMatchInlineSnapshot(\`0\`); });`,
  "py/BUILD.rbs": 'py_pytest_test(name = "test", srcs = ["a_test.py"], deps = ["@pip//syrupy"], shard_count = 2)',
  "py/a_test.py":
    "def test_a(snapshot):\n    assert 41 == snapshot\n\ndef test_b(snapshot):\n    assert 43 == snapshot\n",
  "go/BUILD.rbs": 'go_test(name = "test", srcs = ["a_test.go"])',
  "go/testdata/a.golden": "old",
  "go/a_test.go": `package a
import ("flag"; "os"; "testing")
var update = flag.Bool("update", false, "")
func TestA(t *testing.T) {
	if *update { os.WriteFile("testdata/a.golden", []byte("41"), 0o644) }
	if kept, _ := os.ReadFile("testdata/a.golden"); string(kept) != "41" { t.Fail() }
}`,
  "sh/BUILD.rbs": `load("@rbs//core/files.rbs", "diff_test")
write_file(name = "made", out = "made.txt", content = ["41"])
diff_test(name = "diff", file1 = "want.txt", file2 = ":made")
sh_test(name = "test", srcs = ["test.sh"], data = glob(["snapshots/*", "out.txt"]) + [":made"], chdir = "sh")
[sh_test(name = word, srcs = ["rival.sh"], data = ["shared.txt"], args = [word]) for word in ["one", "two"]]`,
  "sh/test.sh": "echo 41 | tee out.txt made.txt scratch.db 'snapshots/new $(x).txt'; rm -f snapshots/obsolete.txt",
  "sh/rival.sh": "echo $1 > sh/shared.txt",
  ...Object.fromEntries(["want", "out", "shared", "snapshots/obsolete"].map((name) => [`sh/${name}.txt`, "old"])),
  "gen/BUILD.rbs": `load("@rbs//core/source_files.rbs", "write_source_files")
load("//gen:folder.rbs", "folder")
genrule(name = "made", srcs = ["api.in"], outs = ["made.py"], cmd = "tr a-z A-Z < $< > $@")
folder(name = "folder")
write_source_files(name = "write", files = {"api.py": ":made", "client": ":folder"})
write_source_files(name = "away", files = {"link/api.py": ":made"}, diff_test = False)`,
  "gen/folder.rbs": `def _impl(ctx):
    out = ctx.actions.declare_directory("out")
    ctx.actions.run_shell(command = "echo 41 > $1/a.txt", arguments = [out.path], outputs = [out])
    return [DefaultInfo(files = depset([out]))]
folder = rule(implementation = _impl)`,
  "gen/api.in": "one\n",
});

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create({ ...project, "WORKSPACE.rbs": `${String(project["WORKSPACE.rbs"])}${HUB}` });
});
afterAll(() => workspace[Symbol.asyncDispose]());

test("jest, vitest, syrupy and Go write their snapshots, and then pass", async () => {
  const labels = ["jest", "vitest", "py", "go"].map((folder) => `//${folder}:test`);
  const { updated, status, stderr } = await workspace.json("test", "--update", "--test-output=errors", ...labels);
  expect(status, stderr).toBe(0);
  expect(updated).toEqual([
    { path: "go/testdata/a.golden", change: "changed" },
    { path: "jest/__snapshots__/a.test.ts.snap", change: "created" },
    { path: "py/__snapshots__/a_test.ambr", change: "created" },
    { path: "vitest/__snapshots__/a.test.mjs.snap", change: "created" },
    { path: "vitest/a.test.mjs", change: "changed" },
  ]);
  expect(await workspace.read("py/__snapshots__/a_test.ambr")).toMatch(/41[^]*43/);
  expect(await workspace.read("vitest/a.test.mjs")).toContain("toMatchInlineSnapshot(`42`)");
  await workspace.succeed("test", "--test-output=errors", ...labels);
}, 600_000);

test("golden files change only under --update, and scratch and generated files never", async () => {
  expect((await workspace.rbs("test", "//sh:test", "//sh:diff")).status).toBe(3);
  for (const name of ["want", "out", "snapshots/obsolete"]) expect(await workspace.read(`sh/${name}.txt`)).toBe("old");

  const { stdout, stderr } = await workspace.succeed("test", "--update", "//sh:test", "//sh:diff");
  expect(stdout.match(/^(?:changed|created|removed) .*/gm)).toEqual([
    "changed sh/out.txt",
    "created sh/snapshots/new $(x).txt",
    "removed sh/snapshots/obsolete.txt",
    "changed sh/want.txt",
  ]);
  expect(stderr).toContain("`sh/made.txt`, which is generated");
  expect(await workspace.read("sh/want.txt")).toBe("41");
  expect(["scratch.db", "made.txt", "snapshots/obsolete.txt"].filter((name) => workspace.exists(`sh/${name}`))).toEqual(
    [],
  );

  await workspace.write("sh/want.txt", "old");
  const again = await workspace.json("test", "--update", "//sh:diff");
  expect(again.updated).toEqual([{ path: "sh/want.txt", change: "changed" }]);
});

test("a test that fails removes nothing, and caches are no snapshots", async () => {
  await workspace.write("crash/BUILD.rbs", 'sh_test(name = "crash", srcs = ["a.sh"], data = glob(["snapshots/*"]))');
  await workspace.write("crash/snapshots/kept.txt", "old");
  await workspace.write(
    "crash/a.sh",
    "cd crash; rm -r snapshots; mkdir -p a/__pycache__; touch a/new.txt a/__pycache__/a.pyc; exit 1",
  );
  const { status, updated } = await workspace.json("test", "--update", "//crash");
  expect([status, updated]).toEqual([3, [{ path: "crash/a/new.txt", change: "created" }]]);
  expect(await workspace.read("crash/snapshots/kept.txt")).toBe("old");
});

test("a file that two tests disagree on is left alone", async () => {
  const { status, stderr } = await workspace.rbs("test", "--update", "//sh:one", "//sh:two");
  expect(stderr).toContain("`//sh:one` and `//sh:two` want different things");
  expect([status, await workspace.read("sh/shared.txt")]).toEqual([1, "old"]);
  expect((await workspace.rbs("test", "--update", "--interactive", "//sh:one")).status).toBe(2);
});

test("write_source_files has a test that fails while a file is missing or stale", async () => {
  const check = () => workspace.rbs("test", "//gen:write_test");
  expect((await check()).stdout).toContain("gen/api.py is missing. To write it, run: rbs run //gen:write");
  expect(workspace.exists("gen/api.py")).toBe(false);
  await workspace.write("gen/client/obsolete.txt", "");
  expect((await workspace.succeed("run", "//gen:write")).stdout).toBe("wrote gen/api.py\nwrote gen/client\n");
  expect(workspace.exists("gen/client/obsolete.txt")).toBe(false);
  expect((await check()).status).toBe(0);

  await workspace.write("gen/api.in", "two\n");
  expect((await check()).stdout).toMatch(/-ONE\n\+TWO\n.*gen\/api.py is stale/);
  await workspace.succeed("test", "--update", "//gen:write_test");
  expect(await workspace.read("gen/api.py")).toBe("TWO\n");
});

test("write_source_files keeps to the workspace", async () => {
  await symlink("../..", workspace.path("gen/link"));
  expect((await workspace.rbs("run", "//gen:away")).stderr).toContain("a link leads out of the workspace");
  expect(workspace.exists("../api.py")).toBe(false);
  await workspace.remove("gen/link");
  await workspace.write("up/BUILD.rbs", 'write_source_files(name = "up", files = {"../a": "//gen:made"})');
  expect((await workspace.rbs("run", "//up")).stderr).toContain("`../a` is not a path inside this package");
});
