import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { formatFiles } from "./format-files.js";

test("others' files are left alone, from whichever folder it starts, unless they are named", async () => {
  const root = mkdtempSync(join(tmpdir(), "rbs-format-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const folders = ["app", "app/third", "app/venv/lib", "cache/v1/trees/module"];
  const files = {
    ".git/HEAD": "",
    ".gitignore": "venv/\n",
    ".rbsignore": "app/third\n",
    ...Object.fromEntries(folders.map((folder) => [`${folder}/BUILD`, "x=1\n"])),
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const request = { root, directory: root, cacheDirectory: join(root, "cache"), env: {}, check: true };
  const changed = async (...paths: string[]) =>
    (await formatFiles({ ...request, paths })).changed.map(({ path }) => path);
  expect(await changed(".")).toEqual(["app/BUILD"]);
  expect(await changed("app")).toEqual(["app/BUILD"]);
  expect(await changed("app/third", "app/venv")).toEqual(["app/third/BUILD", "app/venv/lib/BUILD"]);
});
