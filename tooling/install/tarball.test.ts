import { cpSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CLI, REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { expectWorkingInstall, PROJECT, runProgram } from "./installed.js";

test("the packed CLI installs offline, and works with nothing of the checkout", async () => {
  await using workspace = await TestWorkspace.create(PROJECT);
  const [source, packed, prefix] = ["source", "packed", "prefix"].map((name) => workspace.path(`../${name}`)) as [
    string,
    string,
    string,
  ];
  // A copy of the package, so that the build under test is what is packed, and so that it can be deleted.
  cpSync(dirname(CLI), join(source, "dist"), { recursive: true });
  cpSync(join(REPOSITORY, "apps/cli/package.json"), join(source, "package.json"));
  // pnpm reads the versions of `workspace:` dependencies here.
  for (const name of readdirSync(join(REPOSITORY, "apps/cli/node_modules/@rbs"))) {
    cpSync(join(REPOSITORY, "packages", name, "package.json"), join(source, "node_modules/@rbs", name, "package.json"));
  }
  await runProgram([join(REPOSITORY, "node_modules/.bin/pnpm"), "pack", "--pack-destination", packed], source);
  rmSync(source, { recursive: true });

  const tarballs = readdirSync(packed);
  expect(tarballs).toEqual([expect.stringMatching(/^rbs-cli-.*\.tgz$/)]);
  const emptyCache = workspace.path("../npm-cache");
  await runProgram(
    ["npm", "install", "-g", "--offline", "--prefix", prefix, "--cache", emptyCache, `./${tarballs[0]}`],
    packed,
  );
  await expectWorkingInstall(prefix, workspace);
});
