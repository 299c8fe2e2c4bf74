import { appendFileSync, chmodSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import type { FileEvent } from "./index.js";
import { Folder } from "./testing/folder.js";

test("each kind of change gives its event", async () => {
  const folder = new Folder({ "d/a": "a", "d/e/b": "b", gone: "old file" });
  const next = await folder.events();
  const move = (from: string, to: string): void => renameSync(folder.at(from), folder.at(to));

  rmSync(folder.at("gone"));
  folder.write({ c: "1", "n/m/o": "", "node_modules/x/y": "", "i.png": "", program: "\0" });
  folder.write({ c: "2" });
  expect(await next()).toEqual(["remove gone", "create c", "create n/", "create n/m/", "create n/m/o"]);
  folder.write({ c: "3" });
  chmodSync(folder.at("d/a"), 0o755);
  chmodSync(folder.at("n"), 0o700);
  rmSync(folder.at("program"));
  expect(await next()).toEqual(["write c", "chmod d/a", "chmod n/"]);
  mkdirSync(folder.at("x"));
  move("c", "x/c");
  move("d", "f");
  expect(await next()).toEqual(["create x/", "rename d f/", "rename c x/c"]);
  folder.write({ "f/e/b": "after the move" });
  rmSync(folder.at("n"), { recursive: true });
  expect(await next()).toEqual(["remove n/m/o", "remove n/m/", "remove n/", "write f/e/b"]);
  folder.write({ ".gitignore": "f\n" });
  expect(await next()).toEqual(["create .gitignore"]);
  folder.write({ ".gitignore": "" });
  expect(await next()).toEqual(["write .gitignore"]);
});

test("a save by renaming is one write, and a search does not wait for it", async () => {
  const folder = new Folder({ "src/app.ts": "old" });
  const next = await folder.events();
  const file = folder.at("src/app.ts");
  for (const [before, text] of [
    ["old", "one"],
    ["one", "two"],
    ["two", "three"],
  ] as const) {
    await folder.indexed();
    if (text === "two") {
      renameSync(file, `${file}~`);
      folder.write({ "src/app.ts": text });
      rmSync(`${file}~`);
    } else {
      folder.write({ "src/.app.ts.tmp": text });
      renameSync(folder.at("src/.app.ts.tmp"), file);
    }
    expect(await Promise.all([folder.paths(text), folder.paths(before)])).toEqual([["src/app.ts"], []]);
    expect(await next()).toEqual(["write src/app.ts"]);
  }
});

test("a file that is written without a pause does not silence the events", async () => {
  const folder = new Folder({ log: "" });
  const next = await folder.events();
  const writer = setInterval(() => appendFileSync(folder.at("log"), "line\n"), 10);
  expect(await next().finally(() => clearInterval(writer))).toEqual(["write log"]);
});

test("with no watches left, searches and events go on, with one warning", async () => {
  const notices: string[] = [];
  const files = Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`d${at + 10}/f`, "before"]));
  const folder = new Folder(files, { maxWatches: 10, onNotice: (text) => notices.push(text) });
  await folder.indexed();
  const events: FileEvent[] = [];
  const unsubscribe = await folder.search.watchFiles((batch) => events.push(...batch));
  folder.write({ "d58/f": "needle" });
  expect(await folder.paths("needle")).toEqual(["d58/f"]);
  folder.write({ "d59/new": "needle" });
  await expect.poll(() => events.length, { timeout: 60_000 }).toBe(2);
  expect(events[1]).toEqual({
    type: "create",
    path: "d59/new",
    name: "new",
    is_dir: false,
    timestamp: expect.any(Number),
  });
  expect(await folder.paths("needle")).toEqual(["d58/f", "d59/new"]);
  expect(notices).toEqual([expect.stringContaining("fs.inotify.max_user_watches")]);
  expect(await folder.search.searchStatus()).toMatchObject({ degraded: notices[0], subscribers: 1 });
  unsubscribe();
  expect((await folder.search.searchStatus()).subscribers).toBe(0);
});
