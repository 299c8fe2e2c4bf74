import { chmodSync, readdirSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pathsUnder } from "../build/random-workspace.js";
import { Folder, pyproject } from "../pip/folder.js";

function cutFiles(mirror: string, below: string): void {
  for (const path of pathsUnder(mirror, below).map((found) => join(mirror, found))) {
    const facts = statSync(path);
    if (!facts.isFile()) continue;
    chmodSync(path, 0o644);
    truncateSync(path, facts.size >> 1);
  }
}

const HARMS: Record<string, (mirror: string) => void> = {
  "no HEAD to speak of": (mirror) => writeFileSync(join(mirror, "HEAD"), ""),
  "objects that are cut": (mirror) => cutFiles(mirror, "objects"),
  "every file cut": (mirror) => cutFiles(mirror, "."),
  "the lock of a git that was killed": (mirror) => writeFileSync(join(mirror, "refs/heads/main.lock"), ""),
};

test.for(Object.entries(HARMS))(
  "a mirror with %s is made again, and no other repository is touched",
  async ([, harm]) => {
    await using origin = await Folder.create({ "pyproject.toml": pyproject("lib") });
    origin.commit(".");
    // As when a home folder is kept in git.
    await using home = await Folder.create({ ".gitignore": "cache\n" });
    home.commit(".");
    home.git(".", "branch", "--move", "mine");
    const branches = home.git(".", "for-each-ref");
    const options = { input: `git+file://${origin.files.root}@main`, env: { RBS_CACHE_DIR: home.files.path("cache") } };
    await home.compile("-", options);

    const mirrors = home.files.path("cache/v1/git");
    harm(join(mirrors, readdirSync(mirrors).find((name) => !name.includes("."))!));
    await origin.files.write("new.txt", "");
    const commit = origin.commit(".");
    expect(await home.compile("-", options)).toContain(commit);
    expect(home.git(".", "for-each-ref")).toBe(branches);
  },
);

test("a mirror whose history git finds fault with still serves offline after a failed fetch", async () => {
  await using origin = await Folder.create({ "pyproject.toml": pyproject("lib") });
  const commit = origin.commit(".");
  const tree = origin.git(".", "rev-parse", "HEAD^{tree}");
  await origin.files.write("odd", `tree ${tree}\nauthor a <a@example.org> 1 +51800\ncommitter a 1 +0000\n\nOdd\n`);
  origin.git(".", "branch", "odd", origin.git(".", "hash-object", "-w", "-t", "commit", "--literally", "odd"));
  await using user = await Folder.create();
  const address = `git+file://${origin.files.root}`;
  await user.compile("-", { input: `${address}@main` });

  expect(await user.failure("-", 1, { input: `${address}@mian` })).toContain("has no branch, tag or commit `mian`");
  expect(await user.compile("- --offline", { input: `${address}@main` })).toContain(commit);
});
