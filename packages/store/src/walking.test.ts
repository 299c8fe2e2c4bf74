import { lstatSync, mkdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { temporaryFolder } from "../test/folders.js";
import { copyTree, filesBelow } from "./walking.js";

function sample(): string {
  const top = temporaryFolder();
  mkdirSync(`${top}/from/lib`, { recursive: true });
  writeFileSync(`${top}/from/lib/run`, "text", { mode: 0o755 });
  for (const [name, target] of Object.entries({ folder: "lib", file: "lib/run", dangling: "absent" }))
    symlinkSync(target, `${top}/from/${name}`);
  return top;
}

test("a listing follows no link", () => {
  expect(filesBelow(`${sample()}/from`).sort()).toEqual(["dangling", "file", "folder", "lib/run"]);
});

test("a copy keeps links as they are written, even one that is all there is", () => {
  const top = sample();
  copyTree(`${top}/from`, `${top}/new/to`);
  copyTree(`${top}/from/dangling`, `${top}/other/link`);
  expect(["new/to/folder", "other/link"].map((path) => readlinkSync(`${top}/${path}`))).toEqual(["lib", "absent"]);
  expect(lstatSync(`${top}/new/to/lib/run`).mode & 0o100).toBe(0o100);
});

test("a copy that follows links has none", () => {
  const top = sample();
  copyTree(`${top}/from`, `${top}/to`, { followLinks: true });
  expect(filesBelow(`${top}/to`).sort()).toEqual(["file", "folder/run", "lib/run"]);
  expect([lstatSync(`${top}/to/file`).isFile(), readFileSync(`${top}/to/file`, "utf8")]).toEqual([true, "text"]);
});
