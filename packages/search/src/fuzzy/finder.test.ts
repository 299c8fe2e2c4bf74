import { rmSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import type { FindRequest } from "../index.js";
import { Folder } from "../testing/folder.js";

const NAMES = [
  "cmd/main.go",
  "cmd/main_test.go",
  "domain.go",
  "maintenance/readme.md",
  "src/server.ts",
  "src/observer-tests.ts",
  "ui/Button.tsx",
  "ui/subtraction.ts",
  "ui/UserCard.tsx",
  "ui/sauce.tsx",
  "Élan vital.md",
];

function open(): { folder: Folder; find: (query: string, request?: Partial<FindRequest>) => Promise<string[]> } {
  const folder = new Folder({ ...Object.fromEntries(NAMES.map((name) => [name, ""])), "main.png": "", main: "\0ELF" });
  const find = async (query: string, request = {}): Promise<string[]> =>
    (await folder.search.findFiles({ query, ...request })).results.map(({ path }) => path);
  return { folder, find };
}

test("exact names, prefixes, runs, boundaries and short names rank first, and paths last", async () => {
  const { find } = open();
  expect(await find("main.go")).toEqual(["cmd/main.go", "domain.go", "cmd/main_test.go"]);
  expect(await find("main")).toEqual(["cmd/main.go", "cmd/main_test.go", "domain.go", "maintenance/readme.md"]);
  const firsts = { mg: "cmd/main.go", srvts: "src/server.ts", btn: "ui/Button.tsx", uc: "ui/UserCard.tsx" };
  for (const [query, path] of Object.entries({ ...firsts, "élan v": "Élan vital.md", "cmd/test": "cmd/main_test.go" }))
    expect((await find(query))[0], query).toBe(path);
  expect(await find("zzz")).toEqual([]);
  expect(await find("s", { types: ["tsx", ".GO"], path: "cmd" })).toEqual(["cmd/main_test.go"]);
});

test("a result says where the letters are", async () => {
  const { folder } = open();
  utimesSync(folder.at("src/server.ts"), 1_706_040_000, 1_706_040_000);
  const file = {
    path: "src/server.ts",
    name: "server.ts",
    directory: "src",
    extension: ".ts",
    mod_time: 1_706_040_000,
  };
  expect(await folder.search.findFiles({ query: "srvts", max: 1 })).toEqual({
    results: [{ ...file, score: expect.any(Number), highlights: [0, 2, 3, 7, 8], is_dir: false }],
    query: "srvts",
    total: 2,
    duration: expect.stringMatching(/^\d+ms$/),
    cached: false,
  });
  expect(await folder.search.findFiles({ query: "ui/but" })).toMatchObject({
    results: [{ name: "Button.tsx", highlights: [0, 1, 2], path_highlights: [0, 1, 2, 3, 4, 5] }],
    cached: true,
  });
});

test("an empty query lists the newest files, as they are now", async () => {
  const { folder, find } = open();
  for (const [at, name] of NAMES.entries()) utimesSync(folder.at(name), at, at);
  expect(await find("", { max: 2 })).toEqual(["Élan vital.md", "ui/sauce.tsx"]);
  folder.write({ "domain.go": "edited" });
  rmSync(folder.at("Élan vital.md"));
  expect(await find("", { max: 2 })).toEqual(["domain.go", "ui/sauce.tsx"]);
  await expect(find("", { max: 0 })).rejects.toMatchObject({ code: "INVALID_SEARCH" });
});
