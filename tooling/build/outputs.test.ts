import { readdir } from "node:fs/promises";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { call, genrule, mainOutput } from "./targets.js";

test.each(["--daemon", "--no-daemon"])("with %s, what a target no longer makes goes", async (flag) => {
  await using workspace = await TestWorkspace.create({
    "a/BUILD.rbs": genrule("b", "touch $(OUTS)", { outs: ["old.txt", "deep/old.txt"] }),
    "a/b/BUILD.rbs": genrule("inner", "touch $@"),
    "a/run.sh": "",
  });
  const folder = workspace.path(dirname((await workspace.json("build", flag)).targets[0]!.outputs[0]!));
  const after = async (build: string): Promise<string[]> => {
    await workspace.write("a/BUILD.rbs", build);
    await workspace.succeed("build", "//a:b", flag);
    return (await readdir(folder)).sort();
  };
  // The folder of `//a:b` also holds the outputs of the package `//a/b`.
  expect(await after(genrule("b", "touch $@", { outs: ["deep"] }))).toEqual(["deep", "inner"]);
  expect(await after(call("sh_binary", { name: "b", srcs: ["run.sh"] }))).toEqual([
    "b",
    "b.runfiles",
    "inner",
    "runfiles",
  ]);
  expect(await after(genrule("b", "touch $@"))).toEqual(["b.out", "inner"]);
  expect(await after(call("filegroup", { name: "b", srcs: ["run.sh"] }))).toEqual(["inner"]);
});

test.each(["--daemon", "--no-daemon"])("with %s, an aspect leaves a target's own outputs in place", async (flag) => {
  await using workspace = await TestWorkspace.create({
    "idle.rbs": "idle = aspect(implementation = lambda target, ctx: [])",
    "p/BUILD.rbs": call("sh_binary", { name: "greet", srcs: ["greet.sh"] }),
    "p/greet.sh": "echo hello",
  });
  const aspect = "--aspects=//:idle.rbs%idle";
  const folder = workspace.path(dirname((await workspace.json("build", flag)).targets[0]!.outputs[0]!));
  for (const flags of [[aspect], [aspect, "--output-groups=-default"]]) {
    await workspace.succeed("build", flag, ...flags);
    expect((await readdir(folder)).sort()).toEqual(["greet", "greet.runfiles", "runfiles"]);
  }
  await workspace.write("p/greet.sh", "echo again");
  await workspace.succeed("build", flag, aspect);
  expect((await workspace.succeed("run", flag, "//p:greet")).stdout).toBe("again\n");
});

test("what a program leaves in its working folder is moved aside, never lost", async () => {
  await using workspace = await TestWorkspace.create({
    "p/BUILD.rbs": call("sh_binary", { name: "save", srcs: ["save.sh"] }),
    "p/save.sh": 'ls . p; mkdir empty; echo "$1" > db; mkdir p/logs; echo "$1" > p/logs/last',
  });
  const first = await workspace.succeed("run", "//p:save", "one");
  const second = await workspace.succeed("run", "--no-daemon", "//p:save", "two");
  expect(second.stdout).toBe(first.stdout);
  expect(workspace.mask(second.stderr)).toContain(
    "moved to `.rbs/strays/PLATFORM/p/save/runfiles/_main/db`, and 1 more",
  );
  const kept = dirname(/`(.*?)`/.exec(second.stderr)![1]!);
  await workspace.write("p/BUILD.rbs", genrule("save", "touch $@"));
  expect((await workspace.succeed("build")).stderr).toContain("warning: what a program left");
  expect((await workspace.succeed("build")).stderr).not.toContain("warning");
  await workspace.succeed("clean");
  const paths = ["db", "p/logs/last", "db.1", "p/logs.1/last"];
  const texts = await Promise.all(paths.map((path) => workspace.read(`${kept}/${path}`)));
  expect(texts).toEqual(["one\n", "one\n", "two\n", "two\n"]);
});

test("a folder that only held an action's inputs is no output", async () => {
  await using workspace = await TestWorkspace.create({
    "p/BUILD.rbs": `native.define_rule(name = "mine", implementation = lambda ctx: ctx.actions.run_shell(command = "touch used/new; mkdir empty"))
mine(name = "x")`,
    "p/used/a.txt": "",
    "p/idle/deep/a.txt": "",
  });
  const folder = (await workspace.json("build")).targets[0]!.outputs[0]!;
  expect((await readdir(workspace.path(folder), { recursive: true })).sort()).toEqual(["empty", "used", "used/new"]);
});

