import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../../apps/cli/src/commands/table.js";
import { parseCommandLine } from "../../apps/cli/src/options/command-line.js";
import { formatStarlark } from "../../packages/dsl/src/index.js";
import { REPOSITORY } from "../e2e/rig.js";
import { blocksOf, blockWith, commandsIn, PAGES, read } from "./pages.js";
import { NOT_RUN, RUN_ELSEWHERE } from "./unwalked.js";
import { CORE_WALKS, HEAVY_WALKS } from "./walks/index.js";

const textsOf = (page: string, ...languages: string[]): string[] =>
  blocksOf(page).flatMap(({ language, text }) => (languages.includes(language) ? text : []));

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
    textsOf(page, "sh", "console").flatMap((block) => commandsIn(block).map((words) => ({ page, words }))),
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
    textsOf(page, "python")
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

test("every block is run by a walk, or is listed in unwalked.ts", () => {
  const walked = [...CORE_WALKS, ...HEAVY_WALKS].flatMap(({ page, steps }) =>
    steps.flatMap(({ block }) => (block === undefined ? [] : blockWith(page, block).place)),
  );
  const listed = [...RUN_ELSEWHERE, ...NOT_RUN].map(([page, block]) => blockWith(page, block).place);
  // The examples in the READMEs of packages are run by tooling/install, and docs/rules is generated.
  const all = PAGES.filter((page) => /^(?:docs\/)?[^/]+$/.test(page)).flatMap(blocksOf);
  expect(all.map(({ place }) => place).filter((place) => ![...walked, ...listed].includes(place))).toEqual([]);
  expect(listed.filter((place) => walked.includes(place))).toEqual([]);
});

test("a test that is said to run a block reads its page", () => {
  expect(RUN_ELSEWHERE.filter(([page, , file]) => !read(file).includes(page))).toEqual([]);
});
