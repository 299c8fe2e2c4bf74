import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type RbsError, renderDiagnostic } from "@rbs/base";
import { expect, onTestFinished, test } from "vitest";
import { COMMANDS } from "../commands/table.js";
import { parseCommandLine } from "./command-line.js";
import { splitRcText } from "./rc-file.js";
import { applyRcFiles } from "./rc-options.js";

function apply(files: Record<string, string | Buffer>, line = "build"): { flags: string[]; warnings: string[] } {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "rbs-rc-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  const { command, flags: given } = parseCommandLine(line.split(" "), COMMANDS);
  const { flags, warnings } = applyRcFiles(given, { root, command: command!, commands: COMMANDS });
  return {
    flags: flags.map(({ flag, text }) => `${flag.name}=${text.replace(root, "ROOT")}`),
    warnings: warnings.map(({ message }) => message),
  };
}

function failure(files: Record<string, string>, line?: string): string {
  try {
    return `no error: ${apply(files, line).flags.join(" ")}`;
  } catch (error) {
    return renderDiagnostic(error as RbsError);
  }
}

test.each<[string, string[][]]>([
  ["# only a comment\n\n  \t\n", []],
  ["a b # c\r\nd\re", [["a", "b"], ["d"], ["e"]]],
  [`a "b c"d 'e\\ #' f\\ g h#i "" "j\\"k"`, [["a", "b cd", "e\\ #", "f g", "h#i", "", 'j"k']]],
  ["a \\\r\n  b c\\\nd\ne \\", [["a", "b", "cd"], ["e"]]],
  ["# it's \\\na", [["a"]]],
])("%j is split into words", (source, expected) => {
  expect(splitRcText(source, "rc").map((words) => words.map(({ text }) => text))).toEqual(expected);
});

test("general sections come first, then .bazelrc before .rbsrc, then the command line", () => {
  const files = { ".bazelrc": "test -j1\nbuild -j2\nquery -j3", ".rbsrc": "build -j4\ncommon -j5\nrun -j6" };
  expect(apply(files, "test -j7").flags).toEqual(["jobs=5", "jobs=2", "jobs=4", "jobs=1", "jobs=7"]);
  expect(apply(files, "run //a").flags).toEqual(["jobs=5", "jobs=2", "jobs=4", "jobs=6"]);
  expect(apply(files, "query //a").flags).toEqual(["jobs=5", "jobs=3"]);
});

test("a command skips the inherited flags that it does not take", () => {
  const files = { ".rbsrc": "common --output=graph\nbuild --aspects=a.rbs%a --cpu=arm64" };
  expect(apply(files, "sync")).toEqual({ flags: ["cpu=arm64"], warnings: [] });
});

test("--config expands where it stands, and may name others", () => {
  const files = { ".rbsrc": "build:a -j1 --config=b -j2\ncommon:b --offline\ntest:b --locked\nbuild:unused -k" };
  expect(apply(files, "test -j3 --config a -j4").flags.join(" ")).toBe(
    "jobs=3 jobs=1 offline=true locked=true jobs=2 jobs=4",
  );
});

test("imports are read in place", () => {
  const files = {
    ".rbsrc": "build -j1\nimport %workspace%/rc/first\ntry-import absent\nbuild --define=at=%workspace%",
    "rc/first": "build -j2\ntry-import 'the second'",
    "rc/the second": "build -j3",
  };
  expect(apply(files).flags).toEqual(["jobs=1", "jobs=2", "jobs=3", "define=at=ROOT"]);
});

test.each([Buffer.from("\ufeffbuild -j2\r\n"), Buffer.from("\ufeffbuild -j2", "utf16le")])(
  "a byte order mark is dropped",
  (bytes) => {
    expect(apply({ ".rbsrc": bytes }).flags).toEqual(["jobs=2"]);
  },
);

test("what .bazelrc has for Bazel alone gives one warning, without its values", () => {
  const bazelrc =
    "startup --batch\nbuild --copt -O2 -k -c opt\nbuild --bes_header=secret\ntest --test_output=all\nimport more";
  expect(apply({ ".bazelrc": bazelrc, more: "build:unused --stripped\ncoverage --x" })).toEqual({
    flags: ["keep-going=true", "compilation-mode=opt"],
    warnings: ["ignoring what RBS does not know in `.bazelrc`: `--copt` (line 2), `--bes_header` (line 3)"],
  });
});

test("an unknown flag in .rbsrc names its place", () => {
  expect(failure({ ".rbsrc": "\nbuild -k \\\n  --ofline" })).toBe(
    [
      "error: unknown flag `--ofline`",
      "  .rbsrc:3:3",
      "  3 |   --ofline",
      "    |   ^^^^^^^^",
      "hint: did you mean `--offline`?",
    ].join("\n"),
  );
});

test.each([
  ["biuld -k", "did you mean `build`?"],
  ["--offline", "`--offline` cannot start a line"],
  ["build -j many", "`--jobs` cannot be `many`\n  .rbsrc:1:7"],
  ["build //...", "`//...` belongs on the command line"],
  ["common -C x", "`-C` belongs on the command line"],
  ["build --cpu='x", "this quote is never closed\n  .rbsrc:1:13"],
  ["import absent", "cannot import `absent`"],
  ["import", "`import` takes one file"],
  ["import .rbsrc", ".rbsrc -> .rbsrc"],
  ["build --config=relase\nbuild:release -k", "did you mean `release`?"],
  ["build --config=a\nbuild:a --config=b\nbuild:b --config=a", "cycle: a -> b -> a\n  .rbsrc:3:9"],
])("%j is refused", (rbsrc, expected) => {
  expect(failure({ ".rbsrc": rbsrc })).toContain(expected);
});