test("two targets that need one path are an error only when built together", async () => {
  await using workspace = await TestWorkspace.create({
    "a/BUILD.rbs": genrule("b", "echo outer > $@", { outs: ["c/c.out"] }),
    "a/b/BUILD.rbs": genrule("c", "echo inner > $@"),
  });
  for (const flag of ["--daemon", "--daemon", "--no-daemon", "--no-daemon"]) {
    const { status, stderr } = await workspace.rbs("build", flag);
    expect([status, workspace.mask(stderr.slice(stderr.indexOf("error:"), stderr.indexOf("Build failed")))]).toEqual([
      1,
      `error: \`//a:b\` and \`//a/b:c\` both need \`.rbs/bin/PLATFORM/a/b/c/c.out\` for an output
  a/BUILD.rbs:1:1
  1 | genrule(name = "b", outs = ["c/c.out"], cmd = "echo outer > $@")
    | ^^^^^^^
hint: rename one of the targets or outputs
`,
    ]);
    expect(await mainOutput(workspace, await workspace.json("build", flag, "//a:b"))).toBe("outer\n");
    expect(await mainOutput(workspace, await workspace.json("build", flag, "//a/b:c"))).toBe("inner\n");
  }
});

test("names with spaces, quotes, `$`, dashes and any letters stay names", async () => {
  const names = [
    "a b",
    "it's",
    'say "hi"',
    "$HOME",
    "$(x)",
    "`id`",
    "-rf",
    "é日本🙂",
    "a;b&c",
    "[x]*?",
    "#1",
    "@at",
    "a=b",
    "~",
  ];
  await using workspace = await TestWorkspace.create(
    {
      ...Object.fromEntries(names.flatMap((name) => [name, `odd $dir/${name}`].map((path) => [path, `${name}\n`]))),
      "BUILD.rbs": `FILES = glob(["*"], exclude = ["*.rbs"])
genrule(name = "joined", srcs = FILES, outs = ["-all of them"], cmd = "cat $(SRCS) > $@")`,
      "odd $dir/BUILD.rbs": `FILES = glob(["*"], exclude = ["*.rbs"])
[genrule(name = "of " + f, srcs = [f], outs = ["copy " + f], cmd = "cp $< $@") for f in [n for n in FILES if ":" not in n]]
sh_binary(name = "it's a tool", srcs = ["sub/-t $x.sh"], data = FILES)
genrule(name = "used", tools = [":it's a tool"], outs = ["o"], cmd = "$(location :it's a tool) > $@")`,
      "odd $dir/sub/-t $x.sh": `cat "$RUNFILES_DIR"/_main/odd*/'$HOME'`,
    },
    { name: "my 'work' $space" },
  );
  for (const flag of ["--no-sandbox", "--sandbox"]) {
    const { targets, stderr } = await workspace.json("build", flag);
    const texts = await Promise.all(targets.map(({ outputs }) => workspace.read(outputs[0]!)));
    const byLabel = Object.fromEntries(targets.map(({ label }, index) => [label, texts[index]]));
    expect(byLabel, stderr).toMatchObject({
      "//:joined": names.toSorted().join("\n") + "\n",
      "//odd $dir:used": "$HOME\n",
      ...Object.fromEntries(
        names.filter((name) => name[0] !== "@").map((name) => [`//odd $dir:of ${name}`, `${name}\n`]),
      ),
    });
  }
  expect((await workspace.succeed({ cwd: "odd $dir" }, "run", ":it's a tool")).stdout).toBe("$HOME\n");
});

test("a genrule expands every variable", async () => {
  const variables = ["$(SRCS)", "$(OUTS)", "$(location :one)", "$(locations :both)", "$(execpath a.txt)"];
  variables.push("$(rootpath :one)", "$(rootpaths :both)", "$(RULEDIR)", "$(@D)", "$(MODE)", "$$((1 + 2))");
  variables.push("$(COMPILATION_MODE)");
  await using workspace = await TestWorkspace.create({
    "p/BUILD.rbs":
      genrule("one", "touch $@") +
      call("filegroup", { name: "both", srcs: ["a.txt", "b.txt"] }) +
      genrule("show", `(${variables.map((text) => `echo ${text}`).join("; ")}) | tee $(OUTS) > /dev/null`, {
        srcs: [":one", ":both", "a.txt"],
        outs: ["x", "sub/y"],
      }),
    "p/a.txt": "",
    "p/b.txt": "",
  });
  const result = await workspace.json("build", "//p:show", "--define=MODE=fast", "-c", "opt");
  expect(workspace.mask(await mainOutput(workspace, result))).toMatchInlineSnapshot(`
    ".rbs/bin/PLATFORM/p/one/one.out p/a.txt p/b.txt
    .rbs/bin/PLATFORM/p/show/x .rbs/bin/PLATFORM/p/show/sub/y
    .rbs/bin/PLATFORM/p/one/one.out
    p/a.txt p/b.txt
    p/a.txt
    p/one.out
    p/a.txt p/b.txt
    .rbs/bin/PLATFORM/p/show
    .rbs/bin/PLATFORM/p/show
    fast
    3
    opt
    "
  `);
  expect((await workspace.json("build", "//p:sub/y", "--define=MODE=fast", "-copt")).targets[0]!.outputs).toEqual([
    result.targets[0]!.outputs[1],
  ]);
});
