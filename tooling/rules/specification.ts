/** The specification's examples, read where they lie so that they run exactly as typed. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";

const FOLDER = join(import.meta.dirname, "../../../shared/seeds");

export function linesOf(file: string): (first: number, last: number) => string {
  return (first, last) => {
    const lines = readFileSync(join(FOLDER, file), "utf8").split("\n");
    return `${lines.slice(first - 1, last).join("\n")}\n`;
  };
}

export const toolsExample = linesOf("002_toolchains.txt");
export const rulesExample = linesOf("003_custom-rules.txt");

export function describeExamples(name: string, body: () => void): void {
  if (existsSync(FOLDER)) describe(name, body);
  else test.skip(`${name} (../shared/seeds is absent)`, () => {});
}

export const indented = (code: string): string => code.replace(/^(?=.)/gm, "    ");
