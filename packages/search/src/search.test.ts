import { rmSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import type { FileMatches, SearchRequest } from "./index.js";
import { Folder } from "./testing/folder.js";

const regex = { isRegex: true };

test("a response has the matches, their context and the totals", async () => {
  const { search } = new Folder({ "src/a.ts": "one\ntwo\n // TODO: x\nthree\n", "src/b.py": "# todo\n", "c.ts": "" });
  expect(await search.searchStatus()).toMatchObject({ started: false, files: 0 });
  const match = { line: 3, column: 4, end_column: 8, content: " // TODO: x", match_text: "TODO" };
  expect(await search.search({ query: "TODO", includeGlob: "*.{ts,tsx}", contextLines: 2 })).toEqual({
    results: [
      {
        path: "src/a.ts",
        matches: [{ ...match, pre_context: ["one", "two"], post_context: ["three"] }],
        truncated: false,
      },
    ],
    total_matches: 1,
    total_files: 1,
    files_searched: 2,
    duration: expect.stringMatching(/^\d+ms$/),
    truncated: false,
  });
});

describe.each(["scanned", "indexed"])("text that is %s", (how) => {
  const open = async (files: ConstructorParameters<typeof Folder>[0]): Promise<Folder> => {
    const folder = new Folder(files, { watch: how === "indexed" });
    if (how === "indexed") await folder.indexed();
    return folder;
  };

  test("may have a byte order mark, CRLF, emoji, bad bytes or one long line", async () => {
    const text = "\ufeffneedle one\nzwölf needle\n";
    const folder = await open({
      "bom/le.txt": Buffer.from(text, "utf16le"),
      "bom/be.txt": Buffer.from(text, "utf16le").swap16(),
      "bom/u8.txt": text,
      "ends/win.txt": "first\r\nvalue:\r\nlast",
      "ends/unix.txt": "first\nvalue:\nlast",
      "a.txt": "\u00e9\u{1F600} needle \u{1F600} needle\n",
      "latin.txt": Buffer.from("caf\xe9 needle\n", "latin1"),
      "bundle.js": `${"x".repeat(994)}needle`.repeat(900),
      program: "needle\0",
    });
    for (const path of ["bom/le.txt", "bom/be.txt", "bom/u8.txt"]) {
      expect(await folder.matches("needle", { path })).toEqual(["1:0:needle", "2:6:needle"]);
      expect(await folder.matches("ZWÖLF", { path })).toEqual(["2:0:zwölf"]);
      const { results } = await folder.search.search({ query: "^needle", path, ...regex });
      expect(results[0]!.matches).toMatchObject([{ line: 1, column: 0, end_column: 6, content: "needle one" }]);
    }
    for (const path of ["ends/win.txt", "ends/unix.txt"]) {
      const { results } = await folder.search.search({ query: "^value:$", path, contextLines: 1, ...regex });
      expect(results[0]!.matches).toMatchObject([
        { line: 2, end_column: 6, content: "value:", pre_context: ["first"], post_context: ["last"] },
      ]);
      expect(await folder.matches("last$", { path, ...regex })).toEqual(["3:0:last"]);
      expect(await folder.matches(":\\s", { path, ...regex })).toEqual([]);
    }
    expect(await folder.matches("needle", { path: "a.txt" })).toEqual(["1:4:needle", "1:14:needle"]);
    expect(await folder.matches("[😀]", regex)).toEqual(["1:1:😀", "1:11:😀"]);
    expect(await folder.matches("caf\ufffd needle")).toEqual(["1:0:caf\ufffd needle"]);
    expect(await folder.paths("needle", { path: "program" })).toEqual([]);

    const long = await folder.search.search({ query: "needle", path: "bundle.js" });
    const { matches } = long.results[0]!;
    expect([matches.length, matches[0]!.column, matches.at(-1)!.column]).toEqual([900, 994, 899_994]);
    expect(JSON.stringify(long).length).toBeLessThan(2e6);
    for (const { content, content_column, column, end_column } of matches)
      expect(content.slice(column - content_column!, end_column - content_column!)).toBe("needle");
    expect(await folder.paths(".*needle\\d", regex)).toEqual([]);
  });

  test("is matched as people expect", async () => {
    const folder = await open({ a: "Foo foo_bar(x) {\n\nzwölf a-b 12\n", b: "273 \u212aelvin\n" });
    const cases: [string, Partial<SearchRequest>, string[]][] = [
      ["foo", {}, ["1:0:Foo", "1:4:foo"]],
      ["foo", { caseSensitive: true }, ["1:4:foo"]],
      ["foo", { wholeWord: true }, ["1:0:Foo"]],
      ["zw", { wholeWord: true }, []],
      ["bar(x)", {}, ["1:8:bar(x)"]],
      ["kelvin", {}, ["1:4:\u212aelvin"]],
      ["foo", { invert: true, path: "a" }, ["2:0:", "3:0:"]],
      ["^$", regex, ["2:0:"]],
      ["z\\w+", regex, ["3:0:zwölf"]],
      ["(?-i)Foo", regex, ["1:0:Foo"]],
      ["(?P<name>o)\\1_", regex, ["1:5:oo_"]],
      ["\\) {", regex, ["1:13:) {"]],
      ["a\\-b [[:digit:]]+\\z", regex, ["3:6:a-b 12"]],
      ["a[\\w-.]b", regex, ["3:6:a-b"]],
      ["\\x{f6}\\pL\\p{Latin}", regex, ["3:2:ölf"]],
      ["\\{[^x]", regex, []],
      ["\\{[\\s\\S]", regex, []],
      ["(missing|foo_)bar", regex, ["1:4:foo_bar"]],
      ["foo_(baz)?bar", regex, ["1:4:foo_bar"]],
      ["[a-z]+\\(\\w\\)", regex, ["1:8:bar(x)"]],
      ["[a-z]+ [a-z]{6}$", regex, []],
      ["[a-z]{6}$", regex, ["1:4:\u212aelvin"]],
      ["(?<!missing)foo_bar", regex, ["1:4:foo_bar"]],
    ];
    for (const [query, request, expected] of cases)
      expect(await folder.matches(query, request), query).toEqual(expected);
  });

  test("is limited by count, size, path, glob and list", async () => {
    const folder = await open({
      "a/x.go": "hit hit\nhit\n",
      "a/b/x_test.go": "hit\n",
      "a.go": "hit\n",
      "big.txt": `${"-".repeat(2 ** 20)}hit`,
      "vendor/v.go": "hit\n",
      "vendor/d/w.go": "hit\n",
      "vendor/d/.env": "hit\n",
      ".env": "hit\n",
    });
    const { search } = folder;
    expect(await folder.paths("hit")).toEqual(["a/b/x_test.go", "a/x.go", "a.go"]);
    expect(await search.search({ query: "hit", maxResults: 5 })).toMatchObject({ total_matches: 5, truncated: false });
    expect(await search.search({ query: "hit", maxResults: 4 })).toMatchObject({ total_files: 2, truncated: true });
    expect(await search.search({ query: "hit", maxResults: 2 })).toMatchObject({
      results: [{ truncated: false }, { truncated: true }],
      total_matches: 2,
      truncated: true,
    });
    expect(await folder.matches("hit", { path: "a/x.go", maxPerFile: 1 })).toEqual(["1:0:hit", "1:4:hit"]);
    expect(await folder.paths("hit", { maxFileSize: 4 })).toEqual(["a/b/x_test.go", "a.go"]);
    expect(await folder.paths("hit", { maxFileSize: 2 ** 21 })).toContain("big.txt");
    expect(await folder.paths("hit", { path: "./a/" })).toEqual(["a/b/x_test.go", "a/x.go"]);
    expect(await folder.paths("hit", { includeGlob: "a/**/*.go", excludeGlob: "*_test.go" })).toEqual(["a/x.go"]);
    expect(await folder.paths("hit", { includeGlob: ["*.go", "!b"] })).toEqual(["a/x.go", "a.go"]);
    expect(await folder.paths("hit", { includeGlob: "a.go,x.go" })).toEqual([]);
    expect(await folder.paths("hit", { files: ["vendor", "vendor/v.go"] })).toEqual(["vendor/d/w.go", "vendor/v.go"]);
    const files = ["vendor/v.go", "a.go", "a/b", ".env", "gone", "../outside"];
    expect(await folder.paths("hit", { files })).toEqual(["a/b/x_test.go", "a.go", "vendor/v.go"]);
  });
});

test("a bad request is refused with its reason, and starts nothing", async () => {
  const { search } = new Folder();
  const cases: [Partial<SearchRequest>, string, string][] = [
    [{ query: "" }, "INVALID_SEARCH", "empty"],
    [{ query: "a\nb" }, "INVALID_SEARCH", "line break"],
    [{ query: "a\\nb", ...regex }, "INVALID_SEARCH", "line break"],
    [{ query: "(a", ...regex }, "INVALID_REGEX", "unterminated group"],
    [{ query: "[a", ...regex }, "INVALID_REGEX", "unterminated character class"],
    [{ query: "a\\", ...regex }, "INVALID_REGEX", "end of pattern"],
    [{ query: `${"(".repeat(4000)}${")".repeat(4000)}`, ...regex }, "INVALID_REGEX", "too deeply"],
    [{ includeGlob: "*.{ts" }, "INVALID_GLOB", "not closed"],
    [{ includeGlob: "*.+(ts|tsx)" }, "INVALID_GLOB", "alternatives in `( | )`"],
    [{ includeGlob: "log{1..3}" }, "INVALID_GLOB", "range"],
    [{ excludeGlob: "[a" }, "INVALID_GLOB", "open `[`"],
    [{ includeGlob: "{a,b}".repeat(30) }, "INVALID_GLOB", "alternatives"],
    [{ maxResults: -1 }, "INVALID_SEARCH", "cannot be -1"],
    [{ contextLines: 1.5 }, "INVALID_SEARCH", "cannot be 1.5"],
    [{ path: "a\0" }, "INVALID_SEARCH", "NUL"],
    [{ path: "missing" }, "PATH_NOT_FOUND", "`missing`"],
  ];
  for (const [request, code, text] of cases) {
    const message = expect.stringContaining(text);
    await expect(search.search({ query: "a", ...request })).rejects.toMatchObject({ code, message });
  }
  expect((await search.searchStatus()).started).toBe(false);
});

describe("a search that would not end", () => {
  const runaway = { query: "(a+)+$", isRegex: true };
  const files = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`f${at + 10}`, `${"a".repeat(60)}!`]));

  test("is stopped at the deadline", async () => {
    const folder = new Folder(files, { regexDeadlineMs: 100 });
    await expect(folder.search.search(runaway)).rejects.toMatchObject({
      code: "SEARCH_TIMEOUT",
      message: "the regular expression took too long on `f10` and was stopped",
    });
    expect(await folder.paths("a!")).toHaveLength(40);
    expect(await folder.paths("a!", { includeGlob: `${"*?".repeat(100)}x` })).toEqual([]);
  });

  test("holds up no other, and can be aborted", async () => {
    const folder = new Folder(files, { regexDeadlineMs: 3_600_000 });
    const controller = new AbortController();
    const stuck = folder.search.search(runaway, { signal: controller.signal });
    expect(await folder.paths("a!")).toHaveLength(40);
    controller.abort(new Error("enough"));
    await expect(stuck).rejects.toThrow("enough");
  });
});

