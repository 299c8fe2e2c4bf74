import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { pathsUnder } from "../build/random-workspace.js";
import { call, genrule, mainOutput } from "../build/targets.js";
import { addHeldAction } from "../daemon/held-action.js";
import { sha256, tarGzOf } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";

interface Report {
  readonly bytes: number;
  readonly bytesInUse: number;
  readonly maxBytes: number | null;
  readonly kinds: Record<string, { entries: number; bytes: number }>;
  readonly removed: { entries: number; bytes: number };
}

const tags = ["no-sandbox"];
/** Its output takes a megabyte. */
const large = (name: string): string => genrule(name, `echo ${name} > $@; head -c 1000000 /dev/zero >> $@`, { tags });

async function archiveFiles(): Promise<Record<string, string | Buffer>> {
  const archive = await tarGzOf({ "data.txt": "from the archive" });
  return {
    "archive.tgz": archive,
    "WORKSPACE.rbs": call("http_archive", {
      name: "archive",
      url: "%workspace%/archive.tgz",
      sha256: sha256(archive),
      build_file_content: 'exports_files(["data.txt"])',
    }),
  };
}

test.for(["a warm daemon", "a restart record"])("a build that %s answers counts as use", async (answerer) => {
  await using first = await TestWorkspace.create({ "BUILD.rbs": large("a") }, { cache: "empty" });
  await using second = await TestWorkspace.create({ "BUILD.rbs": large("b") }, { cache: first });
  const flag = answerer === "a warm daemon" ? "--daemon" : "--no-daemon";
  await first.succeed("build", flag);
  await second.succeed("build", "--no-daemon");
  await first.succeed("build", flag);
  await first.succeed("shutdown");

  const { kinds } = await first.json<Report>("cache", "gc", "--max-size=1.5MB");
  expect([kinds.content!.entries, kinds.results!.entries]).toEqual([1, 1]);
  await second.write("BUILD.rbs", large("a") + large("b"));
  expect((await second.json("build", "--no-daemon")).executed).toEqual(["//:b"]);
});

test("an idle daemon keeps the cache within its limit, and builds on after that", async () => {
  const files = {
    "BUILD.rbs": ["a", "b", "c"].map(large).join("") + genrule("d", "head -1 $< > $@", { srcs: [":a"], tags }),
  };
  await using workspace = await TestWorkspace.create(files, { cache: "empty" });
  writeFileSync(join(workspace.cacheDirectory, "max-size"), "1.5 MB\r\n");
  await workspace.succeed("build", "//:a");
  await workspace.succeed("build", "//:b", "//:c");
  const blobs = join(workspace.cacheDirectory, "v1/blobs");
  const stored = () => readdirSync(blobs).flatMap((shard) => readdirSync(join(blobs, shard)));
  await expect.poll(() => stored().length).toBe(1);
  expect(await mainOutput(workspace, await workspace.json("build", "//:d"))).toBe("a\n");
});

test("what a running build has made and a running program reads stays, whatever the limit", async () => {
  await using workspace = await TestWorkspace.create(
    {
      ...(await archiveFiles()),
      "BUILD.rbs": call("sh_binary", { name: "p", srcs: ["p.sh"], data: ["@archive//:data.txt"] }) + large("a"),
      "p.sh": "#!/bin/sh\necho started; read -r line; cat ../archive/data.txt",
    },
    { cache: "empty" },
  );
  const collect = () => workspace.json<Report>({ cwd: "/" }, "cache", "gc", "--max-size=0");
  const program = workspace.spawn("run", "--no-daemon", "//:p");
  await program.printed("started");
  const held = await addHeldAction(workspace);
  await workspace.write(
    "held/BUILD.rbs",
    (await workspace.read("held/BUILD.rbs")).replace("outs", 'srcs = ["//:a"], outs'),
  );
  const build = workspace.json("build", "--no-daemon", "//held");
  await held.started();
  const during = await collect();
  expect(during.kinds.trees!.entries).toBe(1);
  expect(during.bytesInUse).toBeGreaterThan(1e6);

  await held.release("done");
  expect(await mainOutput(workspace, await build)).toBe("done");
  program.child.stdin.end("\n");
  expect(await program.finished).toMatchObject({ status: 0, stdout: "started\nfrom the archive" });
});

test("a cache folder that holds someone's own files loses none of them", async () => {
  await using workspace = await TestWorkspace.create(
    { ...(await archiveFiles()), "BUILD.rbs": large("a") },
    { cache: "empty" },
  );
  const folders = ["", "v0/trees", "v1", "v1/trees", "v1/blobs/ab", "v1/scratch", "v1/failures", "v1/leases", "v1/git"];
  const own = [...folders.map((folder) => join(folder, "notes.txt")), `v2/trees/${"a".repeat(64)}`];
  for (const path of own.map((one) => join(workspace.cacheDirectory, one))) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, "mine");
  }
  await workspace.succeed("build", "--no-daemon", "//:a", "@archive//:data.txt");
  const { stdout } = await workspace.succeed({ cwd: "/" }, "cache", "info");
  expect(workspace.mask(stdout).replace(/ +[\d.]+ [kM]B/g, " SIZE")).toMatchInlineSnapshot(`
    "Folder:  CACHE
    Size: SIZE
    In use: SIZE
    Limit:   20.00 GB

      Downloads                        1 SIZE
      Toolchains and packages          1 SIZE
      Outputs                          1 SIZE
      Action results                   1 SIZE
      Scratch files                    1 SIZE
    "
  `);

  expect(await workspace.json<Report>("cache", "gc", "--max-size=0", "--dry-run")).toMatchObject({ bytes: 0 });
  expect((await workspace.succeed("cache", "gc", "--max-size=0")).stdout).toMatch(
    /^Removed \d items \([\d.]+ [kM]B\), leaving 0 kB/,
  );
  for (const path of own) expect(statSync(join(workspace.cacheDirectory, path)).size).toBe(4);
  expect(await workspace.rbs({ env: { RBS_CACHE_MAX_SIZE: "lots" } }, "cache", "info")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("RBS_CACHE_MAX_SIZE is `lots`, which is not a size"),
  });
});

test("a build mends a whole chain of outputs whose stored copies are all damaged", async () => {
  const links = Array.from({ length: 8 }, (_, index) =>
    genrule(`t${index}`, "cat $< > $@; echo x >> $@", { srcs: [index > 0 ? `:t${index - 1}` : "in"], tags }),
  );
  await using workspace = await TestWorkspace.create({ "BUILD.rbs": links.join(""), in: "" }, { cache: "empty" });
  await workspace.succeed("build", "--no-daemon", "//:t7");
  const blobs = join(workspace.cacheDirectory, "v1/blobs");
  for (const path of pathsUnder(blobs, ".").map((one) => join(blobs, one))) {
    const facts = statSync(path);
    if (!facts.isFile()) continue;
    rmSync(path);
    writeFileSync(path, Buffer.alloc(facts.size));
  }
  await workspace.remove(".rbs");
  expect(await mainOutput(workspace, await workspace.json("build", "--no-daemon", "//:t7"))).toBe("x\n".repeat(8));
});
