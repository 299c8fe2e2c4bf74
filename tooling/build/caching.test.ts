import { spawnSync } from "node:child_process";
import { appendFile, chmod, rename, stat, utimes } from "node:fs/promises";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { call, genrule, mainOutput } from "./targets.js";

const CHAIN = {
  "BUILD.rbs":
    genrule("count", "wc -l < $< > $@", { srcs: ["words.txt"] }) +
    genrule("report", "echo lines: $$(cat $<) > $@", { srcs: [":count"] }) +
    genrule("other", "echo other > $@"),
  "words.txt": "a\n",
};

test("an edit runs what reads it, and stops at an output that comes out the same", async () => {
  await using workspace = await TestWorkspace.create(CHAIN);
  const executed = async () => (await workspace.json("build")).executed;
  expect(await executed()).toEqual(["//:count", "//:other", "//:report"]);
  await utimes(workspace.path("words.txt"), 1, 1);
  await appendFile(workspace.path("BUILD.rbs"), "# a comment\n");
  expect(await executed()).toEqual([]);
  await workspace.write("words.txt", "b\n");
  expect(await workspace.json("build")).toMatchObject({ executed: ["//:count"], actions: { run: 1, cached: 2 } });
  await workspace.write("words.txt", "a\nb\n");
  expect(await executed()).toEqual(["//:count", "//:report"]);
  await workspace.write("words.txt", "a\n");
  expect(await workspace.json("build")).toMatchObject({ executed: [], actions: { run: 0, cached: 3 } });
});

test("checkouts share results, also when they build at once, and a moved one keeps them", async () => {
  await using first = await TestWorkspace.create(CHAIN);
  await using second = await TestWorkspace.create({ ...CHAIN, "words.txt": "a\nb\n" }, { cache: first });
  const runs = [first, first, second, second].map(async (workspace, index) =>
    mainOutput(workspace, await workspace.json("build", "//:report", index % 2 ? "--daemon" : "--no-daemon")),
  );
  expect(await Promise.all(runs)).toEqual(["lines: 1\n", "lines: 1\n", "lines: 2\n", "lines: 2\n"]);
  await second.write("words.txt", "a\n");
  expect((await second.json("build", "//:report")).actions).toMatchObject({ run: 0, cached: 2 });

  await second.succeed("shutdown");
  await rename(second.root, `${second.root} moved`);
  const moved = await second.json({ cwd: "../workspace moved" }, "build", "//:report", "--no-daemon");
  expect(moved).toMatchObject({ ok: true, executed: [] });
});

test("a failure is not cached, and the command that it prints repeats it", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": genrule("bad", "echo half > $@; cat $<; exit 3", { srcs: ["in.txt"] }),
    "in.txt": "the input\n",
  });
  for (const flag of ["--daemon", "--daemon", "--no-daemon", "--no-daemon"])
    expect(await workspace.json("build", flag)).toMatchObject({ status: 1, actions: { run: 1, failed: 1 } });
  expect(workspace.exists(".rbs/bin")).toBe(false);
  const command = /run: (.*)/.exec((await workspace.rbs("build")).stderr)![1]!;
  expect(spawnSync("sh", ["-c", command], { encoding: "utf8" })).toMatchObject({ status: 3, stdout: "the input\n" });
});

