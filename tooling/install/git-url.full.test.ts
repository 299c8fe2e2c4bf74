import { rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { copyCheckout, expectWorkingInstall, PROJECT, runProgram } from "./installed.js";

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
});
