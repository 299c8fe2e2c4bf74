import { execFileSync } from "node:child_process";
import { appendFileSync, chmodSync, chownSync, linkSync, readdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { Folder } from "./testing/folder.js";

const NOBODY = 65_534;

test("a search sees every write that finished before it", async () => {
  const folder = new Folder({ "d/a": "first", "d/e/b": "other", c: "third" });
  await folder.indexed();
  folder.write({ "d/a": "fresh", "new/deep/er/f": "fresh" });
  expect(await folder.paths("fresh")).toEqual(["d/a", "new/deep/er/f"]);
  await folder.indexed();
  renameSync(folder.at("d"), folder.at("moved"));
  rmSync(folder.at("new"), { recursive: true });
  folder.write({ "moved/e/b": "fresh", new: "fresh" });
  expect(await folder.paths("fresh")).toEqual(["moved/a", "moved/e/b", "new"]);

  await folder.indexed();
  linkSync(folder.at("c"), folder.at("link"));
  appendFileSync(folder.at("link"), " linked");
  expect(await folder.paths("linked")).toEqual(["c", "link"]);
  expect(await folder.search.refreshFiles()).toBe(5);
});

test("the index is built although searches never pause", async () => {
  const folder = new Folder(Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`f${at}`, "text"])));
  const client = async (): Promise<void> => {
    while ((await folder.search.searchStatus()).indexed < 200) expect(await folder.paths("missing")).toEqual([]);
  };
  await Promise.all(Array.from({ length: 12 }, client));
});

test("a burst that overflows the kernel's queue hides no write", async () => {
  const folder = new Folder({ a: "", b: "", last: "before" });
  await folder.indexed();
  for (let count = 0; count < 9000; count++) for (const name of ["a", "b"]) appendFileSync(folder.at(name), "x");
  folder.write({ last: "afterwards" });
  expect(await folder.paths("afterwards")).toEqual(["last"]);
});

test("links, loops and pipes neither leak nor fail a search", async () => {
  const folder = new Folder({ "root/d/a": "secret", "outside/b": "secret" }, { root: "root" });
  const links = { out: "../outside", file: "../outside/b", loop: "loop", "d/up": "..", inner: "d" };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, folder.at(`root/${name}`));
  execFileSync("mkfifo", [folder.at("root/pipe")]);
  expect(await folder.paths("secret")).toEqual(["d/a"]);
  expect(await folder.paths("secret", { path: "inner" })).toEqual(["d/a"]);
  expect(await folder.paths("secret", { files: ["file", "out/b", "pipe", "inner/a"] })).toEqual(["inner/a"]);
  for (const path of ["..", "../outside", "out", "out/b", "out/missing", "file", "/", folder.at("outside")])
    await expect(folder.paths("secret", { path }), path).rejects.toMatchObject({ code: "PATH_OUTSIDE_ROOT" });
  await expect(folder.search.findFiles({ query: "b", path: "out" })).rejects.toMatchObject({
    code: "PATH_OUTSIDE_ROOT",
  });
});

test("what cannot be read is passed over, and found once it can be", async ({ skip }) => {
  const folder = new Folder({ ".gitignore": "open", "blind/a": "hit", "closed/b": "hit", locked: "hit", open: "hit" });
  // Root can read everything.
  if (process.getuid!() === 0) {
    for (const path of ["", ...readdirSync(folder.root)]) chownSync(folder.at(path), NOBODY, NOBODY);
    try {
      process.seteuid!(NOBODY);
    } catch {
      skip("this build of Node.js cannot change its user");
    }
    onTestFinished(() => process.seteuid!(0));
  }
  const setModes = (modes: Record<string, number>): void => {
    for (const [path, mode] of Object.entries(modes)) chmodSync(folder.at(path), mode);
  };
  setModes({ ".gitignore": 0, blind: 0o444, closed: 0, locked: 0 });
  expect(await folder.paths("hit")).toEqual(["open"]);
  expect(await folder.paths("hit", { files: ["blind", "closed", "closed/b", "locked"] })).toEqual([]);
  expect((await folder.search.findFiles({ query: "", path: "blind" })).results).toEqual([]);
  const indexed = async (): Promise<number> => (await folder.search.searchStatus()).indexed;
  await expect.poll(indexed, { interval: 10, timeout: 60_000 }).toBe(3);

  setModes({ ".gitignore": 0o644, blind: 0o755, closed: 0o755, locked: 0o644 });
  expect(await folder.paths("hit")).toEqual(["blind/a", "closed/b", "locked"]);
});

test("a write that gives no event is found within 30 seconds, or by a refresh", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const folder = new Folder({ "root/a": "", "root/b": "" }, { root: "root" });
  const writeFromOutside = (name: string): void => {
    linkSync(folder.at(`root/${name}`), folder.at(name));
    appendFileSync(folder.at(name), "silent");
  };
  await folder.indexed();
  writeFromOutside("a");
  await vi.advanceTimersByTimeAsync(30_000);
  await expect.poll(() => folder.paths("silent"), { interval: 10, timeout: 20_000 }).toEqual(["a"]);

  await folder.indexed();
  writeFromOutside("b");
  await folder.search.refreshFiles();
  expect(await folder.paths("silent")).toEqual(["a", "b"]);
});
