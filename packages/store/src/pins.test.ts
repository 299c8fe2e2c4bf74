import { existsSync, lstatSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { failureOf, temporaryFolder } from "../test/folders.js";
import { openPins, type Pins } from "./index.js";

function open(path: string, locked = false): Pins {
  return openPins({ path, bytes: existsSync(path) ? readFileSync(path) : undefined, locked });
}

test("writers that started from the same file keep each other's pins, sorted, one package a line", async () => {
  const path = join(temporaryFolder(), "rbs.lock");
  const [first, second] = [open(path), open(path)];
  await Promise.all([
    first.set("toolchains", "b", {
      version: "1",
      packages: [
        { size: 1, file: "x" },
        { file: "y", tags: [1, 2] },
      ],
    }),
    second.set("toolchains", "a", []),
    second.set("files", "__proto__", "kept"),
  ]);
  expect(readFileSync(path, "utf8")).toBe(`{
  "version": 1,
  "files": {
    "__proto__": "kept"
  },
  "toolchains": {
    "a": [],
    "b": {
      "packages": [
        {"file": "x", "size": 1},
        {"file": "y", "tags": [1, 2]}
      ],
      "version": "1"
    }
  }
}
`);
  expect([second.get("toolchains", "a"), open(path).get("files", "__proto__")]).toEqual([[], "kept"]);
  expect(first.get("toolchains", "constructor")).toBeUndefined();
});

test("--locked allows only what is pinned already", async () => {
  const path = join(temporaryFolder(), "rbs.lock");
  await open(path).set("s", "k", { a: 1, b: 2 });
  const before = readFileSync(path, "utf8");
  const pins = open(path, true);
  await pins.set("s", "k", { b: 2, a: 1 });
  expect((await failureOf(pins.set("s", "k", 2))).code).toBe("LOCK_OUT_OF_DATE");
  expect(() => pins.assertWritable("Python 3")).toThrow("`rbs.lock` has no pin for Python 3, and --locked forbids");
  expect(readFileSync(path, "utf8")).toBe(before);
});

test.each([
  ['{"version": 2}', "has format 2, but this RBS reads 1", undefined],
  ['{\n"version": 1,\n<<<<<<< ours\n', "has an unresolved merge conflict", 3],
  ['{\n"version": 1\n"a": {}}', "is not valid JSON", 3],
  ["[]", "has no format version", undefined],
  ['{"version": 1, "a": []}', "has a section `a` that is not an object", undefined],
])("%j is refused and left as it is", async (text, problem, line) => {
  const path = join(temporaryFolder(), "rbs.lock");
  const opened = open(path);
  writeFileSync(path, text);
  expect(() => open(path)).toThrow(`\`rbs.lock\` ${problem}`);
  expect((await failureOf(opened.set("s", "k", 1))).location?.line).toBe(line);
  expect(readFileSync(path, "utf8")).toBe(text);
});

test("a lock file that is a link stays one", async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "real"), "");
  symlinkSync("real", join(folder, "rbs.lock"));
  await open(join(folder, "rbs.lock")).set("s", "k", 1);
  expect(lstatSync(join(folder, "rbs.lock")).isSymbolicLink()).toBe(true);
  expect(open(join(folder, "real")).get("s", "k")).toBe(1);
});
