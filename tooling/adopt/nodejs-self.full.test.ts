import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { hostPlatform } from "../../packages/base/src/index.js";
import { expect, test } from "vitest";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { casesOf, reportOf, testsRun } from "./nodejs-project.js";

test("`rbs init` on a copy of this repository builds it and runs its unit tests", async () => {
  await using workspace = await TestWorkspace.create();
  await workspace.remove("WORKSPACE.rbs");
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const listed = execFileSync("git", listing, { cwd: REPOSITORY, encoding: "utf8" }).split("\0");
  const paths = listed.filter((path) => path !== "" && existsSync(join(REPOSITORY, path)));
  for (const path of paths) cpSync(join(REPOSITORY, path), workspace.path(path), { verbatimSymlinks: true });

  await workspace.succeed("init");
  await workspace.succeed("gen", "--check");
  await workspace.succeed("build", "//...");
  expect(workspace.exists(`.rbs/bin/${hostPlatform()}/apps/cli/build/build.out/dist/rbs.cjs`)).toBe(true);

  const labels = await testsRun(workspace);
  const reports = await Promise.all(labels.map((label) => reportOf(workspace, label)));
  const ran = [...reports.join("").matchAll(/<testsuite name="([^"]+)"/g)].map(([, path]) => path!);
  const unit = paths.filter((path) => /^(?:packages|apps)\/.*(?<!\.full)\.test\.ts$/.test(path));
  expect(ran.sort()).toEqual(unit.sort());
  // The copy has no `../shared`, so the cases that come from there are skipped.
  const cases = (await Promise.all(labels.map((label) => casesOf(workspace, label)))).flat();
  expect(cases.filter((name) => name.startsWith("-")).length).toBeLessThan(cases.length / 20);
});
