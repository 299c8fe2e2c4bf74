import { chmodSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { BuildRequest, Explanation, Reason } from "../../packages/workspace/src/index.js";
import { TestWorkspace } from "../e2e/rig.js";
import { Project } from "./repository.js";

const RULES = `
def _check_impl(ctx):
    ctx.actions.write(ctx.outputs.executable, "#!/bin/sh\\n" + ctx.attr.script, is_executable = True)
    return [DefaultInfo(executable = ctx.outputs.executable, runfiles = ctx.runfiles(ctx.files.data)), RunEnvironmentInfo(inherited_environment = ["PASSWORD"])]

check_test = rule(implementation = _check_impl, test = True, attrs = {"script": attr.string(), "data": attr.label_list(allow_files = True)})

def _banner_impl(ctx):
    out = ctx.actions.declare_file("banner.txt")
    ctx.actions.write(out, ctx.file.read("banner.cfg").upper())
    return [DefaultInfo(files = depset([out]))]

banner = rule(implementation = _banner_impl)

def _tool_impl(ctx):
    out = ctx.actions.declare_file("tool.txt")
    ctx.actions.run_shell(command = "echo one > " + out.path, outputs = [out])
    return [DefaultInfo(files = depset([out]))]

tool = rule(implementation = _tool_impl)
`;

const BUILD = `load("//:rules.rbs", "banner", "check_test", "tool")
genrule(name = "a", srcs = glob(["src/*"]), outs = ["a.txt"], cmd = "cat $(SRCS) > $@")
genrule(name = "b", srcs = ["a"], outs = ["b.txt"], cmd = "cat $< > $@")
genrule(name = "c", srcs = ["b"], outs = ["c.txt"], cmd = "cat $< > $@")
alias(name = "short", actual = "a")
banner(name = "banner")
genrule(name = "page", srcs = ["banner"], outs = ["page.txt"], cmd = "cat $< > $@")
tool(name = "tool")
genrule(name = "flagged", outs = ["flagged.txt"], cmd = "echo $(token) > $@", tags = ["manual"])
genrule(name = "always", outs = ["always.txt"], cmd = "echo > $@", tags = ["no-cache", "manual"])
check_test(name = "test", data = ["data.txt", "a"], script = "grep -q good data.txt")
`;

const FILES = { "rules.rbs": RULES, "BUILD.rbs": BUILD, "src/one": "1", "banner.cfg": "hi", "data.txt": "good" };

function sentences(reasons: readonly Reason[] = []): string[] {
  return reasons.flatMap(({ text, causes = [] }) => [
    text.replace(/\.rbs\/bin\/[\w-]+\//, ""),
    ...causes.map((cause) => `< ${cause.text}${cause.via ? ` via ${cause.via.join(" ")}` : ""}`),
  ]);
}

async function why(project: Project, label: string): Promise<string[]> {
  const { actions } = await project.workspace.explain({ label });
  return actions.flatMap(({ ran }) => sentences(ran?.reasons));
}

async function rebuilt(project: Project, label: string, request: Partial<BuildRequest> = {}): Promise<string[]> {
  await project.run(label === "//:test" ? "test" : "build", { patterns: [label], ...request });
  return why(project, label);
}

test("names the source that changed, came, went or changed its mode, also behind generated files", async () => {
  await using project = await Project.create(FILES);
  const { files } = project;
  expect(await why(project, "//:c")).toEqual([]);
  expect(await rebuilt(project, "//:c")).toEqual(["it is the first build on record"]);

  await files.write("src/one", "11");
  await project.restart();
  const chain = ["`b/b.txt`, made by `//:b`, changed", "< `src/one` changed via //:a"];
  expect(await rebuilt(project, "//:c")).toEqual(chain);
  await project.restart();
  rmSync(files.path(".rbs/restart.bin"), { force: true });
  expect(await rebuilt(project, "//:c")).toEqual(chain);
  for (const label of ["//:a", ":short", "//:a.txt"]) expect(await why(project, label)).toEqual(["`src/one` changed"]);

  await files.write("src/two", "2");
  expect(await rebuilt(project, "//:a")).toEqual(["its command line changed", "`src/two` was added"]);
  chmodSync(files.path("src/two"), 0o755);
  expect(await rebuilt(project, "//:a")).toEqual(["`src/two` became executable"]);
  await files.remove("src/one");
  expect(await rebuilt(project, "//:a")).toEqual(["its command line changed", "`src/one` was removed"]);
});

test("names the BUILD file, the rule, the flag, and a file that a rule read", async () => {
  await using project = await Project.create(FILES);
  const { files } = project;
  await project.run("build", { patterns: ["//:page", "//:tool", "//:a"] });
  await files.write("banner.cfg", "bye");
  expect(await rebuilt(project, "//:page")).toEqual([
    "`banner/banner.txt`, made by `//:banner`, changed",
    "< `banner.cfg` changed",
  ]);
  await files.write("rules.rbs", RULES.replace("echo one", "echo two"));
  expect(await rebuilt(project, "//:tool")).toEqual(["`rules.rbs` changed", "its command line changed"]);

  await rebuilt(project, "//:flagged", { configuration: { defines: { token: "hunter1" } } });
  expect(await rebuilt(project, "//:flagged", { configuration: { defines: { token: "hunter2" } } })).toEqual([
    "the flag `--define token` changed",
    "its command line changed",
  ]);
  await files.write("BUILD.rbs", BUILD.replace("echo $(token)", "echo  $(token)"));
  expect(await rebuilt(project, "//:flagged", { configuration: { defines: { token: "hunter2" } } })).toEqual([
    "`BUILD.rbs` changed",
    "its command line changed",
  ]);
  expect(await files.read(".rbs/history/actions")).not.toContain("hunter");
});

test("says why a test ran", async () => {
  await using project = await Project.create(FILES);
  const again = (request: Partial<BuildRequest> = {}) => rebuilt(project, "//:test", request);
  await again();
  expect(await again({ env: { PASSWORD: "hunter2" } })).toEqual(["the variable `PASSWORD` was added"]);
  expect(await project.files.read(".rbs/history/actions")).not.toContain("hunter");
  await again();
  expect(await again({ testing: { run: { rerun: true } } })).toEqual(["`--no-cache-test-results` asked for a new run"]);
  await project.files.write("data.txt", "bad");
  expect(await again({ testing: { run: { attempts: [{ filter: [], count: 2 }] } } })).toEqual([
    "`data.txt` changed",
    "an attempt failed, and it was tried again",
  ]);
  expect(await again()).toEqual(["it failed last time, and a failure is not cached"]);
  expect(await again({ testing: { run: { args: ["-v"] } } })).toEqual([
    "the flag `--test-arg` was added",
    "its command line changed",
  ]);
});

test("tells a result from the cache, one that the cache lost, and one that is never kept", async () => {
  await using project = await Project.create(FILES);
  const { files } = project;
  await project.run("build", { patterns: ["//:a", "//:always"] });
  expect(await rebuilt(project, "//:always")).toEqual(["its result is never cached, as with the tag `no-cache`"]);

  await files.write("src/one", "other");
  await rebuilt(project, "//:a");
  await files.write("src/one", "1");
  await rebuilt(project, "//:a");
  const [action] = (await project.workspace.explain({ label: "//:a" })).actions;
  expect(sentences(action?.cached?.reasons)).toEqual(["`src/one` changed"]);

  await project.restart();
  for (const path of [`${files.cacheDirectory}/v1/actions.log`, files.path(".rbs/restart.bin")])
    rmSync(path, { force: true });
  expect(await rebuilt(project, "//:a")).toEqual(["nothing changed, but its result was no longer in the cache"]);
});

test("a record that is cut, damaged or of another format costs only reasons", async () => {
  await using project = await Project.create(FILES);
  const [actions, lastBuild] = ["actions", "last-build"].map((name) => project.files.path(`.rbs/history/${name}`));
  const spoilers = [
    (path: string) => truncateSync(path, statSync(path).size - 20),
    (path: string) => writeFileSync(path, readFileSync(path, "utf8").replaceAll("time", "\0\0\0\0")),
    (path: string) => writeFileSync(path, readFileSync(path, "utf8").replace(" 1 ", " 9 ")),
  ];
  await rebuilt(project, "//:a");
  for (const [round, spoil] of spoilers.entries()) {
    await project.restart();
    for (const path of [actions!, lastBuild!]) spoil(path);
    expect(await project.workspace.lastBuild({})).toEqual({ build: undefined });
    await project.files.write("src/one", `spoilt ${round}`);
    expect(await rebuilt(project, "//:a")).toEqual(["it is the first build on record"]);
  }
  await project.files.write("src/one", "mended");
  expect(await rebuilt(project, "//:a")).toEqual(["`src/one` changed"]);
});

test("the last build has a timeline, a critical path and tests, which outlast a no-op, a restart and a plain build", async () => {
  await using project = await Project.create(FILES);
  await project.run("test", { patterns: ["//:c", "//:test"] });
  await project.run("test", { patterns: ["//:c", "//:test"] });
  await project.restart();
  const { build } = await project.workspace.lastBuild({});
  const work = build!.spans.filter(({ kind }) => kind !== "fetch");
  expect(work.map(({ label, state }) => `${label} ${state}`).sort()).toEqual(
    ["//:a", "//:b", "//:c", "//:test"].map((label) => `${label} ran`),
  );
  const path = build!.criticalPath.map((index) => build!.spans[index]!.label).filter(Boolean);
  expect(["//:a //:b //:c", "//:a //:test"]).toContain(path.join(" "));
  expect(build!.tests).toMatchObject([{ label: "//:test", status: "passed", log: ".rbs/testlogs/test/test.log" }]);

  await project.run("build", { patterns: ["//:tool"] });
  await project.restart();
  expect(await project.workspace.lastBuild({})).toMatchObject({
    build: { command: "build", tests: [] },
    tested: { time: build!.time, tests: build!.tests },
  });
});

test("the command prints reasons with or without a daemon, and refuses what is not one target", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  await workspace.succeed("build", "//:c", "--no-daemon");
  await workspace.write("src/one", "11");
  await workspace.succeed("build", "//:c");
  const { stdout } = await workspace.succeed("explain", "//:c", "--no-daemon");
  expect(workspace.mask(stdout).replace(/\d{4}-\S+ \S+/, "DATE")).toMatchInlineSnapshot(`
    "//:c: genrule
      last ran at DATE for TIME, because
        - \`.rbs/bin/PLATFORM/b/b.txt\`, made by \`//:b\`, changed
            since \`src/one\` changed, by way of //:a
    "
  `);
  expect((await workspace.json<Explanation>("explain", ":a")).actions).toMatchObject([
    { label: "//:a", ran: { ok: true, reasons: [{ kind: "file", name: "src/one", change: "changed" }] } },
  ]);
  expect((await workspace.succeed("explain", "//:tool")).stdout).toContain("//:tool has not run here");
  expect((await workspace.json("explain", "//:tol")).errors).toMatchObject([{ code: "NO_SUCH_TARGET" }]);
  expect((await workspace.json("explain", "//...")).errors).toMatchObject([{ code: "INVALID_PATTERN" }]);
});
