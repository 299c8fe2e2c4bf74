import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, test } from "vitest";
import type { QueryResult } from "../../packages/workspace/src/api.js";
import { TestWorkspace } from "../e2e/rig.js";

const group = (name: string, ...srcs: string[]): string =>
  `filegroup(name = "${name}", srcs = ${JSON.stringify(srcs)})\n`;

async function ask(workspace: TestWorkspace, ...words: string[]) {
  const { targets, errors, status, stderr } = await workspace.json<QueryResult>("query", ...words);
  const places = errors.map(({ location }) => `${location?.file}:${location?.line}`);
  return { labels: targets.map(({ label }) => label), places, status, stderr };
}

test("a mistake fails only the queries that come to it, and `--keep-going` gives the rest", async () => {
  await using workspace = await TestWorkspace.create({
    "a/BUILD.rbs":
      group("good", "x.txt") + group("typo", ":godo", ":good", "//broken") + group("lost", "@nowhere//:x", "z.txt"),
    "a/x.txt": "",
    "a/y.txt": "",
    "broken/BUILD.rbs": "filegroup(",
  });
  expect(await ask(workspace, "deps(//a:good)")).toMatchObject({ labels: ["//a:good", "//a:x.txt"], status: 0 });
  expect((await workspace.succeed("query", "owner(a/x.txt a/y.txt a/z.txt)")).stdout).toBe("//a:good\n//a:lost\n");
  expect((await workspace.succeed("query", "//...", "-//broken/...")).stdout).toBe("//a:good\n//a:lost\n//a:typo\n");
  expect(await ask(workspace, "deps(//a:typo)")).toMatchObject({
    labels: [],
    places: ["a/BUILD.rbs:2", "broken/BUILD.rbs:1"],
    stderr: expect.stringContaining("did you mean `//a:good`?"),
    status: 1,
  });
  expect(await ask(workspace, "-k", "deps(//... + //a:absent)")).toMatchObject({
    labels: ["//a:good", "//a:lost", "//a:typo", "//a:x.txt"],
    places: ["broken/BUILD.rbs:1", "undefined:undefined", "a/BUILD.rbs:3", "a/BUILD.rbs:2"],
    status: 1,
  });
  expect(await workspace.rbs("query", "-k", "//a:good", "//a/...:x")).toMatchObject({ status: 2 });

  await workspace.write("broken/BUILD.rbs", group("broken"));
  await workspace.write("a/godo", "");
  await workspace.remove("a/x.txt");
  expect(await ask(workspace, "-k", "deps(//a:typo)")).toMatchObject({
    labels: ["//a:godo", "//a:good", "//a:typo", "//broken:broken"],
    places: ["a/BUILD.rbs:1"],
  });
});

test("a ring 10,000 targets long neither hangs nor overflows", async () => {
  await using workspace = await TestWorkspace.create({
    "a/BUILD.rbs": '[filegroup(name = "t%d" % i, srcs = ["//b:t%d" % i]) for i in range(5000)]',
    "b/BUILD.rbs": '[filegroup(name = "t%d" % i, srcs = ["//a:t%d" % ((i + 1) % 5000)]) for i in range(5000)]',
    "s/BUILD.rbs": `[test_suite(name = "s%d" % i, tests = [":s%d" % ((i + 1) % 10000), ":t"]) for i in range(10000)]
sh_test(name = "t", srcs = ["t.sh"])`,
  });
  for (const expression of ["deps(//a:t7)", "rdeps(//a:t0, //b:t9)", "somepath(//b:t0, //a:t0)"])
    expect((await workspace.succeed("query", expression)).stdout.trimEnd().split("\n").length).toBe(10_000);
  expect((await workspace.succeed("query", "tests(//s:all)")).stdout).toBe("//s:t\n");
});

test("an edge fetches no download, and is followed into one that is on this machine", async () => {
  await using source = await TestWorkspace.create({ "BUILD.rbs": group("kit", "part.txt"), "part.txt": "" });
  const archive = execFileSync("tar", ["-cz", "BUILD.rbs", "part.txt"], { cwd: source.root });
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url!);
    response.end(archive);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    await using workspace = await TestWorkspace.create(
      {
        "WORKSPACE.rbs": `http_archive(name = "kit", url = "${origin}/kit.tar.gz")
http_file(name = "tool", url = "${origin}/tool", executable = True)
conda_tool(name = "jq")`,
        "BUILD.rbs": group("app", "@kit", "@tool", "@jq"),
      },
      { cache: "empty" },
    );
    const kinds = (expression: string) =>
      workspace.succeed("query", "--output=label_kind", `filter('@(kit|tool)', ${expression})`);
    expect(await kinds("deps(//:app)")).toMatchObject({
      stdout: "unfetched target @kit//:kit\nunfetched target @tool//:tool\n",
      stderr: expect.stringContaining("`@kit` is not on this machine"),
    });
    expect(requests).toEqual([]);
    const entered = "filegroup rule @kit//:kit\nsource file @kit//:part.txt\nunfetched target @tool//:tool\n";
    expect((await kinds("deps(//:app) + @kit")).stdout).toBe(entered);
    expect((await kinds("deps(//:app)")).stdout).toBe(entered);
    expect(requests).toEqual(["/kit.tar.gz"]);
  } finally {
    server.close();
  }
});

test("a condition that needs an action is an error, not an empty answer", async () => {
  await using workspace = await TestWorkspace.create({
    "probe.rbs": `def _impl(ctx):
    ctx.actions.run_shell(command = "echo yes > answer", outputs = ["answer"])
    return [ConditionInfo(matches = ctx.file.read("answer") == "yes", settings = [])]

native.define_rule(name = "probe", implementation = _impl)`,
    "BUILD.rbs": `load(":probe.rbs", "probe")
probe(name = "probe")
filegroup(name = "a", srcs = select({":probe": [], "//conditions:default": []}))`,
  });
  expect((await workspace.succeed("query", "deps(//:a)")).stdout).toBe("//:a\n//:probe\n");
  expect(await workspace.json("query", "deps(//:a)", "--define=x=1")).toMatchObject({
    status: 1,
    errors: [{ code: "NEEDS_BUILD" }],
  });
});

test("`--noimplicit_deps` leaves out a rule's own tools, and results print as packages or places", async () => {
  await using workspace = await TestWorkspace.create({
    "tools/BUILD.rbs": group("tool"),
    "app/BUILD.rbs": `${group("part")}custom = rule(lambda ctx: [], attrs = {"dep": attr.label(), "_tool": attr.label(default = "//tools:tool")})
custom(name = "app", dep = ":part")`,
  });
  const printed = async (...flags: string[]) => (await workspace.succeed("query", "deps(//app)", ...flags)).stdout;
  expect(await printed("--output=package")).toBe("app\ntools\n");
  expect(await printed("--noimplicit_deps", "--output=location")).toBe(
    "app/BUILD.rbs:3:1: custom rule //app:app\napp/BUILD.rbs:1:1: filegroup rule //app:part\n",
  );
});
