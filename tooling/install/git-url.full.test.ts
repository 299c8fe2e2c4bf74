import { readdirSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { sha256 } from "../../packages/base/src/index.js";
import { TestWorkspace } from "../e2e/rig.js";
import { copyCheckout, expectWorkingInstall, PROJECT, runProgram } from "./installed.js";
import { installPackedCli } from "./packed-cli.js";

/** The programs under an npm prefix, and the mode and digest of each file behind them. */
function contentsOf(prefix: string): string[] {
  const bundle = dirname(realpathSync(join(prefix, "bin/rbs")));
  const files = readdirSync(bundle, { recursive: true, encoding: "utf8" }).flatMap((name) => {
    const facts = statSync(join(bundle, name));
    return facts.isFile() ? `${name} ${facts.mode} ${sha256(readFileSync(join(bundle, name)))}` : [];
  });
  return [...readdirSync(join(prefix, "bin")), ...files].sort();
}

test("npm installs the CLI from a git URL, and it works with the repository gone", async () => {
  await using workspace = await TestWorkspace.create(PROJECT);
  const repository = workspace.path("../repository");
  const prefix = workspace.path("../prefix");
  await copyCheckout(repository);
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
  for (const words of [["init"], ["add", "."], ["commit", "-m", "Add everything"]])
    await runProgram([...git, ...words], repository);

  const install = ["npm", "install", "-g", "--prefix", prefix, `git+${pathToFileURL(repository).href}`];
  await expect(runProgram(install, workspace.root)).rejects.toThrow("--install-links URL");
  await runProgram([...install, "--install-links"], workspace.root);
  rmSync(repository, { recursive: true });
  await expectWorkingInstall(prefix, workspace);

  // release.full.test.ts takes the tarball through every example, which then holds for this install too.
  expect(contentsOf(prefix)).toEqual(contentsOf(await installPackedCli(workspace.path("../tarball"))));
  await using example = await TestWorkspace.copy("examples/python-service");
  await example.succeed({ cli: join(prefix, "bin/rbs") }, "test", "//...");
});
