import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { queueLimit } from "./event-queue.js";
import { Disk, type DiskOptions, snapshotHolds } from "./index.js";

vi.mock("node:fs", async (original) => {
  const real = await original<typeof fs>();
  return { ...real, watch: vi.fn(real.watch), lstatSync: vi.fn(real.lstatSync) };
});

const NONE = { paths: [], listings: [] };
let base: string;
let root: string;
const at = (path: string): string => join(root, path);

function write(path: string, text = "one"): void {
  fs.mkdirSync(dirname(at(path)), { recursive: true });
  fs.writeFileSync(at(path), text);
}

function open(options: Partial<DiskOptions> = {}): Disk {
  const disk = new Disk({ root, watch: true, cookieDirectory: join(base, "cookies"), ...options });
  onTestFinished(() => disk.close());
  return disk;
}

/** Looks at the paths until none is racy and nothing is left to report. */
async function settle(disk: Disk, paths: string[], listings: string[] = []): Promise<void> {
  for (;;) {
    for (const path of paths) disk.stat(path);
    for (const path of listings) disk.list(path);
    const racy = paths.some((path) => disk.isRacy(path));
    const changes = await disk.changes();
    if (!racy && changes.paths.length + changes.listings.length === 0) return;
  }
}

async function statsDuring(work: () => Promise<unknown>): Promise<number> {
  vi.mocked(fs.lstatSync).mockClear();
  await work();
  return vi.mocked(fs.lstatSync).mock.calls.length;
}

beforeEach(() => {
  base = fs.mkdtempSync(join(tmpdir(), "rbs-watch-"));
  root = join(base, "root");
  fs.mkdirSync(root);
});

afterEach(() => {
  vi.mocked(fs.watch).mockReset();
  vi.useRealTimers();
  fs.rmSync(base, { recursive: true, force: true });
});

