import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../../apps/cli/src/commands/table.js";
import { parseCommandLine } from "../../apps/cli/src/options/command-line.js";
import { formatStarlark } from "../../packages/dsl/src/index.js";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { blocksOf, commandsIn, filesIn, PAGES, read } from "./pages.js";

const proseOf = (page: string): string => read(page).replace(/^```[^]*?^```/gm, "");

function anchorsOf(page: string): string[] {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test("every link leads to a file, and to a heading in it", () => {
  const broken = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? posix.join(posix.dirname(page), path) : page;
      const isThere = existsSync(join(REPOSITORY, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return isThere ? [] : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test("the README lists every page of the manual", () => {
  const unlisted = PAGES.filter((page) => /^docs\/[^/]+$/.test(page) && !read("README.md").includes(`(${page})`));
  expect(unlisted).toEqual([]);
});

test("the CLI accepts every command line that is shown", () => {
  const shown = PAGES.flatMap((page) =>
    blocksOf(page, "(?:sh|console)").flatMap((block) => commandsIn(block).map((words) => ({ page, words }))),
  );
  expect(shown.length).toBeGreaterThan(50);
  const refused = shown.flatMap(({ page, words }) => {
    const { error } = parseCommandLine(
      words.map((word) => word.replace(":PORT", ":1")),
      COMMANDS,
    );
    return error ? [`${page}: rbs ${words.join(" ")}: ${error.message}`] : [];
  });
  expect(refused).toEqual([]);
});

test("every example in Starlark parses", () => {
  const isStarlark = (block: string): boolean => !/^(?:import|from|class) /m.test(block);
  const refused = PAGES.filter((page) => !page.startsWith("docs/rules/")).flatMap((page) =>
    blocksOf(page, "python")
      .filter(isStarlark)
      .flatMap((block) => {
        try {
          formatStarlark(block, { file: page });
          return [];
        } catch (error) {
          return [`${page}: ${block.split("\n")[0]}: ${String(error)}`];
        }
      }),
  );
  expect(refused).toEqual([]);
});

test("the workspace on the page for Bazel's users builds as it is", async () => {
  await using workspace = await TestWorkspace.create(filesIn(blocksOf("docs/bazel.md", "python")[0]!));
  const [build, query] = commandsIn(blocksOf("docs/bazel.md", "sh")[0]!);
  const { targets } = await workspace.json(...build!);
  expect(await workspace.read(targets[0]!.outputs[0]!)).toBe("HELLO");
  expect((await workspace.succeed(...query!)).stdout).toBe("//greeting:loud\n//greeting:words\n");
});
