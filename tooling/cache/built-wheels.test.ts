import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { binary, PACKER, project, sdistOf } from "../pip-install/project.js";
import { zeroOutputs } from "./damage.js";

test("a built wheel that is damaged in the cache is built again", async () => {
  // Trees are shared with other runs, and this wheel must have none yet.
  const word = randomUUID();
  await using index = await PythonIndex.start([PACKER, sdistOf("plain", { make: `files["word.txt"] = "${word}"` })]);
  await using workspace = await project(
    { "requirements.txt": "plain==1.0\n", "BUILD.rbs": binary("a", "@pip//plain") },
    index,
  );
  await workspace.succeed("build", "//:a");
  await workspace.succeed("shutdown");
  zeroOutputs(workspace);

  const { targets } = await workspace.json("build", "@pip//plain:whl");
  expect(await workspace.read(targets[0]!.outputs[0]!)).toContain(word);
});