describe.each<[string, Partial<DiskOptions>]>([
  ["watching", {}],
  ["sweeping", { watch: false }],
  ["with two watches", { maxWatches: 2 }],
])("%s", (_, options) => {
  test("describes paths and folders", () => {
    write("a/file");
    fs.chmodSync(at("a/file"), 0o755);
    fs.symlinkSync("file", at("a/link"));
    fs.symlinkSync("loop", at("a/loop"));
    fs.mkdirSync(at("a/B"));
    const disk = open(options);
    expect(disk.stat("a/link")).toEqual({ kind: "file", size: 3, executable: true });
    expect(disk.stat("")).toEqual({ kind: "directory" });
    for (const path of ["a/loop", "a/file/below", "no/such", "a\0b", "x".repeat(300)]) {
      expect(disk.stat(path)).toEqual({ kind: "missing" });
    }
    expect(disk.list("a/file")).toBeUndefined();
    expect(disk.list("a")).toEqual([
      { name: "B", kind: "directory", link: false },
      { name: "file", kind: "file", link: false },
      { name: "link", kind: "file", link: true },
      { name: "loop", kind: "other", link: true },
    ]);
  });

  test("reports an edit once, and neither its folder nor the listing", async () => {
    write("a/b/file");
    const disk = open(options);
    await settle(disk, ["a/b/file", "a/b"], ["a/b"]);
    write("a/b/file", "two");
    expect(await Promise.all([disk.changes(), disk.changes()])).toEqual([{ paths: ["a/b/file"], listings: [] }, NONE]);
  });

  test("notices chmod, and a write that keeps the size and mtime", async () => {
    write("mode");
    write("bytes");
    fs.utimesSync(at("bytes"), 1000, 1000);
    const disk = open(options);
    await settle(disk, ["mode", "bytes"]);
    const signature = disk.signature("bytes");
    fs.chmodSync(at("mode"), 0o755);
    write("bytes", "two");
    fs.utimesSync(at("bytes"), 1000, 1000);
    expect((await disk.changes()).paths).toEqual(["bytes", "mode"]);
    await settle(disk, ["bytes"]);
    expect(new Set([undefined, signature, disk.signature("bytes")]).size).toBe(3);
  });

  test.each(["a", "a/b", ""])("follows the path when `%s` is moved away or made anew", async (folder) => {
    write("a/b/c/file");
    const disk = open(options);
    for (const remove of [
      () => fs.renameSync(at(folder), join(base, "old")),
      () => fs.rmSync(at(folder), { recursive: true }),
    ]) {
      await settle(disk, ["a/b/c/file", "a/b/c/later"], ["a/b/c"]);
      remove();
      write("a/b/c/file");
      expect(await disk.changes()).toEqual({ paths: ["a/b/c/file"], listings: [] });
      write("a/b/c/later");
      expect(await disk.changes()).toEqual({ paths: ["a/b/c/later"], listings: ["a/b/c"] });
      fs.rmSync(at("a/b/c/later"));
    }
  });

  test("notices a missing path whose folders appear one by one", async () => {
    const disk = open(options);
    await settle(disk, ["a/b/file"]);
    for (const folder of ["a", "a/b"]) {
      fs.mkdirSync(at(folder));
      expect(await disk.changes()).toEqual(NONE);
    }
    write("a/b/file");
    expect((await disk.changes()).paths).toEqual(["a/b/file"]);
  });

  test("sees through links and to places outside", async () => {
    for (const name of ["folder/file", "soft", "hard", "absolute"]) write(`../outside/${name}`);
    fs.symlinkSync("../outside/folder", at("folder"));
    fs.symlinkSync("../outside/soft", at("soft"));
    fs.symlinkSync("../outside/later", at("dangling"));
    fs.linkSync(at("../outside/hard"), at("hard"));
    const paths = [at("../outside/absolute"), "dangling", "folder/file", "hard", "soft"];
    const disk = open(options);
    await settle(disk, paths, ["", "folder"]);
    for (const name of ["folder/file", "folder/new", "soft", "hard", "absolute", "later"])
      write(`../outside/${name}`, "2");
    expect(await disk.changes()).toEqual({ paths, listings: ["", "folder"] });
  });

  test("notices a write through a new hard link", async () => {
    write("file");
    const disk = open(options);
    await settle(disk, ["file"]);
    fs.linkSync(at("file"), at("other"));
    write("other", "two");
    expect((await disk.changes()).paths).toEqual(["file"]);
  });

  test("a state seen in passing counts as a change", async () => {
    const disk = open(options);
    await settle(disk, ["file"], [""]);
    write("file");
    disk.stat("file");
    disk.list("");
    fs.rmSync(at("file"));
    disk.stat("file");
    disk.list("");
    expect(snapshotHolds(root, disk.snapshot())).toBe(false);
    expect(await disk.changes()).toEqual({ paths: ["file"], listings: [""] });
  });

  test("reports only other people's changes to what we wrote", async () => {
    const disk = open(options);
    disk.stat("out/file");
    write("out/file");
    write("out/forgotten");
    fs.utimesSync(at("out/file"), 1000, 1000);
    fs.symlinkSync("file", at("out/link"));
    fs.mkdirSync(at("out/folder"));
    for (const name of ["file", "link", "folder", "forgotten"]) disk.wrote(`out/${name}`);
    disk.forget("out/forgotten");
    expect(await disk.changes()).toEqual(NONE);
    expect(snapshotHolds(root, disk.snapshot())).toBe(true);
    write("out/file", "two");
    write("out/forgotten", "two");
    expect((await disk.changes()).paths).toEqual(["out/file"]);
    const snapshot = disk.snapshot();
    fs.rmdirSync(at("out/folder"));
    fs.symlinkSync(".", at("out/folder"));
    expect(snapshotHolds(root, snapshot)).toBe(false);
    fs.rmSync(at("out/link"));
    fs.symlinkSync("./file", at("out/link"));
    expect((await disk.changes()).paths).toEqual(["out/folder", "out/link"]);
  });

  test.skipIf(process.getuid?.() === 0)(
    "an unreadable folder is an error until it is mended (not as root)",
    async () => {
      write("a/file");
      const disk = open(options);
      fs.chmodSync(at("a"), 0);
      expect(() => disk.list("a")).toThrow("`a` cannot be read");
      expect(() => disk.stat("a/file")).toThrow("`a/file` cannot be read");
      fs.chmodSync(at("a"), 0o755);
      expect(await disk.changes()).toEqual({ paths: ["a/file"], listings: ["a"] });
    },
  );
});

