import {
  chmodSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { type Entry, sha256, type TreeContent } from "@rbs/base";
import { expect, test, vi } from "vitest";
import { failureOf, temporaryFolder } from "../test/folders.js";
import { peers } from "../test/processes.js";
import { Store } from "./index.js";
import { removeTree, writeFileAtomic } from "./internal.js";

const ID = sha256("recipe");

async function fill(directory: string): Promise<void> {
  writeFileAtomic(join(directory, "bin/run"), "run", { mode: 0o700 });
  writeFileSync(join(directory, "data"), "data");
  symlinkSync("data", join(directory, "link"));
}

async function treeOf(store: Store, files: Record<string, string>): Promise<TreeContent> {
  const tree = sha256(JSON.stringify(files));
  await store.trees.ensure(tree, async (directory) => {
    for (const [path, text] of Object.entries(files)) writeFileAtomic(join(directory, path), text);
  });
  return { kind: "tree", tree, subpath: "" };
}

function overwrite(path: string, text: string): void {
  chmodSync(path, 0o644);
  writeFileSync(path, text);
  chmodSync(path, 0o444);
}

test("a tree is made once, however many ask, and is sealed", async () => {
  const cache = temporaryFolder();
  const make = vi.fn(fill);
  await Promise.all([1, 2, 3].map(() => new Store(cache).trees.ensure(ID, make)));
  expect(make).toHaveBeenCalledOnce();
  const facts = ["bin", "bin/run", "data"].map((name) => statSync(join(new Store(cache).trees.path(ID), name)));
  expect(facts.map(({ mode }) => mode & 0o777)).toEqual([0o755, 0o555, 0o444]);
  expect(facts[1]?.mtime.toISOString()).toBe("2010-01-01T00:00:00.000Z");
});

test.each<[string, (path: string) => void]>([
  ["an edit of the same size", (path) => overwrite(join(path, "data"), "DATA")],
  ["an added file", (path) => writeFileSync(join(path, "bin/extra"), "")],
  ["a removed file", (path) => rmSync(join(path, "bin/run"))],
  ["a changed mode", (path) => chmodSync(join(path, "bin/run"), 0o444)],
  ["a lost manifest", (path) => rmSync(`${path}.manifest`)],
])("%s is noticed after distrust, and mended", async (_, harm) => {
  const { trees } = new Store(temporaryFolder());
  await trees.ensure(ID, fill);
  harm(trees.path(ID));
  expect(trees.intact(ID)).toBe(true);
  trees.distrust();
  expect(trees.intact(ID)).toBe(false);
  await trees.ensure(ID, fill);
  trees.distrust(ID);
  expect(trees.intact(ID)).toBe(true);
  expect(readFileSync(join(trees.path(ID), "link"), "utf8")).toBe("data");
});

test("a failed, aborted or killed maker leaves no tree", async () => {
  const cache = temporaryFolder();
  const { trees } = new Store(cache);
  await expect(trees.ensure(ID, () => Promise.reject(new Error("no")))).rejects.toThrow("no");
  const stop = new AbortController();
  await expect(trees.ensure(ID, async () => stop.abort("stop"), { signal: stop.signal })).rejects.toBe("stop");
  const program =
    'await new rbs.Store(cache).trees.ensure(ID, (d) => (fs.writeFileSync(d + "/half", ""), console.log("making"), forever()));';
  const peer = peers()(program, { cache, ID });
  await peer.line();
  await peer.kill();
  expect(trees.has(ID)).toBe(false);
  await trees.ensure(ID, fill);
  expect(readdirSync(trees.path(ID))).toEqual(["bin", "data", "link"]);
});

test("deleting the cache, while a tree is made or afterwards, costs only time", async () => {
  const cache = temporaryFolder();
  const { trees } = new Store(cache);
  let attempts = 0;
  await trees.ensure(ID, async (directory) => {
    writeFileAtomic(join(directory, "early"), "");
    if (++attempts === 1) removeTree(cache);
    writeFileAtomic(join(directory, "late"), "");
  });
  expect(readdirSync(trees.path(ID))).toEqual(["early", "late"]);
  removeTree(cache);
  await trees.ensure(ID, fill);
  expect(trees.has(ID)).toBe(true);
});

test("a tree that another container publishes meanwhile is left in place for its users", async () => {
  const [ours, theirs] = [new Store(temporaryFolder()).trees, new Store(temporaryFolder()).trees];
  await theirs.ensure(ID, fill);
  await ours.ensure(sha256("another"), fill);
  const { ino } = statSync(theirs.path(ID));
  await ours.ensure(ID, async (directory) => {
    for (const suffix of [".manifest", ""]) renameSync(theirs.path(ID) + suffix, ours.path(ID) + suffix);
    await fill(directory);
  });
  expect(statSync(ours.path(ID)).ino).toBe(ino);
});

test("a merge links its parts, and the first to give a path wins", async () => {
  const store = new Store(temporaryFolder());
  const first = await treeOf(store, { "ns/a.py": "a", same: "first", clash: "file" });
  const second = await treeOf(store, { "lib/ns/b.py": "b", "lib/same": "second", "lib/clash/x": "", other: "" });
  const parts: Entry[] = [
    { path: "", content: first },
    { path: "", content: { ...second, subpath: "lib" } },
    { path: "bin/tool", content: store.blobs.put("tool", true) },
    { path: "alias", content: { kind: "symlink", target: "ns" } },
    { path: "alias/through", content: store.blobs.put("never written") },
    { path: "empty", content: { kind: "directory" } },
  ];
  const id = await store.trees.merge(parts);
  const path = store.trees.path(id);
  expect(readdirSync(path)).toEqual(["alias", "bin", "clash", "empty", "ns", "same"]);
  expect(readdirSync(join(path, "ns"))).toEqual(["a.py", "b.py"]);
  expect(readlinkSync(join(path, "alias"))).toBe("ns");
  expect(statSync(join(path, "same")).ino).toBe(statSync(join(store.trees.path(first.tree), "same")).ino);
  expect(statSync(join(path, "bin/tool")).mode & 0o777).toBe(0o555);
  expect(await store.trees.merge(parts)).toBe(id);
  expect(await store.trees.merge(parts.slice(1))).not.toBe(id);
  store.trees.distrust();
  expect([id, first.tree, second.tree].every((tree) => store.trees.intact(tree))).toBe(true);
});

test("a merge too big for one job is whole, and another process finds it intact", async () => {
  const cache = temporaryFolder();
  const store = new Store(cache);
  const paths = (top: string) => Array.from({ length: 1500 }, (_, n) => `${top}/d${n % 3}/e${n % 7}.d/é ${n}`);
  const tree = (top: string, text: string) => treeOf(store, Object.fromEntries(paths(top).map((path) => [path, text])));
  const [first, second] = [await tree("lib", "first"), await tree("other", "second")];
  const id = await new Store(cache).trees.merge([
    { path: "lib/d1/e1.d/é 1", content: store.blobs.put("loose") },
    { path: "", content: first },
    { path: "lib", content: { ...second, subpath: "other" } },
    { path: "lib-2/moved", content: { ...second, subpath: "other" } },
  ]);
  const read = (path: string) => readFileSync(join(store.trees.path(id), path), "utf8");
  expect(paths("lib").filter((path) => read(path) !== "first")).toEqual(["lib/d1/e1.d/é 1"]);
  expect(new Set(paths("lib-2/moved").map(read))).toEqual(new Set(["second"]));
  expect(new Store(cache).trees.intact(id)).toBe(true);
});

test("a part that loses a file after it was checked is not merged", async () => {
  const store = new Store(temporaryFolder());
  const content = await treeOf(store, { a: "a", b: "b" });
  rmSync(join(store.trees.path(content.tree), "a"));
  expect((await failureOf(store.trees.merge([{ path: "", content }]))).code).toBe("DAMAGED_TREE");
});

test("harm done through a merge is never merged again", async () => {
  const store = new Store(temporaryFolder());
  const parts = [{ path: "", content: await treeOf(store, { a: "good" }) }];
  const id = await store.trees.merge(parts);
  overwrite(join(store.trees.path(id), "a"), "evil");
  store.trees.distrust(id);
  expect((await failureOf(store.trees.merge(parts))).code).toBe("DAMAGED_TREE");
  await treeOf(store, { a: "good" });
  expect(readFileSync(join(store.trees.path(await store.trees.merge(parts)), "a"), "utf8")).toBe("good");
});

test("list gives one folder", async () => {
  const { trees } = new Store(temporaryFolder());
  await trees.ensure(ID, fill);
  const origin = join(trees.path(ID), "data");
  expect(trees.list({ kind: "tree", tree: ID, subpath: "" })).toEqual([
    { path: "bin", content: { kind: "tree", tree: ID, subpath: "bin" } },
    { path: "data", content: { kind: "file", digest: sha256("data"), size: 4, executable: false, origin } },
    { path: "link", content: { kind: "symlink", target: "data" } },
  ]);
  expect(() => trees.list({ kind: "tree", tree: ID, subpath: "nothing" })).toThrow("there is no `nothing`");
});
