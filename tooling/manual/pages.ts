import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "../e2e/rig.js";

const inEach = (group: string): string[] =>
  readdirSync(join(REPOSITORY, group))
    .map((name) => `${group}/${name}/README.md`)
    .filter((page) => existsSync(join(REPOSITORY, page)));

/** Every page that users read, from the repository's root. */
export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(REPOSITORY, "docs"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
  ...["packages", "apps", "examples"].flatMap(inEach),
];

export const read = (page: string): string => readFileSync(join(REPOSITORY, page), "utf8");

export interface Block {
  readonly language: string;
  readonly text: string;
  /** As `docs/cli.md:54`. */
  readonly place: string;
}

export function blocksOf(page: string): Block[] {
  const source = read(page);
  return [...source.matchAll(/^ *```(\w*)\n([^]*?)^ *```/gm)].map(({ 1: language, 2: text, index }) => ({
    language: language!,
    text: text!,
    place: `${page}:${source.slice(0, index).split("\n").length}`,
  }));
}

/** The one block of a page that holds these words. */
export function blockWith(page: string, words: string): Block {
  const found = blocksOf(page).filter(({ text }) => text.includes(words));
  if (found.length !== 1) throw new Error(`${found.length} blocks of ${page} hold ${JSON.stringify(words)}`);
  return found[0]!;
}

/** The files of a block in which a comment such as `# app/BUILD.rbs` begins each. What precedes those is under "". */
export function filesIn(block: string): [path: string, text: string][] {
  const parts = ["", ...block.split(/^# (\S*\.(?:rbs|bazel|rbsrc))(?:,.*)?\n/m)];
  const files = parts.flatMap((path, index): [string, string][] => (index % 2 ? [] : [[path, parts[index + 1]!]]));
  return files.filter(([, text]) => text !== "");
}

/** The commands of a shell block, each with its continuations. */
export function linesIn(block: string): string[] {
  return block.split(/(?<!\\)\n/).filter((line) => !/^\s*(?:#|$)/.test(line));
}

/** The two messages of a block that shows what a program reads and what it answers. */
export function exchangeIn(block: string): { request: string; response: string } {
  const [, request, response] = /^stdin: +(.*)\nstdout: +(.*)/m.exec(block)!;
  return { request: request!, response: response! };
}

/** The arguments of each line that starts with `rbs`, up to a pipe or redirection, as a shell would split them. */
export function commandsIn(block: string): string[][] {
  const lines = block
    .replaceAll("\\\n", " ")
    .matchAll(/^(?:\$ )?rbs((?: +(?:"[^"\n]*"|'[^'\n]*'|[^\s"'#|&;<>`()])+)+)/gm);
  return [...lines].map(([, words]) =>
    execFileSync("sh", ["-fc", `printf '%s\\0' ${words!.replaceAll("$", "X")}`], { encoding: "utf8" })
      .split("\0")
      .slice(0, -1),
  );
}
