import { mkdir, symlink } from "node:fs/promises";
import { expect, test } from "vitest";
import { FileServer, tarGzOf } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";
import { genrule, mainOutput } from "./targets.js";

test("a cache inside the workspace adds no package and no source", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": 'genrule(name = "list", srcs = glob(["**"]), outs = ["out"], cmd = "echo $(SRCS) > $@")',
    "p/BUILD.rbs": genrule("bad", "false", { srcs: ["BUILD.rbs"], tags: ["manual"] }),
    "ci/notes": "",
  });
  await symlink(workspace.root, workspace.path("../link"));
  const build = (...words: string[]) =>
    workspace.json({ env: { RBS_CACHE_DIR: "../link/ci" } }, "build", "--no-sandbox", ...words);
  // The cache keeps the inputs of a failure, and a BUILD file is among them.
  expect((await build("//p:bad")).actions.failed).toBe(1);
  const result = await build();
  expect(result.targets).toMatchObject([{ label: "//:list" }]);
  expect(await mainOutput(workspace, result)).toBe("BUILD.rbs WORKSPACE.rbs ci/notes\n");
  expect((await build()).executed).toEqual([]);
});

test("`.rbs/bin` may be a link, even to a folder that has gone", async () => {
  await using workspace = await TestWorkspace.create({ "BUILD.rbs": genrule("a", "echo a > $@") });
  await mkdir(workspace.path(".rbs"));
  await mkdir(workspace.path("../elsewhere"));
  await symlink("../../elsewhere", workspace.path(".rbs/bin"));
  const output = (await workspace.json("build")).targets[0]!.outputs[0]!;
  expect(await workspace.read(output.replace(".rbs/bin", "../elsewhere"))).toBe("a\n");
  await workspace.remove("../elsewhere");
  expect(await mainOutput(workspace, await workspace.json("build"))).toBe("a\n");
});

test("package groups may include each other to any depth, and in a circle", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": `[package_group(name = "g%d" % i, includes = [":g%d" % (i + 1)]) for i in range(6000)]
package_group(name = "g6000", packages = ["//friend"], includes = [":g0"])
filegroup(name = "x", visibility = [":g0"])`,
    "friend/BUILD.rbs": 'filegroup(name = "friend", srcs = ["//:x"])',
    "stranger/BUILD.rbs": 'filegroup(name = "stranger", srcs = ["//:x"])',
  });
  expect(await workspace.json("build", "-k", "//friend", "//stranger")).toMatchObject({
    targets: [{ label: "//friend:friend" }],
    errors: [{ code: "NOT_VISIBLE" }],
  });
});

test("a glob with many stars matches, and refuses a near miss at once", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": 'filegroup(name = "x", srcs = glob(["*a" * 40 + "b", "*_*_?*.[c]*"]))',
    ...Object.fromEntries(["a".repeat(120), "1_2_3.[c]", "__x.[c]sv", "1_2_.[c]", "1_2_3.c"].map((name) => [name, ""])),
  });
  expect((await workspace.json("build")).targets[0]!.outputs).toEqual(["1_2_3.[c]", "__x.[c]sv"]);
});

test("a build finishes the analysis that a query beside it had to leave undone", async () => {
  await using server = await FileServer.start();
  const archive = await tarGzOf({ "BUILD.rbs": "", "late.rbs": 'NAME = "late"' });
  const asked = new Promise<() => void>((resolve) => {
    server.files.set("/late.tar.gz", (_, response) => resolve(() => response.end(archive)));
  });
  const choice = 'srcs = select({"//:probe": ["yes"], "//conditions:default": []})';
  await using workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": `http_archive(name = "late", urls = ["${server.origin}/late.tar.gz"])`,
    "BUILD.rbs": `def _impl(ctx):
    ctx.actions.run_shell(command = "printf yes > answer", outputs = ["answer"])
    return [ConditionInfo(matches = ctx.file.read("answer") == "yes", settings = [])]

native.define_rule(name = "probe", implementation = _impl)
probe(name = "probe")
filegroup(name = "early", ${choice})`,
    "late/BUILD.rbs": `load("@late//:late.rbs", "NAME")\nfilegroup(name = NAME, ${choice})`,
    "late/yes": "",
  });
  const building = workspace.json("build", "//late", "--define=x=1");
  const release = await asked;
  expect((await workspace.json("query", "deps(//:early)", "--define=x=1")).errors).toMatchObject([
    { code: "NEEDS_BUILD" },
  ]);
  release();
  expect(await building).toMatchObject({ ok: true, targets: [{ outputs: ["late/yes"] }] });
});
