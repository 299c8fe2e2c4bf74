import { chmodSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

const RULES = `def _impl(ctx):
    fill = "mkdir out/lib; for n in {1..%d}; do echo good > out/lib/$n; done" % ctx.attr.files
    tree = ctx.content.built_tree(fill, inputs = {}, description = "filling")
    out, program = ctx.actions.declare_file("out"), ctx.actions.declare_file("program")
    command = "cat %s/lib/7 in > %s || true" % (tree.path, out.path)
    ctx.actions.run_shell(inputs = [tree, ctx.file.src], outputs = [out], command = command)
    ctx.actions.write(program, "#!/bin/sh\\ncat tree/lib/7", is_executable = True)
    return [DefaultInfo(files = depset([out]), executable = program, runfiles = ctx.runfiles(symlinks = {"tree": tree}))]

reader = rule(implementation = _impl, executable = True, attrs = {"src": attr.label(allow_single_file = True), "files": attr.int()})`;

test.for([
  ["that is watched", 1200],
  ["with no watches", 450],
] as const)("a large tree %s is made again when it is changed under a daemon", async ([, files]) => {
  await using workspace = await TestWorkspace.create(
    {
      "r.rbs": RULES,
      "BUILD.rbs": `load(":r.rbs", "reader")\nreader(name = "r", src = "in", files = ${files})`,
      in: "0",
    },
    { cache: "empty" },
  );
  const build = async () => workspace.read((await workspace.json("build", "//:r")).targets[0]!.outputs.at(-1)!);
  expect([await build(), await build()]).toEqual(["good\n0", "good\n0"]);
  const trees = join(workspace.cacheDirectory, "v1/trees");
  const file = readdirSync(trees)
    .map((name) => join(trees, name, "lib/7"))
    .find(existsSync)!;
  const overwrite = (): void => {
    chmodSync(file, 0o644);
    writeFileSync(file, "evil\n");
  };

  overwrite();
  await workspace.write("in", "1");
  expect(await build()).toBe("good\n1");
  rmSync(file);
  expect((await workspace.succeed("run", "//:r")).stdout).toBe("good\n");
});