test("a stream reads little ahead of a slow reader, and files may vanish meanwhile", async () => {
  const names = Array.from({ length: 200 }, (_, at) => `f${at + 100}`);
  const folder = new Folder(Object.fromEntries(names.map((name) => [name, "hit\n".repeat(1500)])));
  const told: string[] = [];
  const onFile = async ({ path }: { path: string }): Promise<void> => {
    if (told.push(path) > 1) return;
    // Another search goes through the same queue, so all that was sent ahead has been read by its end.
    await folder.paths("missing");
    for (const name of names.slice(0, -1)) rmSync(folder.at(name));
  };
  const summary = await folder.search.streamSearch({ query: "hit", maxResults: Infinity }, { onFile });
  expect(told.length).toBeLessThan(40);
  expect(told).toEqual(told.toSorted());
  expect([told.at(-1), summary.total_files]).toEqual(["f299", told.length]);

  const controller = new AbortController();
  const never = (): Promise<void> => new Promise(() => controller.abort(new Error("gone")));
  await expect(
    folder.search.streamSearch({ query: "hit" }, { onFile: never, signal: controller.signal }),
  ).rejects.toThrow("gone");
});

test("what was read ahead for a reader that stalls is let go, and read again", async () => {
  const names = Array.from({ length: 20 }, (_, at) => `f${at + 10}`);
  const folder = new Folder(Object.fromEntries(names.map((name) => [name, "hit old"])), { watch: false });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const told: FileMatches[] = [];
  const onFile = async (file: FileMatches): Promise<void> => {
    if (told.push(file) > 1) return;
    await folder.paths("missing");
    vi.advanceTimersByTime(1000);
    folder.write({ f29: "hit new" });
  };
  expect(await folder.search.streamSearch({ query: "hit" }, { onFile })).toMatchObject({ files_searched: 20 });
  expect(told.map(({ path }) => path)).toEqual(names);
  expect(told.at(-1)!.matches[0]!.content).toBe("hit new");
});
