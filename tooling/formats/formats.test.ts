/** The files of earlier releases are read, and those of later ones are refused or passed over. */
import { chmodSync, cpSync, readFileSync, renameSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sha256 } from "../../packages/base/src/index.js";
import { Executor } from "../../packages/exec/src/index.js";
import { type Json, LogMap, openPins, Store } from "../../packages/store/src/index.js";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { SAMPLE_ACTION } from "./sample-action.js";
import { copySample, samplePath } from "./samples.js";

const LOCK = readFileSync(samplePath("pinned/rbs.lock"), "utf8");
const { version: _, ...SECTIONS } = JSON.parse(LOCK) as Record<string, Record<string, Json>>;
const BUILD = ["build", "--offline", "--no-sandbox", "--no-daemon", "--platforms=linux_amd64", "//:copy"];

async function builtWorkspace(): Promise<TestWorkspace> {
  const workspace = await copySample("built", { cache: "empty" });
  renameSync(workspace.path("state"), workspace.path(".rbs"));
  await workspace.write(".rbs/bin/linux-amd64/copy/old.txt", "notes\n");
  return workspace;
}

test("the sample lock has every section of the manual, and its pins are written again byte for byte", async () => {
  const manual = readFileSync(join(REPOSITORY, "docs/lock-file.md"), "utf8");
  const rows = /^\| Section \|[^]*?\n\n/m.exec(manual)![0];
  expect(Object.keys(SECTIONS)).toEqual([...rows.matchAll(/^\| `(.*?)`/gm)].map(([, name]) => name!).sort());

  await using workspace = await TestWorkspace.create({}, { cache: "empty" });
  const pins = openPins({ path: workspace.path("rbs.lock"), bytes: undefined, locked: false });
  for (const [section, entries] of Object.entries(SECTIONS).reverse())
    for (const [key, value] of Object.entries(entries)) await pins.set(section, key, value);
  expect(await workspace.read("rbs.lock")).toBe(LOCK);
});

test("hubs are read from the sample locks, with no network and an empty cache", async () => {
  await using workspace = await copySample("pinned", { cache: "empty" });
  const hubs = ["@py_repositories", "@hashed", "@go_repositories", "@maven", "@nodejs_repositories", "@web"];
  const expression = hubs.map((hub) => `${hub}//...`).join(" + ");
  const { stdout } = await workspace.succeed("query", "--offline", "--locked", "--no-daemon", expression);
  for (const name of ["six", "python_dateutil", "gson", "ms", "isarray"]) expect(stdout).toContain(`:${name}\n`);
  expect((await workspace.succeed("pip", "hash", "requirements.in")).stdout).toBe(
    "b368f6214a3009752504436e14c0a9077dbc40f3c5b1b5c64bc6793d79da93e1\n",
  );
});

test("the files that `rbs init` wrote give the same graph", async () => {
  await using workspace = await copySample("adopted", { cache: "empty" });
  const { stdout } = await workspace.succeed("query", "--offline", "--no-daemon", "--output=label_kind", "//...");
  expect(stdout).toMatchInlineSnapshot(`
    "filegroup rule //:all_resources
    filegroup rule //:go_resources
    py_library rule //:python_environment
    filegroup rule //:resources
    go_library rule //go/sum:sum
    go_test rule //go/sum:sum_test
    py_library rule //shop:shop
    py_unittest_test rule //tests:test_cart
    npm_project rule //web:package
    filegroup rule //web:resources
    nodejs_sources rule //web:src
    npm_test rule //web:src_test
    nodejs_sources rule //web:web
    "
  `);
});

test("a build takes the sample vendor folder, and goes on from the sample `.rbs`", async () => {
  await using workspace = await builtWorkspace();
  await workspace.succeed(...BUILD);
  expect(await workspace.read(".rbs/bin/linux-amd64/copy/new.txt")).toBe("notes\n");
  expect(workspace.exists(".rbs/bin/linux-amd64/copy/old.txt")).toBe(false);
  expect(await workspace.read(".rbs/history/actions")).toContain(
    readFileSync(samplePath("built/state/history/actions"), "utf8"),
  );
});

test("the sample history explains its build", async () => {
  await using workspace = await builtWorkspace();
  const { stdout } = await workspace.succeed("explain", "--no-daemon", "//:copy");
  expect(stdout).toContain("it is the first build on record");
});

