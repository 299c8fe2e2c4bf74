import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { systemProgram } from "../e2e/system-program.js";
import { checkAffected } from "./affected.js";
import { Project } from "./repository.js";

const RULES = `load("//:word.rbs", "WORD")

def _reader_impl(ctx):
    ctx.file.write("read.txt", WORD + (ctx.file.read("extra.cfg") if ctx.file.exists("extra.cfg") else ""))

native.define_rule(name = "reader", implementation = _reader_impl)

def _shell_impl(ctx):
    ctx.actions.run_shell(command = "cat *.in > all.txt", outputs = ["all.txt"])

native.define_rule(name = "shell", implementation = _shell_impl)
`;

const TESTING = `def _impl(ctx):
    ctx.actions.write(ctx.outputs.executable, "#!/bin/sh\\n", is_executable = True)
    return [DefaultInfo(executable = ctx.outputs.executable, runfiles = ctx.runfiles(ctx.files.data))]

check_test = rule(implementation = _impl, test = True, attrs = {"data": attr.label_list(allow_files = True)})
`;

const ODD = 'lib/src/-é "odd" $x.txt';

const FILES = {
  ".gitignore": "*.log\n",
  "README.md": "",
  "word.rbs": 'WORD = "a"',
  "rules.rbs": RULES,
  "testing.rbs": TESTING,
  "lib/BUILD.rbs":
    'filegroup(name = "lib", srcs = glob(["src/*.txt"]))\nfilegroup(name = "other", srcs = ["other.txt"])',
  "lib/src/a.txt": "a",
  [ODD]: "odd",
  "lib/other.txt": "other",
  "app/BUILD.rbs": `load("//:testing.rbs", "check_test")
genrule(name = "app", srcs = ["//lib"], outs = ["app.txt"], cmd = "echo > $@")
check_test(name = "test", data = ["app", "data"])`,
  "app/data/deep/case.json": "{}",
  "own/BUILD.rbs": 'load("//:rules.rbs", "reader", "shell")\nreader(name = "reader")',
  "loose/BUILD.rbs": 'load("//:rules.rbs", "shell")\nshell(name = "shell")',
  "loose/x.in": "x",
};

const [LIB, APP] = [
  ["//app:app", "//app:test", "//lib:lib"],
  ["//app:app", "//app:test"],
];
const EVERYTHING = [...LIB, "//lib:other", "//loose:shell", "//own:reader"];

/** As both `query` and `build` have it. */
async function affected(project: Project, ref = "HEAD"): Promise<string[]> {
  const changedSince = { ref };
  const queried = await project.workspace.query({ expression: "//...", env: project.files.env, changedSince });
  const built = await project.run("build", { changedSince });
  expect([...queried.errors, ...built.errors]).toEqual([]);
  const labels = queried.targets.map(({ label }) => label).sort();
  expect(built.targets.map(({ label }) => label).sort()).toEqual(labels);
  return labels;
}

