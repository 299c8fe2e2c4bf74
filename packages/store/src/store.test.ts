import { chmodSync, existsSync, mkdirSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../test/folders.js";
import { peers } from "../test/processes.js";
import { defaultCacheDirectory, Store } from "./index.js";
import { removeTree, writeFileAtomic } from "./internal.js";

test.runIf(process.platform === "linux")("the cache folder follows the environment", () => {
  const env = { HOME: "/home/a" };
  expect(defaultCacheDirectory(env)).toBe("/home/a/.cache/rbs");
  expect(defaultCacheDirectory({ ...env, XDG_CACHE_HOME: "relative", RBS_CACHE_DIR: "" })).toBe("/home/a/.cache/rbs");
  expect(defaultCacheDirectory({ ...env, XDG_CACHE_HOME: "/x" })).toBe("/x/rbs");
  expect(defaultCacheDirectory({ ...env, XDG_CACHE_HOME: "/x", RBS_CACHE_DIR: "/r" })).toBe("/r");
});

test("opening a store writes nothing, and a cache that cannot be made is explained", () => {
  const folder = temporaryFolder();
  const store = new Store(join(folder, "cache"));
  expect(readdirSync(folder)).toEqual([]);
  writeFileSync(join(folder, "cache"), "");
  expect(() => store.scratch()).toThrow(expect.objectContaining({ code: "CACHE_UNWRITABLE" }));
});

test("scratch folders go once their process is dead, and not before", async () => {
  const cache = temporaryFolder();
  const peer = peers()("console.log(new rbs.Store(cache).scratch()); await forever();", { cache });
  const theirs = (await peer.line())!;
  const ours = new Store(cache).scratch();
  expect(existsSync(theirs)).toBe(true);
  await peer.kill();
  new Store(cache).scratch();
  expect([existsSync(theirs), existsSync(ours)]).toEqual([false, true]);
});

test("removeTree opens locked folders and follows no link", () => {
  const folder = temporaryFolder();
  writeFileAtomic(join(folder, "kept/file"), "", { mode: 0o600 });
  mkdirSync(join(folder, "tree/a/b"), { recursive: true });
  symlinkSync(join(folder, "kept"), join(folder, "tree/a/b/link"));
  chmodSync(join(folder, "tree/a/b"), 0o500);
  chmodSync(join(folder, "tree/a"), 0);
  removeTree(join(folder, "tree"));
  removeTree(join(folder, "kept/file/below"));
  expect(readdirSync(folder, { recursive: true })).toEqual(["kept", "kept/file"]);
  expect(statSync(join(folder, "kept/file")).mode & 0o777).toBe(0o600);
});
