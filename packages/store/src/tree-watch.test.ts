import { chmodSync, cpSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "@rbs/base";
import { describe, expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "../test/folders.js";
import { Store, type Trees } from "./index.js";
import { writeFileAtomic } from "./internal.js";

const ID = sha256("recipe");
const FILE = "lib/d3/e3/3";

/** It has 26 folders, and enough files to be worth watching. */
async function largeTree(cache: string = temporaryFolder()): Promise<Trees> {
  const { trees } = new Store(cache);
  onTestFinished(() => trees.close());
  await trees.ensure(ID, async (directory) => {
    for (let n = 0; n < 1000; n++) writeFileAtomic(join(directory, `lib/d${n % 4}/e${n % 5}/${n}`), "good");
  });
  return trees;
}

function overwrite(path: string): void {
  chmodSync(path, 0o644);
  writeFileSync(path, "evil");
  chmodSync(path, 0o444);
}

test("a tree with no watches is read once by each command that asks", async () => {
  const trees = await largeTree();
  trees.watch(25);
  await trees.begin();
  expect(await trees.confirm(ID)).toBe(true);
  overwrite(join(trees.path(ID), FILE));
  expect(await trees.confirm(ID)).toBe(true);
  await trees.begin();
  expect([trees.intact(ID), await trees.confirm(ID)]).toEqual([true, false]);
});

describe.skipIf(process.platform !== "linux")("the next command distrusts a watched tree after", () => {
  test.for<[string, (path: string) => void]>([
    ["an edit of the same size", (path) => overwrite(join(path, FILE))],
    ["an added file", (path) => writeFileSync(join(path, `${FILE}.pyc`), "")],
    ["the removal of a folder", (path) => rmSync(join(path, "lib/d1"), { recursive: true })],
  ])("%s", async ([, harm]) => {
    const trees = await largeTree();
    trees.watch(26);
    await trees.begin();
    expect(trees.sizeIfTrusted(ID)).toBe(1026);
    harm(trees.path(ID));
    await trees.begin();
    expect(trees.intact(ID)).toBe(false);
  });

  test("an edit before its watches were set", async () => {
    const trees = await largeTree();
    overwrite(join(trees.path(ID), FILE));
    trees.watch(26);
    await trees.begin();
    expect(trees.intact(ID)).toBe(false);
  });

  test("an edit of a copy that has taken the cache's place", async () => {
    const cache = join(temporaryFolder(), "cache");
    const trees = await largeTree(cache);
    trees.watch(26);
    await trees.begin();
    renameSync(cache, `${cache}.old`);
    cpSync(`${cache}.old`, cache, { recursive: true, preserveTimestamps: true });
    overwrite(join(trees.path(ID), FILE));
    await trees.begin();
    expect(trees.intact(ID)).toBe(false);
  });
});