test("a sweep reports a racy file, which has no signature and spoils a snapshot", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  write("file");
  const disk = open({ watch: false });
  disk.stat("file");
  expect([disk.isRacy("file"), disk.signature("file")]).toEqual([true, undefined]);
  expect(snapshotHolds(root, disk.snapshot())).toBe(false);
  expect((await disk.changes()).paths).toEqual(["file"]);
});

test("a snapshot holds until something differs, and only whole and for its own root", async () => {
  write("a/file");
  const disk = open();
  await settle(disk, ["a/file", "a/missing", "a"], ["a", "none"]);
  const snapshot = disk.snapshot();
  write("a/passing");
  expect(snapshotHolds(root, snapshot)).toBe(false);
  fs.rmSync(at("a/passing"));
  expect(snapshotHolds(root, snapshot)).toBe(true);
  expect(snapshotHolds(root, Buffer.concat([Buffer.of(0), snapshot]).subarray(1))).toBe(true);
  expect(snapshotHolds(base, snapshot)).toBe(false);
  for (let index = 0; index < snapshot.length; index++) {
    expect(snapshotHolds(root, snapshot.subarray(0, index))).toBe(false);
    expect(
      snapshotHolds(
        root,
        snapshot.map((byte, place) => (place === index ? byte ^ 1 : byte)),
      ),
    ).toBe(false);
  }
  write("a/file", "two");
  expect(snapshotHolds(root, snapshot)).toBe(false);
});

