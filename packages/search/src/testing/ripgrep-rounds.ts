import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { expect } from "vitest";
import { Folder } from "./folder.js";

const WORDS = "alpha Alpha ALPHABET beta_1 betamax gamma42 zwölf ZWÖLF 日本語 😀 x a.b (c) [d] $e + - ;".split(" ");
const FOLDERS = ["", "a/", "a/b/", "c/", "c/d/e/"];
const ATOMS = String.raw`. \w \d \s \W \S [a-c] [^a\s] [Öö] [[:upper:]] [ab] [\W\d]`.split(" ");

interface Said {
  readonly type: string;
  readonly data: { path: Text; lines: Text; line_number: number; submatches: { start: number; match: Text }[] };
}
type Text = { readonly text: string };

/** Changes a tree at random, and after each change compares a random search with ripgrep's. Gives the matches seen. */
export async function compareWithRipgrep(ripgrep: string, seed: number, rounds: number): Promise<number> {
  let state = seed;
  const below = (limit: number): number => (state = (state * 48_271) % 2_147_483_647) % limit;
  const pick = <Item>(items: readonly Item[]): Item => items[below(items.length)]!;
  const several = (most: number, make: () => string): string[] => Array.from({ length: 1 + below(most) }, make);
  const line = (): string => several(4, () => pick(WORDS)).join(pick([" ", " ", "", "\t"]));
  const text = (): string => several(5, line).join(pick(["\n", "\n", "\n\n"])) + pick(["\n", ""]);
  const fileName = (): string => `${pick(FOLDERS)}f${below(8)}.${pick(["c", "txt"])}`;
  const fragment = (): string =>
    Array.from(line())
      .slice(below(3), 3 + below(8))
      .join("") || "x";
  const escaped = (): string => fragment().replace(/[.*+?()[\]$]/g, "\\$&");
  // Each piece matches something: engines differ on empty matches.
  const piece = (): string =>
    pick([
      escaped,
      escaped,
      () => pick(ATOMS) + pick(["", "+", "{2}", "+?"]),
      () => `(${escaped()}|${escaped()})${pick(["", "+"])}`,
    ])();
  const branch = (): string =>
    pick(["", "", "", "^", "\\b", ".*"]) +
    several(2, piece).join(pick(["", ".*", "\\s?", "(ta)?"])) +
    pick(["", "", "", "$", "\\b"]);

  const folder = new Folder(Object.fromEntries(Array.from({ length: 40 }, () => [fileName(), text()])));
  const existing = (isFile: boolean): string | undefined =>
    pick(
      readdirSync(folder.root, { recursive: true, encoding: "utf8" })
        .sort()
        .map((path) => folder.at(path))
        .filter((path) => statSync(path).isFile() === isFile && !path.endsWith(".gitignore"))
        .concat(""),
    );
  const changes: (() => void)[] = [
    ...Array.from({ length: 4 }, () => () => folder.write({ [fileName()]: text() })),
    () => appendFileSync(existing(true) || folder.at("log"), text()),
    () => rmSync(existing(below(12) > 0) || folder.at("log"), { recursive: true, force: true }),
    () => folder.write({ [`${pick(FOLDERS)}.gitignore`]: pick(["", "*.txt\n", "f1.*\n!f1.c\n", "/b\n", "!*.txt\n"]) }),
    () => {
      const [from, to] = [existing(true), existing(true)];
      if (from && to) renameSync(from, to);
    },
    () => {
      const [from, to] = [existing(false), folder.at(pick(["a", "c", "g", "h"]))];
      if (from && !existsSync(to)) renameSync(from, to);
    },
  ];

  let total = 0;
  for (let round = 0; round < rounds; round++) {
    if (round % 12 === 2) await folder.indexed();
    for (let count = below(4); count > 0; count--) pick(changes)();
    const isRegex = below(2) === 0;
    const query = isRegex ? several(2, branch).join("|") : fragment();
    const caseSensitive = below(2) === 0;
    const wholeWord = !isRegex && /^\w+$/.test(query) && below(2) === 0;
    const request = { query, isRegex, caseSensitive, wholeWord, maxResults: Infinity };
    const { results } = await folder.search.search(request);
    // Before version 14, ripgrep forgets what precedes a second match in a line.
    const firstOnly = wholeWord || (isRegex && /(?:^|\|)(?:\^|\\b)/.test(query));
    const ours = results.flatMap(({ path, matches }) =>
      matches
        .filter(({ line }, at) => !firstOnly || line !== matches[at - 1]?.line)
        .map((m) => `${path}:${m.line}:${m.column}:${m.match_text}`),
    );

    const flags = [caseSensitive ? "-s" : "-i", isRegex ? [] : "-F", wholeWord ? "-w" : []].flat();
    const words =
      "--json --no-config --no-require-git --no-ignore-parent --no-ignore-global --hidden --sort=path".split(" ");
    const options = { cwd: folder.root, encoding: "utf8", maxBuffer: Infinity } as const;
    const { stdout, stderr } = spawnSync(ripgrep, [...words, ...flags, "-e", query, "."], options);
    const theirs = stdout
      .split("\n")
      .flatMap((json) => (json ? (JSON.parse(json) as Said) : []))
      .flatMap(({ type, data }) =>
        (type === "match" ? data.submatches.slice(0, firstOnly ? 1 : undefined) : []).map(({ start, match }) => {
          const column = Buffer.from(data.lines.text).toString("utf8", 0, start).length;
          return `${data.path.text.slice(2)}:${data.line_number}:${column}:${match.text}`;
        }),
      );
    expect(ours, `seed ${seed}, round ${round}: ${JSON.stringify(request)} ${stderr}`).toEqual(theirs);
    total += ours.length;
  }
  return total;
}
