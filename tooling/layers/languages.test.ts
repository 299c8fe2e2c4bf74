import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";

const PACKAGES = resolve(import.meta.dirname, "../../packages");

/** Go and Node also have names that are plain words, so those count only as whole strings. */
const LANGUAGE =
  /(?<![a-z])(?:python|pip|pypi|venv|java|javac|jdk|jvm|maven|kotlin|kotlinc|golang|goroot|nodejs|npm|typescript)(?![a-z])|\b(?:py|go|ts|cc)_[a-z]|(?<=["'`])(?:go|node|\.(?:py|go|kt|jar))(?=["'`])/gi;

/** The languages that code names. Comments may give them as examples. */
function languagesIn(source: string): string[] {
  const code = source.replace(/^\s*(?:\/\/.*|\/\*[\s\S]*?\*\/)|\bNodeJS\./gm, "");
  return code.replace(/(?<=[a-z])(?=[A-Z])/g, " ").match(LANGUAGE) ?? [];
}

test.each(["graph", "exec"])("@rbs/%s names no language", (name) => {
  const sources = join(PACKAGES, name, "src");
  // `reference` is the manual's text.
  const files = readdirSync(sources, { recursive: true, encoding: "utf8" }).filter(
    (file) => file.endsWith(".ts") && !/\.test\.ts$|(?:^|[\\/])(?:reference|testing|testdata)[\\/]/.test(file),
  );
  expect(files.length).toBeGreaterThan(10);
  const found = files.flatMap((file) =>
    languagesIn(readFileSync(join(sources, file), "utf8")).map((word) => `${file}: ${word}`),
  );
  expect(found).toEqual([]);
});

test.each([
  ['if (type === "python3") {}', "python"],
  ["const home = findJavaHome();", "Java"],
  ['run("go");', "go"],
  ['rule.name === "py_test"', "py_t"],
])("%j would be caught", (source, word) => {
  expect(languagesIn(source)).toEqual([word]);
});
