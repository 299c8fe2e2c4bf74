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

export function blocksOf(page: string, language: string): string[] {
  return [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(([, text]) => text!);
}

/** The files of a block in which a comment such as `# app/BUILD.rbs` begins each. */
export function filesIn(block: string): Record<string, string> {
  const parts = block.split(/^# (\S+\.\w+)\n/m).slice(1);
  return Object.fromEntries(parts.flatMap((name, index) => (index % 2 ? [] : [[name, parts[index + 1]!]])));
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
