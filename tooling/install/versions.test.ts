import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { runProgram } from "./installed.js";

const within = (group: string): string[] => readdirSync(join(REPOSITORY, group)).map((name) => `${group}/${name}`);
const PACKAGES = [".", ...within("apps"), ...within("packages")];

test("Changesets gives every package and the root one new version, and a changelog for users", async () => {
  await using copy = await TestWorkspace.create();
  for (const path of [".changeset", "pnpm-workspace.yaml", ...PACKAGES.map((folder) => `${folder}/package.json`)])
    cpSync(join(REPOSITORY, path), copy.path(path), { recursive: true });
  const versions = async (): Promise<Set<string>> => {
    const manifests = await Promise.all(PACKAGES.map((folder) => copy.read(`${folder}/package.json`)));
    return new Set(manifests.map((text) => (JSON.parse(text) as { version: string }).version));
  };
  const release = () => runProgram([process.execPath, join(REPOSITORY, "tooling/bootstrap/version.mjs")], copy.root);
  expect((await versions()).size, "the versions differ: run `pnpm run release:version`").toBe(1);

  const [before] = await versions();
  expect(readFileSync(join(REPOSITORY, "apps/cli/CHANGELOG.md"), "utf8")).toContain(`\n## ${before}\n`);

  // The apps bundle the libraries, so a change to any library is a release of all.
  await copy.write(".changeset/sample.md", '---\n"@rbs/base": patch\n---\n\nHints are kinder.\n');
  await release();
  expect([...(await versions())]).toEqual([expect.not.stringMatching(`^${before}$`)]);
  expect(await copy.read("packages/base/CHANGELOG.md")).toContain("\n- Hints are kinder.\n");
  expect(await copy.read("packages/store/CHANGELOG.md")).not.toContain("Updated dependencies");
});
