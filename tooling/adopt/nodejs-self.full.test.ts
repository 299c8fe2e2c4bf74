import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { hostPlatform } from "../../packages/base/src/index.js";
import { expect, test } from "vitest";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { casesOf, testsRun } from "./nodejs-project.js";

test("`rbs init` on a copy of this repository builds it and runs its unit tests", async () => {
  await using workspace = await TestWorkspace.create();
  await workspace.remove("WORKSPACE.rbs");
  const tracked = execFileSync("git", ["ls-files", "-z"], { cwd: REPOSITORY, encoding: "utf8" }).split("\0");
  const paths = tracked.filter((path) => path !== "" && existsSync(join(REPOSITORY, path)));
  for (const path of paths) cpSync(join(REPOSITORY, path), workspace.path(path), { verbatimSymlinks: true });

  await workspace.succeed("init");
  await workspace.succeed("gen", "--check");
  await workspace.succeed("build", "//...");
  expect(workspace.exists(`.rbs/bin/${hostPlatform()}/apps/cli/build/build.out/dist/rbs.cjs`)).toBe(true);

  const labels = await testsRun(workspace);
  const tested = new Set(labels.map((label) => label.slice(2, label.indexOf(":"))));
  const withTests = paths.flatMap((path) => /^((?:packages|apps)\/[^/]+)\/.*\.test\.ts$/.exec(path)?.[1] ?? []);
  expect(tested).toEqual(new Set(withTests));
  const cases = await Promise.all(labels.map((label) => casesOf(workspace, label)));
  expect(cases.flat().length).toBeGreaterThan(1000);
});
