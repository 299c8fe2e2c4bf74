import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { BIN, built } from "./workspace.js";

test("the rules in the guide work as they are printed", async () => {
  const guide = readFileSync(`${REPOSITORY}/docs/writing-rules.md`, "utf8");
  const examples = [...guide.matchAll(/```python\n(.*?)```/gs)].map(([, code]) => code);
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": examples.join("\n"),
    "a.md": "a\n",
    "b.md": "b\n",
    "hello.py": 'print("hello")',
  });
  await workspace.succeed("build");
  expect(await workspace.read(`${BIN}/docs/summary.txt`)).toBe("It has 2 lines\n");
  expect(await built(workspace, "//:notes")).toBe("a\nb\n");
  expect((await workspace.succeed("run", "//:hello")).stdout).toBe("hello\n");
});
