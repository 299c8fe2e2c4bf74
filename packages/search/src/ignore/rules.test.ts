import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { openSearch } from "../index.js";
import { DEFAULT_SKIP } from "../internal.js";
import { Folder } from "../testing/folder.js";

const hits = (paths: readonly string[]): Record<string, string> =>
  Object.fromEntries(paths.map((path) => [path, "hit"]));

function git(folder: Folder, ...words: string[]): string {
  const env = { PATH: process.env.PATH, HOME: folder.at("home"), GIT_CONFIG_NOSYSTEM: "1" };
  return execFileSync("git", words, { cwd: folder.root, env, encoding: "utf8" });
}

test("the usual folders are skipped, unless the list or .searchignore says otherwise", async () => {
  const files = hits([...DEFAULT_SKIP.map((name) => `d/${name}/f`), ".env", ".hidden", "build", "a.PNG", "notes"]);
  const folder = new Folder(files);
  expect(await folder.paths("hit")).toEqual([".hidden", "build", "notes"]);
  folder.write({ ".searchignore": "!vendor\n/notes\n", ".gitignore": "vendor\n.hidden\n" });
  expect(await folder.paths("hit")).toEqual(["build", "d/vendor/f"]);
  expect(await new Folder(hits(["a/f", "dist/f"]), { skip: ["a"] }).paths("hit")).toEqual(["dist/f"]);
});

test("random rules ignore what git ignores", async () => {
  const names = ["a", "b.c", "A", "é", "a b", "#a", "!a", "a ", "[a]", "ab-"];
  const folders = ["", "d/", "d/e/", "d/e/d/", "é.d/", "e/"];
  const folder = new Folder(hits(folders.flatMap((prefix) => names.map((name) => prefix + name))));
  git(folder, "init", "-q");
  const parts = [
    ...String.raw`a d e d e * * ** ** *** ? ?? *.c a* *b* é* [a-c] [!a] [^d]* []a] [c-a] *[-] [[:upper:]] [[:no:]]`.split(
      " ",
    ),
    ...String.raw`[a \#a #a \!a \[a] a\ a** *.d`.split(" "),
    "a\\ ",
    "a b",
  ];
  let seed = 7;
  const below = (limit: number): number => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const sometimes = (text: string, odds: number): string => (below(odds) === 0 ? text : "");
  const rule = (): string => {
    const path = Array.from({ length: 1 + below(2) * below(3) }, () => parts[below(parts.length)]).join("/");
    return `${sometimes("!", 3)}${sometimes("/", 5)}${path}${sometimes("/", 5)}${sometimes("  ", 8)}${sometimes("\r", 8)}\n`;
  };
  const text = (): string => sometimes("\ufeff", 9) + Array.from({ length: below(5) }, rule).join("");
  for (let round = 0; round < 60; round++) {
    const rules = { ".gitignore": text(), "d/.gitignore": text(), ".git/info/exclude": text() };
    folder.write(rules);
    const listed = git(folder, "ls-files", "-z", "--others", "--exclude-standard").split("\0");
    const expected = listed.filter((path) => path !== "" && !path.endsWith(".gitignore"));
    expect((await folder.paths("hit")).sort(), JSON.stringify(rules)).toEqual(expected.sort());
  }
});

test("rules come from above the root and from the user, and stop at a nested repository", async () => {
  const files = hits(["w/a.up", "w/a.user", "w/a.other", "w/gen/a", "w/sub/a.up", "w/sub/a.own", "out/a.up"]);
  const folder = new Folder({ ...files, ".gitignore": "*.up\n/w/gen\n/out\n", "home/.config/git/ignore": "*.user\n" });
  git(folder, "init", "-q");
  folder.write({ "w/sub/.git": "gitdir: ../../.git/modules/sub\n", ".git/modules/sub/info/exclude": "*.own\n" });
  const found = async (root: string): Promise<string[]> => {
    const search = openSearch({
      root: folder.at(root),
      watch: false,
      env: { PATH: process.env.PATH, HOME: folder.at("home") },
    });
    const { results } = await search.search({ query: "hit" }).finally(() => search.close());
    return results.map(({ path }) => path);
  };
  expect(await found("w")).toEqual(["a.other", "sub/a.up"]);
  folder.write({ "home/.gitconfig": "[core]\nexcludesFile = ~/mine\n", "home/mine": "*.other\n" });
  expect(await found("w")).toEqual(["a.user", "sub/a.up"]);
  expect(await found("out")).toEqual(["a.up"]);
});
