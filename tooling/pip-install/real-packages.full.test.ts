import { expect, test } from "vitest";
import { outcomeOf, realProject, WORK } from "./real-packages.js";

test("popular packages do their work in the sandbox", async () => {
  await using workspace = await realProject(Object.keys(WORK));
  expect(await outcomeOf(workspace)).toEqual({ passed: Object.keys(WORK).length, problems: [] });
});
