import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { cyclesOf } from "./cycles.js";
import type { Generation } from "./generator.js";
import { Sample } from "./testing/sample.js";

const warningsOf = ({ warnings }: Generation): string[] =>
  warnings.map(({ code, location }) => `${code} ${location?.file}:${location?.line}`);
const changesOf = ({ changes }: Generation): string[] => changes.map(({ kind, path }) => `${kind} ${path}`);

test("init writes the workspace file and formatted BUILD files", async () => {
  using sample = new Sample({ "app/main.py": "import lib.a\n", "lib/a.py": "", "lib/b.py": "" });
  expect(changesOf(await sample.gen("init"))).toHaveLength(4);
  expect(sample.formatted("WORKSPACE.rbs")).toContain('toy_toolchain(name = "toy")');
  expect(sample.formatted("app/BUILD.rbs")).toBe(`load("@toy//:rules.rbs", "toy_library")

# rbs:generated app
toy_library(
    name = "app",
    srcs = ["main.py"],
    deps = ["//lib"],
)
`);
});

test("init says so where it finds no project", async () => {
  using sample = new Sample({ "src/main.rs": "" });
  const { notes } = await sample.run("init");
  expect(notes).toMatchObject([{ kind: "left-out", message: expect.stringContaining("project was found") }]);
});

test("init keeps what exists, says so, and writes nothing if it cannot write all", async () => {
  using sample = new Sample({
    "WORKSPACE.rbs": "",
    "a/BUILD.rbs": "# mine\n",
    "a/a.py": "",
    "b/b.py": "",
    "z/z.py": "",
    "z/BUILD.rbs/x": "",
  });
  await expect(sample.run("init")).rejects.toMatchObject({ code: "UNWRITABLE_PATH" });
  expect([sample.read("BUILD.rbs"), sample.read("b/BUILD.rbs")]).toEqual([undefined, undefined]);
  sample.remove("z");
  const result = await sample.run("init");
  expect(changesOf(result)).toEqual(["created BUILD.rbs", "created b/BUILD.rbs"]);
  expect(result.notes.map(({ path }) => path)).toEqual(["WORKSPACE.rbs", "a/BUILD.rbs"]);
  expect(result.warnings).toMatchObject([{ code: "UNDECLARED", detail: 'toy_toolchain(name = "toy")' }]);
  expect(sample.read("a/BUILD.rbs")).toBe("# mine\n");
});

test("an edit changes only its package, with no new survey, and a check writes nothing", async () => {
  using sample = new Sample({ "app/main.py": "", "lib/a.py": "" });
  await sample.gen();
  const [surveys, before] = [sample.surveys, sample.read("app/BUILD.rbs")];
  sample.write("app/main.py", "import lib.a\n");
  expect((await sample.run("gen", true)).changes).toMatchObject([{ before, after: expect.stringContaining("//lib") }]);
  expect(sample.read("app/BUILD.rbs")).toBe(before);
  expect(changesOf(await sample.gen())).toEqual(["updated app/BUILD.rbs"]);
  sample.write("app/main.py", "");
  await sample.gen();
  expect([sample.surveys, sample.read("app/BUILD.rbs")]).toEqual([surveys, before]);
  sample.remove("lib/a.py");
  expect(changesOf(await sample.gen())).toEqual(["deleted lib/BUILD.rbs"]);
});

test("a cycle across folders is one target until it is broken, and labels that the user wrote still lead to it", async () => {
  const mine = 'filegroup(name = "mine", srcs = ["//c"])\n';
  using sample = new Sample({
    "a/a.py": "import b.b",
    "b/b.py": "import c.c",
    "c/c.py": "import a.a",
    "d/d.py": "import b.b",
    "BUILD.rbs": mine,
  });
  await sample.gen();
  expect(sample.formatted("a/BUILD.rbs")).toMatch(/"a.py",\s+"\/\/:b\/b.py",\s+"\/\/c:c.py",\s+\],\n\)/);
  expect(sample.read("b/BUILD.rbs")).toBeUndefined();
  expect(sample.read("c/BUILD.rbs")).toContain('actual = "//a"');
  expect(sample.read("d/BUILD.rbs")).toContain('deps = ["//a"]');
  sample.write("c/c.py", "");
  await sample.gen();
  expect(sample.read("d/BUILD.rbs")).toContain('deps = ["//b"]');
  expect(sample.formatted("c/BUILD.rbs")).not.toContain("actual");
});

test("a chain of 100,000 is one cycle", () => {
  const edges = Array.from({ length: 100_000 }, (_, at) => [(at + 1) % 100_000]);
  expect(cyclesOf([...edges, [0]]).map(({ length }) => length)).toEqual([100_000]);
});

