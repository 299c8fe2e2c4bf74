import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { sha256 } from "@rbs/base";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../test/folders.js";
import { StaleContentError, Store } from "./index.js";
import { hashFile, removeTree } from "./internal.js";

function setUp(): { folder: string; store: Store; file: (name: string, text: string, mode?: number) => string } {
  const folder = temporaryFolder();
  const file = (name: string, text: string, mode = 0o644): string => {
    writeFileSync(join(folder, name), text, { mode });
    return join(folder, name);
  };
  return { folder, store: new Store(join(folder, "cache")), file };
}

function damage(path: string, text: string): void {
  chmodSync(path, 0o644);
  writeFileSync(path, text);
}

describe.each([
  ["a small file", "héllo"],
  ["a big file", "x".repeat(3 << 20)],
])("%s", (_, text) => {
  const other = `?${text.slice(1)}`;

  test("is stored read-only under its digest", async () => {
    const { store, file } = setUp();
    const path = file("a", text, 0o755);
    const content = await store.blobs.putFile(path);
    expect(content).toEqual({ kind: "file", ...(await hashFile(path)), executable: true });
    expect(content).toEqual(store.blobs.put(text, true));
    expect(statSync(store.blobs.path(content.digest)).mode & 0o777).toBe(0o444);
    writeFileSync(path, other);
    expect(sha256(store.blobs.read(content))).toBe(sha256(text));
  });

  test("is moved only if nothing else leads to it", async () => {
    const { folder, store, file } = setUp();
    const { blobs } = store;
    const alone = await blobs.putFile(file("alone", text), { move: true });
    expect(existsSync(join(folder, "alone"))).toBe(false);
    expect(statSync(blobs.path(alone.digest)).mode & 0o777).toBe(0o444);

    linkSync(file("shared", other), join(folder, "twin"));
    expect(statSync(blobs.path((await blobs.putFile(join(folder, "twin"), { move: true })).digest)).nlink).toBe(1);
    symlinkSync(file("target", `${text}!`), join(folder, "link"));
    const linked = await blobs.putFile(join(folder, "link"), { move: true });
    expect(lstatSync(blobs.path(linked.digest)).isFile()).toBe(true);
  });

  test("is copied out to a new inode, whatever was there and whatever the umask", async () => {
    const { folder, store, file } = setUp();
    const content = store.blobs.put(text, true);
    symlinkSync(file("victim", "mine"), join(folder, "out"));
    const umask = process.umask(0o077);
    try {
      await store.blobs.copyOut(content, join(folder, "out"));
      await store.blobs.copyOut({ ...content, executable: false }, join(folder, "new/out"));
    } finally {
      process.umask(umask);
    }
    expect(readFileSync(join(folder, "victim"), "utf8")).toBe("mine");
    expect(lstatSync(join(folder, "out"))).toMatchObject({ nlink: 1, mode: 0o100755 });
    expect(lstatSync(join(folder, "new/out"))).toMatchObject({ size: content.size, mode: 0o100644 });
  });

  test("comes from its origin, then from the store, and is stale when neither has it", async () => {
    const { folder, store, file } = setUp();
    const origin = file("source", text);
    const content = { kind: "file", ...(await hashFile(origin)), executable: false, origin } as const;
    await store.blobs.copyOut(content, join(folder, "first"));
    for (const edit of [other, `${text}+`, ""]) {
      writeFileSync(origin, edit);
      expect(() => store.blobs.read(content)).toThrow(StaleContentError);
      await expect(async () => store.blobs.copyOut(content, join(folder, "no"))).rejects.toThrow(StaleContentError);
    }
    expect(existsSync(join(folder, "no"))).toBe(false);
    store.blobs.put(text);
    await store.blobs.copyOut(content, join(folder, "second"));
    expect((await hashFile(join(folder, "second"))).digest).toBe(content.digest);
  });

  test("is deleted when found damaged", async () => {
    const { folder, store } = setUp();
    const content = store.blobs.put(text);
    damage(store.blobs.path(content.digest), other);
    await expect(async () => store.blobs.copyOut(content, join(folder, "out"))).rejects.toThrow(StaleContentError);
    expect(store.blobs.has(content.digest)).toBe(false);
  });

  test("is stored again after being cut short, or after the cache is deleted", async () => {
    const { store, file } = setUp();
    const content = store.blobs.put(text);
    damage(store.blobs.path(content.digest), "");
    expect(store.blobs.read(store.blobs.put(text))).toHaveLength(content.size);
    removeTree(store.directory);
    expect(store.blobs.read(await store.blobs.putFile(file("a", text)))).toHaveLength(content.size);
  });
});

test("the empty file is a blob, and a small copy needs no promise", () => {
  const { folder, store } = setUp();
  expect(store.blobs.copyOut(store.blobs.put(""), join(folder, "empty"))).toBeUndefined();
  expect(readFileSync(join(folder, "empty"), "utf8")).toBe("");
});
