import { appendFile } from "node:fs/promises";
import { afterAll, beforeAll, describe, test } from "vitest";
import type { TestWorkspace } from "../e2e/rig.js";
import { expectToWork, type Language, ODD, oddWorkspace, PROGRAMS } from "./odd-paths.js";

const LANGUAGES = Object.keys(PROGRAMS) as Language[];

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await oddWorkspace(LANGUAGES);
});
afterAll(() => workspace[Symbol.asyncDispose]());

// The sandbox hides the paths of the workspace and the cache from tools.
describe.each(["--sandbox", "--no-sandbox"])("with %s", (flag) => {
  test.each(LANGUAGES)("%s builds, tests and runs among odd paths", async (language) => {
    // Otherwise the second round would take the first one's results.
    for (const name of Object.keys(PROGRAMS[language]))
      await appendFile(workspace.path(`${language}/${ODD}/${name}`), "\n");
    await expectToWork(workspace, language, flag);
  });
});
