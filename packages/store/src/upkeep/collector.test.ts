import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type Digest, sha256 } from "@rbs/base";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { removeTree } from "../files.js";
import { ownerName } from "../owner.js";
import { Store } from "../store.js";
import { collectGarbage, describeCache, keepWithinLimit } from "./collector.js";
import { parseSize } from "./limit.js";

const HOUR_MS = 3600 * 1000;
let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "rbs-collector-"))));
afterEach(() => (vi.useRealTimers(), removeTree(folder)));

/** A process makes or uses a tree of a megabyte, `hours` from now, and ends. */
async function use(name: string, hours = 0): Promise<Digest> {
  vi.useFakeTimers({ toFake: ["Date"], now: vi.getRealSystemTime() + hours * HOUR_MS });
  const store = new Store(folder);
  await store.trees.ensure(sha256(name), async (directory) =>
    writeFileSync(join(directory, name), Buffer.alloc(1e6, name)),
  );
  store.usage.close();
  return sha256(name);
}

const present = (...names: string[]): string[] => names.filter((name) => new Store(folder).trees.has(sha256(name)));

function write(path: string): string {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), "x");
  return join(folder, path);
}

test("the entries that were used longest ago go first, and only as many as must", async () => {
  for (const [hours, name] of ["a", "b", "c", "a"].entries()) await use(name, hours + 1);
  await collectGarbage(new Store(folder), { limit: 2.5e6 });
  expect(present("a", "b", "c")).toEqual(["a", "c"]);
});

test("uses that one process records together keep their order", async () => {
  const names = ["a", "b", "c", "d"];
  for (const name of names) await use(name);
  const user = new Store(folder);
  for (const [hours, name] of ["d", "a", "c", "b", "d"].entries()) {
    vi.setSystemTime(vi.getRealSystemTime() + (hours + 1) * HOUR_MS);
    user.usage.note(sha256(name));
  }
  user.usage.close();
  await collectGarbage(new Store(folder), { limit: 2.5e6 });
  expect(present(...names)).toEqual(["b", "d"]);
});

test("a use under a clock that was far ahead does not keep an entry for ever", async () => {
  await use("a", 100_000);
  await use("b", 1);
  await collectGarbage(new Store(folder), { limit: 1.5e6 });
  expect(present("a", "b")).toEqual(["b"]);
});

test("files that trees share count once, and a tree that a live process holds stays", async () => {
  const tree = await use("a");
  const user = new Store(folder);
  const merged = await user.trees.merge([{ path: "", content: { kind: "tree", tree, subpath: "" } }]);
  const { bytes } = await describeCache(new Store(folder));
  expect(bytes).toBeGreaterThan(1e6);
  expect(bytes).toBeLessThan(1.2e6);
  await collectGarbage(new Store(folder), { limit: 0 });
  expect(user.trees.intact(merged)).toBe(true);
  user.usage.close();
  expect((await collectGarbage(new Store(folder), { limit: 0 })).kinds.trees).toEqual({ entries: 0, bytes: 0 });
});

test("a process holds its trees again after the cache was deleted under it", async () => {
  const user = new Store(folder);
  const make = (name: string) => user.trees.ensure(sha256(name), async () => {});
  await make("a");
  removeTree(folder);
  for (const name of ["b", "a"]) await make(name);
  user.usage.beginWork();
  user.usage.endWork();
  await collectGarbage(new Store(folder), { limit: 0 });
  expect(present("a", "b")).toEqual(["a", "b"]);
  user.usage.close();
});

test("a command that has lost one file to a collection loses no more", async () => {
  const user = new Store(folder);
  const [lost, next] = [user.blobs.put("lost"), user.blobs.put("next")];
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + HOUR_MS });
  user.usage.beginWork();
  removeTree(user.blobs.path(lost.digest));
  expect(() => user.blobs.read(lost)).toThrow("has lost");
  await collectGarbage(new Store(folder), { limit: 0 });
  expect(user.blobs.has(next.digest)).toBe(true);
  user.usage.close();
  await collectGarbage(new Store(folder), { limit: 0 });
  expect(user.blobs.has(next.digest)).toBe(false);
});

test("what dead processes left goes whatever the limit, and older layouts go before anything else", async () => {
  await use("a");
  const dead = ownerName(spawnSync(process.execPath, ["-v"]).pid);
  const left = [write(`v1/scratch/${dead}/0/file`), write(`v1/leases/${dead}`)];
  const older = write(`v0/blobs/ab/${"ab".repeat(32)}`);
  const { bytes, kinds } = await collectGarbage(new Store(folder), { limit: Infinity });
  expect([left.filter(existsSync), kinds.older.entries]).toEqual([[], 1]);
  await collectGarbage(new Store(folder), { limit: bytes - 1 });
  expect([existsSync(older), present("a")]).toEqual([false, ["a"]]);
});

test("a link to another cache is not followed", async () => {
  await use("a");
  mkdirSync(join(folder, "other/v1"), { recursive: true });
  symlinkSync(join(folder, "v1/trees"), join(folder, "other/v1/trees"), "junction");
  const { removed } = await collectGarbage(new Store(join(folder, "other")), { limit: 0 });
  expect([removed.entries, present("a")]).toEqual([0, ["a"]]);
});

test("a collection is due once what was added passes the limit", async () => {
  const keep = () => keepWithinLimit(new Store(folder), { limit: 2.5e6, isIdle: false });
  for (const [hours, name] of ["a", "b"].entries()) await use(name, hours + 1).then(keep);
  expect(present("a", "b")).toEqual(["a", "b"]);
  await use("c", 3).then(keep);
  expect(present("a", "b", "c")).toEqual(["b", "c"]);
});

test("sizes", () => {
  const sizes = ["0", "12", "500MB", "1.5 g", "2GiB", "None"].map((text) => parseSize(text, "it"));
  expect(sizes).toEqual([0, 12, 5e8, 1.5e9, 2 ** 31, Infinity]);
  for (const text of ["", "-1", "5 apples", "GB"]) expect(() => parseSize(text, "it")).toThrow("is not a size");
});