test("bad sources are reported with their lines, and directives settle them", async () => {
  using sample = new Sample({
    "app/main.py": "import gone.deep\nimport twin\ntry:\n  import extra\nexcept ImportError:\n  pass\nimport other\n",
    "app/broken.py": `import one.twin\n${"x = 1\n".repeat(300)}def (:\n`,
    "app/test_a.py": "import main\n",
    "one/twin.py": "import test_a\n",
    "two/twin.py": "",
    "WORKSPACE.rbs": 'toy_toolchain(name = "toy")',
  });
  const first = await sample.gen();
  expect(warningsOf(first)).toEqual([
    "SOURCE_SYNTAX app/broken.py:302",
    "NO_PROVIDER app/main.py:1",
    "SEVERAL_PROVIDERS app/main.py:2",
    "NO_PROVIDER app/main.py:7",
    "IMPORT_CYCLE app/broken.py:1",
  ]);
  expect(first.warnings[2]!.hint).toContain("`# rbs:resolve twin //one:one`");
  expect(sample.read("app/BUILD.rbs")).toContain('deps = ["//one"]');
  sample.write(
    "BUILD.rbs",
    "# rbs:exclude app/broken.py\n# rbs:ignore gone\n# rbs:resolve other @far//away\n# rbs:resolv x\n",
  );
  sample.write("app/BUILD.rbs", `# rbs:resolve twin //two:two\n\n${sample.read("app/BUILD.rbs")}`);
  expect((await sample.gen()).warnings).toMatchObject([{ code: "BAD_DIRECTIVE", hint: "did you mean `resolve`?" }]);
  expect(sample.formatted("app/BUILD.rbs")).toMatch(/srcs = \["main.py"\],\s+deps = \[\s+"\/\/two",\s+"@far\/\/away",/);
  expect(sample.read("app/BUILD.rbs")).toMatch(/name = "resources",\s+srcs = \["broken.py"\]/);
});

test("tests see what git tracks or would add, whatever its name, and no more", async () => {
  using sample = new Sample({
    "t/test_a.py": "",
    ".gitignore": "*.log\nout/\n",
    ".rbsignore": "skipped\n",
    "t/a b:c.txt": "",
    "t/@at": "",
    "t/resources": "",
    "t/back\\slash": "",
    "t/plain.log": "",
    "out/forced.txt": "",
    "out/junk.txt": "",
    "skipped/a.py": "",
    "env/pyvenv.cfg": "",
    "node_modules/a.py": "",
    "inner/WORKSPACE.rbs": "",
    "rbs.lock": "",
  });
  symlinkSync("../.gitignore", `${sample.root}/t/link`);
  symlinkSync("..", `${sample.root}/t/loop`);
  symlinkSync("nowhere", `${sample.root}/t/dangling`);
  const { notes } = await sample.gen("init");
  expect(notes.map(({ path }) => path)).toEqual(["inner", "t/back\\slash", "t/dangling", "t/loop"]);
  const strings = (path: string) => [...sample.formatted(path).matchAll(/"(.*)"/g)].map(([, text]) => text);
  expect(strings("t/BUILD.rbs").slice(-5)).toEqual(["resources_filegroup", "link", "resources", ":@at", ":a b:c.txt"]);
  expect(strings("BUILD.rbs")).toEqual([
    "resources",
    ".gitignore",
    "all_resources",
    ":resources",
    "//t:resources_filegroup",
  ]);
  execFileSync("git", ["init", "-q"], { cwd: sample.root });
  execFileSync("git", ["add", "-f", "out/forced.txt"], { cwd: sample.root });
  await sample.gen();
  expect(strings("BUILD.rbs").slice(1, 4)).toEqual([".gitignore", "out/forced.txt", "all_resources"]);
});

test("hand-written targets keep their files and provide them", async () => {
  const mine =
    'FILES = glob(["m*.py"], exclude = ["more.py"])\n\nmy_library(name = "lib", srcs = FILES + ["deep/x.py"])\n';
  using sample = new Sample({
    "lib/BUILD.rbs": mine,
    "lib/mine.py": "import gone",
    "lib/more.py": "import mine",
    "lib/deep/x.py": "",
    "lib/deep/y.py": "",
    "app/a.py": "import mine",
  });
  expect((await sample.gen()).warnings).toMatchObject([{ code: "NO_PACKAGE" }]);
  expect(sample.read("lib/BUILD.rbs")).toContain(mine);
  expect(sample.read("lib/BUILD.rbs")).toMatch(/"lib_library",\s+srcs = \["more.py"\],\s+deps = \[":lib"\]/);
  expect(sample.read("app/BUILD.rbs")).toContain('deps = ["//lib"]');
  sample.remove("lib/more.py");
  await sample.gen();
  expect(sample.read("lib/BUILD.rbs")).toBe(mine);
});

test("a BUILD file that does not parse is left alone, and those of Bazel are hidden", async () => {
  using sample = new Sample({
    "a/BUILD.rbs": "x = (",
    "a/a.py": "",
    "b/b.py": "import a",
    "MODULE.bazel": "",
    "c/BUILD.bazel": "go_library()",
  });
  expect((await sample.gen("init")).errors).toMatchObject([{ location: { file: "a/BUILD.rbs", line: 1 } }]);
  expect([sample.read("a/BUILD.rbs"), sample.read("c/BUILD.rbs")]).toEqual([
    "x = (",
    "# This file hides `BUILD.bazel` from RBS.\n",
  ]);
  expect(sample.read("b/BUILD.rbs")).toContain('deps = ["//a"]');
});