describe.runIf(process.platform === "linux")("inotify", () => {
  const queueSize = queueLimit();

  /** Alternates between two files, because the kernel merges an event with an equal one before it. */
  function makeEvents(folder: string, count: number): void {
    for (let index = 0; index < count; index++) fs.utimesSync(at(`${folder}/${index % 2}`), index, index);
  }

  async function noisyWorkspace(): Promise<Disk> {
    for (const path of ["noise/0", "noise/1", "a/file", "b/file"]) write(path);
    const disk = open();
    await settle(disk, ["a/file", "b/file"], ["noise"]);
    return disk;
  }

  test("looks only at what events name, however many come over time", async () => {
    const disk = await noisyWorkspace();
    for (let turn = 0; turn < 10; turn++) {
      makeEvents("noise", queueSize / 8);
      await nextTurn();
    }
    expect(await statsDuring(() => disk.changes())).toBe(0);
    write("a/file", "two");
    expect(await statsDuring(() => disk.changes())).toBe(1);
  });

  test.each(["open", "closed"])("survives an overflow caused by a watch that is %s", async (state) => {
    const disk = await noisyWorkspace();
    makeEvents("noise", queueSize + 10);
    fs.rmSync(at("a"), { recursive: true });
    write("a/file", "two");
    disk.stat("a/later");
    if (state === "closed") disk.forget("noise");
    await nextTurn();
    await nextTurn();
    expect((await disk.changes()).paths).toEqual(["a/file"]);
    write("a/later");
    expect((await disk.changes()).paths).toEqual(["a/later"]);
  });

  test("an event for a racy file is a change, and silence makes it trusted", async () => {
    write("file");
    const disk = open();
    disk.stat("other");
    vi.useFakeTimers({ toFake: ["Date"] });
    write("file", "two");
    disk.stat("file");
    expect((await disk.changes()).paths).toEqual(["file"]);
    disk.stat("file");
    expect([await disk.changes(), disk.isRacy("file")]).toEqual([NONE, true]);
    vi.advanceTimersByTime(5000);
    expect([await disk.changes(), disk.isRacy("file")]).toEqual([NONE, false]);
  });

  test("recovers when the cookie folder is deleted or replaced, and never remakes the root", async () => {
    write("file");
    const disk = open({ cookieDirectory: at(".rbs/cookies") });
    for (const replace of [false, true]) {
      await settle(disk, ["file"]);
      fs.rmSync(at(".rbs"), { recursive: true });
      if (replace) fs.mkdirSync(at(".rbs/cookies"), { recursive: true });
      write("file", `${replace}`);
      expect((await disk.changes()).paths).toEqual(["file"]);
      await settle(disk, ["file"]);
      expect(await statsDuring(() => disk.changes())).toBe(0);
      expect(fs.readdirSync(at(".rbs/cookies"))).toEqual([]);
    }
    fs.rmSync(root, { recursive: true });
    expect((await disk.changes()).paths).toEqual(["file"]);
    expect(fs.existsSync(root)).toBe(false);
  });

  test("sources take watches from outputs, which are then swept", async () => {
    for (const path of ["out/file", "source/1", "source/2"]) write(path);
    const onNotice = vi.fn();
    const disk = open({ maxWatches: 2, onNotice });
    disk.wrote("out/file");
    await settle(disk, ["source/1", "source/2"]);
    expect(await statsDuring(() => disk.changes())).toBe(1);
    write("out/file", "longer");
    expect((await disk.changes()).paths).toEqual(["out/file"]);
    expect(onNotice).toHaveBeenCalledOnce();
  });

  test("sweeps, and says so once, when the system has no watches left", async () => {
    vi.mocked(fs.watch).mockImplementation(() => {
      throw Object.assign(new Error("no space"), { code: "ENOSPC" });
    });
    write("a/file");
    const onNotice = vi.fn();
    const disk = open({ onNotice });
    await settle(disk, ["a/file"]);
    write("a/file", "two");
    expect((await disk.changes()).paths).toEqual(["a/file"]);
    expect(onNotice).toHaveBeenCalledOnce();
  });

  test("a sweep of many files, which two threads share, finds each change", async () => {
    const paths = Array.from({ length: 3000 }, (_, index) => `${index % 30}/${index}`);
    for (const path of paths) write(path);
    const disk = open({ watch: false });
    await settle(disk, paths, ["0", "29"]);
    for (let round = 0; round < 10; round++) {
      const edited = paths.filter((_, index) => index % 500 === round).sort();
      for (const path of edited) write(path, "two");
      write(`29/new-${round}`);
      expect(await disk.changes()).toEqual({ paths: edited, listings: ["29"] });
      await settle(disk, edited, ["29"]);
    }
  });

  test("still answers after it is closed", async () => {
    const disk = await noisyWorkspace();
    disk.close();
    write("a/file", "two");
    expect((await disk.changes()).paths).toEqual(["a/file"]);
  });
});

test.each([true, false])(
  "a written folder reports a new name, but not what its links lead to (watch: %s)",
  async (watch) => {
    write("elsewhere");
    write("out/file");
    fs.symlinkSync("../elsewhere", at("out/link"));
    const disk = open({ watch });
    expect(disk.wroteFolder("out")).toEqual(["file", "link"]);
    fs.rmSync(at("elsewhere"));
    expect(await disk.changes()).toEqual(NONE);
    const snapshot = disk.snapshot();
    expect(snapshotHolds(root, snapshot)).toBe(true);
    write("out/stray");
    expect(await disk.changes()).toEqual({ paths: [], listings: ["out"] });
    expect(snapshotHolds(root, snapshot)).toBe(false);
  },
);