test("the sample cache answers an action and a download, and a newer layout beside it is left alone", async () => {
  await using workspace = await TestWorkspace.create({ "cache/v2/blobs/a": "newer" }, { cache: "empty" });
  cpSync(samplePath("cache"), workspace.path("cache"), { recursive: true });
  const store = new Store(workspace.path("cache"));
  const fetch = { env: {}, offline: true };
  const executor = new Executor({ store, bubblewrap: () => Promise.reject(new Error("nothing should run")) });
  executor.begin({ jobs: 1 });
  const result = await executor.execute(SAMPLE_ACTION, { sandbox: false, env: {}, fetch });
  await executor.close();
  expect(result).toMatchObject({ cached: true, outputs: [{ content: { digest: sha256("a\nb\n") } }] });
  const request = { urls: ["https://example.org/notes.txt"], sha256: [sha256("notes\n")], description: "notes" };
  expect(readFileSync((await store.downloads.file(request, fetch)).path, "utf8")).toBe("notes\n");

  await workspace.succeed({ env: { RBS_CACHE_DIR: workspace.path("cache") } }, "cache", "gc", "--max-size=0");
  expect(await workspace.read("cache/v2/blobs/a")).toBe("newer");
});

test("the sample cache's tree is trusted, and a merge of it keeps its name", async () => {
  await using workspace = await TestWorkspace.create({}, { cache: "empty" });
  cpSync(samplePath("cache"), workspace.path("cache"), { recursive: true });
  const { trees } = new Store(workspace.path("cache"));
  const tree = sha256("a sample tree");
  // git keeps neither times nor modes.
  for (const [file, mode] of Object.entries({ "bin/tool": 0o555, "notes.txt": 0o444 })) {
    utimesSync(join(trees.path(tree), file), new Date("2010-01-01"), new Date("2010-01-01"));
    chmodSync(join(trees.path(tree), file), mode);
  }
  await trees.ensure(tree, () => Promise.reject(new Error("the tree was made again")));
  expect(await trees.merge([{ path: "opt", content: { kind: "tree", tree, subpath: "bin" } }])).toBe(
    "53ab39a9682723dd873d0652189dcb392591e1363b638d3bd155e659839d2173",
  );
});

test("the sample `digests.log` is not believed of another file, and is continued in the same form", async () => {
  await using workspace = await builtWorkspace();
  const large = "b".repeat(300_000);
  await workspace.write("large/data", large);
  await workspace.write("large/BUILD.rbs", 'copy_file(name = "large", src = "data", out = "copy")');
  const digests = () => new LogMap<unknown[]>(workspace.path(".rbs/digests.log")).get("large/data");
  const signature = expect.stringMatching(/^\d+:\d+:300000:[\d.]+:[\d.]+$/);
  expect(digests()).toEqual([signature, sha256("a".repeat(300_000)), 300_000]);
  // A file that has only just been written is not recorded.
  await expect
    .poll(async () => (await workspace.succeed(...BUILD, "//large"), digests()))
    .toEqual([signature, sha256(large), 300_000]);
  expect(sha256(await workspace.read(".rbs/bin/linux-amd64/large/large/copy"))).toBe(sha256(large));
});

test("an export replaces what the sample's record lists, and refuses a record of another form", async () => {
  await using workspace = await copySample("exported", { cache: "empty" });
  const words = ["export", "--offline", "--no-sandbox", "--no-daemon", "//:new", "out"];
  const sample = await workspace.read("out/.rbs-export");
  const newer = sample.replace(/.*/, "# rbs export 2");
  await workspace.write("out/.rbs-export", newer);
  expect((await workspace.rbs(...words)).stderr).toContain("out` has files in it, and is not an earlier export");
  expect(await workspace.read("out/.rbs-export")).toBe(newer);

  await workspace.write("out/.rbs-export", sample);
  await workspace.succeed(...words);
  expect([workspace.exists("out/old"), workspace.exists("out/new")]).toEqual([false, true]);
});

test.each([
  ["rbs.lock", '{"version": 2, "toolchains": []}', ["sync", "--no-daemon", "--offline", "--no-sandbox", "--only=late"]],
  ["rbs-vendor/rbs-vendor.json", '{"version": 2}', BUILD],
  [".rbs/format", "2\n", ["clean"]],
  [".rbs/format", "2\n", BUILD],
])("a newer %s is refused by name and left untouched", async (file, text, words) => {
  await using workspace = await builtWorkspace();
  await workspace.write(file, text);
  const unpinned = 'http_file(name = "late", url = "%workspace%/BUILD.rbs")';
  await workspace.write("WORKSPACE.rbs", `${await workspace.read("WORKSPACE.rbs")}${unpinned}`);
  const outputs = await workspace.read(".rbs/outputs.log");
  const { status, stderr } = await workspace.rbs(...words);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${file}\` has format 2, but this RBS reads 1`)]);
  expect([await workspace.read(file), await workspace.read(".rbs/outputs.log")]).toEqual([text, outputs]);
});

test("a newer history is not misread", async () => {
  await using workspace = await builtWorkspace();
  const file = ".rbs/history/actions";
  await workspace.write(file, (await workspace.read(file)).replace("history 1", "history 2"));
  expect((await workspace.rbs("explain", "--no-daemon", "//:copy")).stdout).not.toContain("first build on record");
});