describe.skipIf(!systemProgram("git"))("--changed-since", () => {
  test("selects what each kind of change can affect, and no more, in a subfolder of the repository", async () => {
    await using project = (await Project.create(FILES)).init("..");
    const { files } = project;
    const cases: [string, () => unknown, readonly string[]][] = [
      ["nothing", () => {}, []],
      ["a source", () => files.write("lib/other.txt", "new"), ["//lib:other"]],
      ["an odd name", () => files.write(ODD, "new"), LIB],
      ["a mode", () => chmodSync(files.path("lib/src/a.txt"), 0o755), LIB],
      ["new in a glob", () => files.write("lib/src/b.txt", "b"), LIB],
      ["new beside a glob", () => files.write("lib/src/b.md", "b"), []],
      ["new at the root", () => files.write("NEWS.md", ""), []],
      ["outside the workspace", () => files.write("../lib/other.txt", ""), []],
      ["ignored", () => files.write("app/data/x.log", ""), []],
      ["deleted from a glob", () => files.remove("lib/src/b.txt"), LIB],
      ["renamed out of a glob", () => project.git("mv", "lib/src/a.txt", "lib/a.txt"), LIB],
      ["a package that takes files from a glob", () => files.write("lib/src/BUILD.rbs", ""), LIB],
      ["a deleted package", () => files.remove("lib/src/BUILD.rbs"), LIB],
      ["within a data folder", () => files.write("app/data/deep/case.json", "[]"), ["//app:test"]],
      ["a BUILD file", () => files.write("app/BUILD.rbs", `${FILES["app/BUILD.rbs"]}\n`), APP],
      ["a file that a rule loads", () => files.write("word.rbs", 'WORD = "b"'), ["//loose:shell", "//own:reader"]],
      ["a file that a rule looks for", () => files.write("own/extra.cfg", "1"), ["//own:reader"]],
      ["a file that a rule reads", () => files.write("own/extra.cfg", "2"), ["//own:reader"]],
      ["a file that a rule does not look for", () => files.write("own/notes", ""), []],
      ["a file that an action sees undeclared", () => files.write("loose/x.in", "y"), ["//loose:shell"]],
      ["a link", () => symlinkSync("../../README.md", files.path("lib/src/link.txt")), LIB],
      ["what a link leads to", () => files.write("README.md", "new"), LIB],
      ["the workspace file", () => files.write("WORKSPACE.rbs", "\n"), EVERYTHING],
      ["the rc file", () => files.write(".rbsrc", "\n"), EVERYTHING],
    ];
    for (const [name, change, expected] of cases) {
      await change();
      expect(await affected(project), name).toEqual(expected);
      project.commit();
    }
  });

  test("counts from the merge base, over commits, the index and the disk, and reports a deleted dependency", async () => {
    await using project = (await Project.create(FILES)).init();
    const { files } = project;
    project.git("branch", "topic");
    await files.write("word.rbs", 'WORD = "main"');
    project.commit();
    project.git("checkout", "--quiet", "topic");
    await files.write("lib/other.txt", "committed");
    project.commit();
    await files.write("loose/x.in", "staged");
    project.git("add", "loose");
    await files.write("app/data/untracked", "");
    expect(await affected(project, "main")).toEqual(["//app:test", "//lib:other", "//loose:shell"]);

    project.commit();
    await files.remove("lib");
    const { errors } = await project.run("build", { changedSince: { ref: "HEAD" } });
    expect(errors).toMatchObject([{ code: "NO_SUCH_PACKAGE" }]);
  });

  test("misses nothing when it is asked again and again, and git looks only at what was written", async () => {
    await using project = (await Project.create(FILES)).init();
    const { files } = project;
    mkdirSync(files.path("app/data/empty"));
    const cases: [() => unknown, readonly string[]][] = [
      [() => {}, []],
      [() => files.write("lib/other.txt", "new"), ["//lib:other"]],
      [() => files.write("lib/other.txt", "newer"), ["//lib:other"]],
      [() => files.write("app/data/deep/case.json", "[]"), ["//app:test", "//lib:other"]],
      [() => project.git("checkout", "."), []],
      [() => files.write("app/data/empty/new.json", ""), ["//app:test"]],
      [() => files.write(".gitignore", "*.json"), []],
      [() => files.write(".gitignore", ""), ["//app:test"]],
      [() => files.remove("app/data/empty/new.json"), []],
      [() => files.write("lib/src/b.txt", ""), LIB],
      [() => files.remove("lib/src/b.txt"), []],
      [() => files.write("app/data/deep/new/.gitignore", "*"), []],
      [() => files.write("app/data/deep/new/.gitignore", ""), ["//app:test"]],
      [() => files.remove("app/data/deep/new"), []],
      [() => files.remove("lib/src/a.txt"), LIB],
      [() => files.write("lib/src/a.txt", "a"), []],
    ];
    for (const [change, expected] of cases) {
      await change();
      expect(await affected(project), String(change)).toEqual(expected);
    }
  });

  test("sees into a submodule, a local repository outside the workspace, and a suite that gains a test", async () => {
    await using inner = (await Project.create({ "file.txt": "1" })).init();
    await using project = await Project.create({
      ...FILES,
      "WORKSPACE.rbs": 'local_repository(name = "near", path = "../near")',
      "../near/BUILD.rbs": 'filegroup(name = "near", srcs = ["n.txt"])',
      "../near/n.txt": "n",
      "BUILD.rbs": 'filegroup(name = "sub", srcs = ["module/file.txt"])\nfilegroup(name = "far", srcs = ["@near"])',
      "suite/BUILD.rbs": 'test_suite(name = "suite", tests = [])',
    });
    project.init("..").git("submodule", "--quiet", "add", inner.files.root, "module");
    project.commit();
    await project.files.write("module/file.txt", "2");
    expect(await affected(project)).toEqual(["//:sub"]);
    project.git("-C", "module", "commit", "--quiet", "--all", "--message=work");
    await project.files.write("../near/n.txt", "m");
    expect(await affected(project)).toEqual(["//:far", "//:sub"]);

    await project.files.write("suite/BUILD.rbs", 'test_suite(name = "suite", tests = ["//app:test"])');
    const { tests } = await project.run("test", { patterns: ["//suite"], changedSince: { ref: "HEAD" } });
    expect(tests.map(({ label }) => label)).toEqual(["//app:test"]);
  });

  test("says what is wrong with a reference or a repository", async () => {
    await using project = await Project.create(FILES);
    const errorOf = async (subject: Project, ref: string): Promise<string> => {
      const [error] = (await subject.run("build", { changedSince: { ref } })).errors;
      return `${error?.code}: ${error?.hint}`;
    };
    const env = { GIT_CEILING_DIRECTORIES: project.files.path("..") };
    expect((await project.run("build", { env, changedSince: { ref: "main" } })).errors).toMatchObject([
      { code: "NO_GIT_REPOSITORY" },
    ]);
    project.init().commit();
    expect(await errorOf(project, "--output=x")).toMatch(/^USAGE/);
    expect(await errorOf(project, "mian")).toMatch(/^UNKNOWN_REF: name a branch/);

    await using clone = await Project.create();
    await clone.files.remove("WORKSPACE.rbs");
    clone.git("clone", "--quiet", "--depth=1", `file://${project.files.root}`, ".");
    expect(await errorOf(clone, "HEAD~1")).toMatch(/^UNKNOWN_REF: this clone is shallow/);

    await using ignored = await Project.create({ "../.gitignore": "workspace\n" });
    mkdirSync(ignored.files.path("../other"));
    expect(await errorOf(ignored.init(".."), "HEAD")).toMatch(/^NO_GIT_REPOSITORY: commit the workspace/);
  });

  test("on the command line, nothing affected is a success, and an imported rc file affects all", async () => {
    await using project = (await Project.create({ ...FILES, ".rbsrc": "try-import ci.rc" })).init();
    const { files } = project;
    const since = "--changed-since=main";
    const quiet = { status: 0, stdout: "" };
    expect(await files.rbs("test", since)).toEqual({ ...quiet, stderr: "No test is affected by changes since main\n" });
    expect(await files.rbs("build", since)).toEqual({
      ...quiet,
      stderr: "No target is affected by changes since main\n",
    });
    await files.write("lib/src/a.txt", "new");
    const tested = await files.json("test", "//...", since);
    expect(tested).toMatchObject({
      status: 0,
      executed: APP,
      changes: { base: project.git("rev-parse", "HEAD"), files: 1 },
    });
    expect((await files.succeed({ cwd: "lib" }, "query", ":all", since)).stdout).toBe("//lib:lib\n");
    await files.write("ci.rc", "");
    expect((await files.succeed("query", "//...", since)).stdout).toBe(`${EVERYTHING.join("\n")}\n`);
    expect((await files.rbs("build", since, "--watch")).status).toBe(2);
  });

  test("misses nothing that a build runs again, after random changes", () => checkAffected(1, 8));
});
