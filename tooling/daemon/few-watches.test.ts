import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { CLI, TestWorkspace } from "../e2e/rig.js";
import { skipBecause } from "../e2e/system-program.js";
import { withWatchLimit } from "../e2e/watch-limit.mjs";

const [program, ...words] = withWatchLimit(12);
const canLimit =
  spawnSync(program, [...words, "true"]).status === 0 ||
  skipBecause("util-linux's `unshare` cannot make a user namespace here");

const PACKAGES = Array.from({ length: 10 }, (_, index) => `p${index}`);
const COPY = 'genrule(name = "copy", srcs = glob(["*.txt"]), outs = ["all"], cmd = "cat $(SRCS) > $@")';

test.skipIf(!canLimit)("with too few watches every change is found, and one notice names the setting", async () => {
  await using workspace = await TestWorkspace.create(
    Object.fromEntries(
      PACKAGES.flatMap((name) => [
        [`${name}/BUILD.rbs`, COPY],
        [`${name}/a.txt`, name],
      ]),
    ),
  );
  const first = spawnSync(program, [...words, process.execPath, CLI, "build", "//..."], {
    cwd: workspace.root,
    env: workspace.env,
    encoding: "utf8",
  });
  let said = first.stderr;
  const build = async () => {
    const result = await workspace.json("build", "//...");
    said += result.stderr;
    return result;
  };
  expect(first.status, said).toBe(0);
  expect((await build()).executed).toEqual([]);
  expect((await build()).executed).toEqual([]);

  for (const name of PACKAGES.slice(0, 5)) await workspace.write(`${name}/a.txt`, "A");
  for (const name of PACKAGES.slice(5)) await workspace.write(`${name}/b.txt`, "B");
  const { executed, targets } = await build();
  expect(executed).toEqual(PACKAGES.map((name) => `//${name}:copy`));

  await build();
  const outputs = targets.map((target) => target.outputs[0]);
  for (const path of outputs) await workspace.write(path, "spoiled");
  await build();
  expect(await Promise.all(outputs.map((path) => workspace.read(path)))).toEqual(
    PACKAGES.map((name, index) => (index < 5 ? "A" : `${name}B`)),
  );
  expect(said.match(/fs\.inotify\.max_user_watches/g)).toHaveLength(1);
});
