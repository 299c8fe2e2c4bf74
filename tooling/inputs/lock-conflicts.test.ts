import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { sha256 } from "../../packages/base/src/index.js";
import { decodeText } from "../../packages/base/src/internal.js";
import { type Json, openPins } from "../../packages/store/src/index.js";
import { mendPins } from "../../packages/store/src/internal.js";
import { TestWorkspace } from "../e2e/rig.js";
import { FORMS } from "./forms.js";
import { Mutator } from "./mutator.js";

type Lock = Record<string, Record<string, Json>>;

let workspace: TestWorkspace;
let path: string;
beforeAll(async () => {
  workspace = await TestWorkspace.create();
  path = workspace.path("rbs.lock");
});
afterAll(() => workspace[Symbol.asyncDispose]());

const textOf = (lock: Lock): string => `${JSON.stringify({ version: 1, ...lock }, undefined, 2)}\n`;
const mend = (locked = false) => mendPins({ path, bytes: readFileSync(path), locked });
const pins = (): unknown => JSON.parse(decodeText(readFileSync(path), path));

/** What git makes of the three files. */
function merged(texts: Record<"ours" | "base" | "theirs", string>, ...flags: string[]): string {
  const files = (["ours", "base", "theirs"] as const).map((side) => {
    writeFileSync(workspace.path(side), texts[side]);
    return side;
  });
  return spawnSync("git", ["merge-file", "-p", ...flags, ...files], { cwd: workspace.root, encoding: "utf8" }).stdout;
}

test("whatever two branches add, wherever git cuts the hunks, all pins are kept", async () => {
  let conflicts = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = new Mutator(seed);
    const [base, ours, theirs, all]: [Lock, Lock, Lock, Lock] = [{}, {}, {}, {}];
    for (const section of ["downloads", "python", "toolchains"]) {
      for (const key of "abcde") {
        const pin = { files: [{ file: key, size: random.below(2) }], sha256: section + key, version: "1" };
        for (const lock of random.pick([
          [],
          [ours, all],
          [theirs, all],
          [ours, theirs, all],
          [base, ours, theirs, all],
        ]))
          (lock[section] ??= {})[key] = pin;
      }
    }
    const style = random.pick([[], ["--diff3"], ["--marker-size=9"]]);
    const text = merged(
      { ours: textOf(ours), base: seed % 10 === 0 ? "" : textOf(base), theirs: textOf(theirs) },
      ...style,
    );
    writeFileSync(path, text);
    if (await mend()) conflicts++;
    const mended = openPins({ path, bytes: readFileSync(path), locked: true });
    for (const [section, expected] of Object.entries(all)) {
      for (const [key, pin] of Object.entries(expected)) expect(mended.get(section, key), `seed ${seed}`).toEqual(pin);
    }
  }
  expect(conflicts).toBeGreaterThan(30);
});

const CONFLICT = `{
  "version": 1,
  "tools": {
<<<<<<< HEAD
    "both": "ours",
    "one": "old"
||||||| base
    "both": "old",
    "one": "old"
=======
    "both": "theirs",
    "one": "new"
>>>>>>> topic
  }
}
`;
const MENDED = textOf({ tools: { both: "ours", one: "new" } });

test.each(Object.entries(FORMS))("a pin that one side changed is taken, in a file with %s", async (name, save) => {
  writeFileSync(path, save(CONFLICT));
  expect(await mend()).toEqual({ clashes: ["tools: both"] });
  expect(readFileSync(path)).toEqual(name === "no last newline" ? Buffer.from(MENDED) : save(MENDED));
});

test("a new pin keeps the file's form", async () => {
  const save = FORMS["UTF-16LE with CRLF"]!;
  writeFileSync(path, save(textOf({ tools: { both: "ours" } })));
  await openPins({ path, bytes: readFileSync(path), locked: false }).set("tools", "one", "new");
  expect(readFileSync(path)).toEqual(save(MENDED));
});

test.each([
  ["LOCK_OUT_OF_DATE", CONFLICT, true],
  ["BAD_LOCK_FILE", CONFLICT.replace("=======\n", ""), false],
  ["BAD_LOCK_FILE", CONFLICT.replace('"new"', "{"), false],
  ["NEWER_LOCK_FILE", CONFLICT.replace(": 1", ": 2"), false],
])("what cannot be mended is left as it is: %s", async (code, text, locked) => {
  writeFileSync(path, text);
  await expect(mend(locked)).rejects.toMatchObject({ code });
  expect(readFileSync(path, "utf8")).toBe(text);
});

test("a build points to `rbs sync`, which mends the file for the next one", async () => {
  rmSync(path, { force: true });
  await workspace.write("data.txt", "data");
  await workspace.write("WORKSPACE.rbs", 'http_file(name = "data", urls = ["%workspace%/data.txt"])');
  await workspace.write("BUILD.rbs", 'filegroup(name = "files", srcs = ["@data//file"])');
  await workspace.write("rbs.lock", CONFLICT);
  expect((await workspace.json("build", "//...")).errors).toMatchObject([
    { message: "`rbs.lock` has an unresolved merge conflict", hint: expect.stringContaining("`rbs sync`") },
  ]);

  const { stderr } = await workspace.succeed("sync");
  expect(stderr).toContain("mended the merge conflict in `rbs.lock`");
  expect(stderr).toContain("both sides changed `tools: both`");
  expect(pins()).toMatchObject({ tools: { both: "ours", one: "new" } });
  expect(await workspace.read("rbs.lock")).toContain(sha256("data"));
  await workspace.succeed("build", "--locked", "//...");
});