test("the first failure ends running actions, and `--keep-going` builds all that does not need it", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs":
      genrule("endless", "tail -f /dev/null", { tags: ["manual"] }) +
      genrule("bad", "false") +
      genrule("worse", "false; true") +
      genrule("after", "cp $< $@", { srcs: [":bad"] }) +
      genrule("good", "touch $@"),
  });
  const stopped = await workspace.json("build", "-j2", "//:endless", "//:after");
  expect(stopped).toMatchObject({ status: 1, errors: [{ code: "ACTION_FAILED" }], actions: { failed: 1 } });
  expect(await workspace.json("build", "-k")).toMatchObject({
    status: 1,
    executed: ["//:bad", "//:good", "//:worse"],
    targets: [{ label: "//:good" }],
    errors: [{}, {}],
  });
  expect(await workspace.json("build", "-k", "//absent/...", "//:good")).toMatchObject({
    status: 1,
    targets: [{ label: "//:good" }],
    errors: [{ code: "NO_SUCH_PACKAGE" }],
  });
  expect(await workspace.json("build", "-k", "//:good", "-@absent//...")).toMatchObject({
    status: 1,
    targets: [{ label: "//:good" }],
    errors: [{ message: expect.stringContaining("@absent") }],
  });
  for (const flag of ["--daemon", "--daemon", "--no-daemon"]) {
    const { stderr } = await workspace.succeed("build", flag, "//:good", "-//:bad", "-//:bda", "-//absent/...");
    expect(stderr.match(/(?<=warning: ).*(?= subtracts nothing)/g)).toEqual(["`-//:bda`", "`-//absent/...`"]);
  }
});

test("an edit that makes an action fail shows that failure", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": genrule("a", "grep ok $< > $@", { srcs: ["in"] }) + genrule("b", "cp $< $@", { srcs: [":a"] }),
    in: "ok",
  });
  await workspace.succeed("build");
  await workspace.write("in", "no");
  expect((await workspace.json("build")).errors).toMatchObject([{ code: "ACTION_FAILED" }]);
});

test("a result made without the sandbox never answers a build that wants it", async () => {
  await using workspace = await TestWorkspace.create({ "outside.txt": "seen\n" });
  await workspace.write("BUILD.rbs", genrule("peek", `cat '${workspace.path("outside.txt")}' > $@`));
  for (const flag of ["--daemon", "--no-daemon"]) {
    expect(await mainOutput(workspace, await workspace.json("build", "--no-sandbox", flag))).toBe("seen\n");
    expect(await workspace.json("build", flag)).toMatchObject({ status: 1, executed: ["//:peek"] });
  }
});

test("a new process says there is nothing to do only when that is so", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": `load(":word.rbs", "WORD")
genrule(name = "all_", srcs = glob(["in/**"]), outs = ["out"], cmd = "(echo %s; cat $(SRCS); find in -type f -perm -u+x) > $@" % WORD)`,
    "word.rbs": 'WORD = "one"',
    "in/a": "a\n",
    "spare/.keep": "",
  });
  const build = () => workspace.json("build", "--no-daemon");
  const output = (await build()).targets[0]!.outputs[0]!;
  const { atime, mtime } = await stat(workspace.path("in/a"));
  const changes: [() => Promise<unknown>, string][] = [
    [() => workspace.write("in/a", "b\n").then(() => utimes(workspace.path("in/a"), atime, mtime)), "one\nb\n"],
    [() => workspace.write("in/deep/c", "c\n"), "one\nb\nc\n"],
    [() => workspace.write("in/deep/BUILD.rbs", ""), "one\nb\n"],
    [() => workspace.write("word.rbs", 'WORD = "two"'), "two\nb\n"],
    [() => chmod(workspace.path("in/a"), 0o755), "two\nb\nin/a\n"],
    [() => workspace.write(output, "two\nB\nin/a\n"), "two\nb\nin/a\n"],
    [() => workspace.remove(dirname(output)), "two\nb\nin/a\n"],
    [() => workspace.write(".rbs/restart.bin", "damaged"), "two\nb\nin/a\n"],
  ];
  for (const [change, expected] of changes) {
    expect(await build()).toMatchObject({ ok: true, actions: { run: 0, cached: 1 } });
    expect(workspace.exists(".rbs/restart.bin")).toBe(true);
    await change();
    expect(await mainOutput(workspace, await build())).toBe(expected);
  }
  await workspace.write("spare/BUILD.rbs", call("filegroup", { name: "new" }));
  expect((await build()).targets).toHaveLength(2);
});
