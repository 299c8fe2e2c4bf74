import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { mainOutput } from "./targets.js";

test("the examples in the manual of BUILD files work", async () => {
  const page = readFileSync(`${REPOSITORY}/docs/build-files.md`, "utf8");
  const example = (word: string): string =>
    [...page.matchAll(/```python\n([^]*?)```/g)].find(([, text]) => text!.includes(word))![1]!;
  await using workspace = await TestWorkspace.create({
    "words/BUILD.rbs": example("sh_test("),
    "words/a.txt": "b\na\n",
    "words/not_empty.sh": 'test -s "$1"',
    "settings/BUILD.rbs": example("select("),
    ...Object.fromEntries(["common", "release", "debug"].map((name) => [`settings/${name}.toml`, ""])),
    "db/BUILD.rbs": example("package("),
    "db/schema.sql": "",
    "db/LICENSE": "",
    "services/api/BUILD.rbs": 'filegroup(name = "api", srcs = ["//db:schema", "//db:LICENSE"])',
    "other/BUILD.rbs": 'filegroup(name = "other", srcs = ["//db:schema"], tags = ["manual"])',
  });
  expect(await mainOutput(workspace, await workspace.json("build", "//words:sorted"))).toBe("a\nb\n");
  await workspace.succeed("test", "//...");
  expect((await workspace.json("build", "//settings", "--define", "mode=release")).targets[0]!.outputs).toEqual([
    "settings/common.toml",
    "settings/release.toml",
  ]);
  expect((await workspace.json("build", "//other")).errors).toMatchObject([{ code: "NOT_VISIBLE" }]);
});
