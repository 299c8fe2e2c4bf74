import { expect, test } from "vitest";
import { readRcFiles } from "../../apps/cli/src/options/rc-file.js";
import { TestWorkspace } from "../e2e/rig.js";
import { useCappedProcess } from "./capped.js";

const run = useCappedProcess();

test("input past each limit is refused in a small heap", () => run(256, { refuse: "excesses" }));

test("Starlark that would fill the heap is stopped", () => run(128, { refuse: "bombs", count: 3 }));

test("rc files that each import the next one twice are refused", async () => {
  const files = Array.from({ length: 40 }, (_, index) => [`${index}`, `try-import ${index + 1}\n`.repeat(2)]);
  await using workspace = await TestWorkspace.create({ ...Object.fromEntries(files), ".rbsrc": "import 0" });
  expect(() => readRcFiles(workspace.root)).toThrow("the set of rc files has more than 1,000 imports");
});
