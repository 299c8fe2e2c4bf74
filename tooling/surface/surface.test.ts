/** Compares the public surface with the committed report. `pnpm run surface` runs this file with `--update`. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reportCommands } from "./commands.js";
import { compileDeclarations, LIBRARIES, reportLibrary } from "./libraries.js";
import { reportRoutes } from "./routes.js";
import { reportRules } from "./rules.js";

const REPORT = join(import.meta.dirname, "report");
const REMEDY =
  "If the change is meant and docs/compatibility.md allows it, run `pnpm run surface` and commit the report";

async function expectReport(file: string, text: string): Promise<void> {
  await expect(text, `The public surface differs from ${file}. ${REMEDY}`).toMatchFileSnapshot(join(REPORT, file));
}

test("commands and flags", () => expectReport("commands.md", reportCommands()));

test("routes", () => expectReport("routes.md", reportRoutes()));

test("rules", async () => expectReport("rules.md", await reportRules()));

let declarations: ReturnType<typeof compileDeclarations> | undefined;

test.each(LIBRARIES)("the exports of @rbs/%s", (library) => {
  const report = reportLibrary(library, (declarations ??= compileDeclarations()));
  expect(report, "A promised type must come from another package's index.ts").not.toContain('/internal"');
  return expectReport(`libraries/${library}.md`, report);
});

test("no library of the report is gone", () => {
  const reported = readdirSync(join(REPORT, "libraries")).map((file) => file.replace(/\.md$/, ""));
  const gone = reported.filter((library) => !LIBRARIES.includes(library));
  expect(gone, "If that is meant, delete its file from the report").toEqual([]);
});
