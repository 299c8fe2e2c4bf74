import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { isRunning, TestWorkspace } from "../e2e/rig.js";
import { BIN, built, complaint, executed } from "./workspace.js";

const RULES = `load("@rbs//core:stamp.rbs", "stamp_attribute", "status_files")

def _about_impl(ctx):
    out = ctx.actions.declare_file("about.txt")
    inputs = ctx.files.srcs + status_files(ctx)
    ctx.actions.run_shell(command = 'out=$1; shift; cat "$@" > "$out"', arguments = [out] + inputs, inputs = inputs, outputs = [out])
    return [DefaultInfo(files = depset([out]))]

about = rule(implementation = _about_impl, attrs = {"srcs": attr.label_list(allow_files = True), "stamp": stamp_attribute(-1, "")})

_OPTION = "//command_line_option:stamp"
_flip = transition(implementation = lambda settings, attr: {_OPTION: not settings[_OPTION]}, inputs = [_OPTION], outputs = [_OPTION])
flipped = rule(implementation = lambda ctx: [DefaultInfo(files = depset(ctx.files.src))], attrs = {"src": attr.label(cfg = _flip)})

def _label_impl(ctx):
    ctx.file.write("label.txt", ctx.file.read(ctx.info_file).splitlines()[0])

native.define_rule(name = "label", implementation = _label_impl, attrs = {})
`;

const BUILD = `load(":rules.rbs", "about", "flipped")
flipped(name = "flipped", src = ":seen")
about(name = "flag", srcs = ["note.txt"])
about(name = "never", srcs = ["note.txt"], stamp = 0)
about(name = "always", srcs = ["note.txt"], stamp = 1)
genrule(name = "after", srcs = [":flag"], outs = ["after.txt"], cmd = "cp $< $@")
genrule(name = "tooled", tools = [":flag"], outs = ["tooled.txt"], cmd = "cp $(location :flag) $@")
genrule(name = "shell", stamp = 1, outs = ["shell.txt"], cmd = "grep -h -e TICK -e LABEL bazel-out/*-status.txt > $@")
config_setting(name = "stamped", values = {"stamp": "1"})
write_file(name = "seen", out = "seen.txt", content = select({":stamped": ["yes"], "//conditions:default": ["no"]}))
label(name = "label")
`;

const STATUS = `#!/bin/sh
echo run >> runs.log
printf 'STABLE_COMMIT %s\\r\\n\\nTICK %s and more\\nBUILD_HOST builder\\n' "$COMMIT" "$(wc -l < runs.log)"
`;

const COMMAND = "--workspace_status_command=./status.sh";
const FILES = { "rules.rbs": RULES, "BUILD.rbs": BUILD, "status.sh": STATUS, "note.txt": "note\n" };
const env = { COMMIT: "c1", USER: "someone", SOURCE_DATE_EPOCH: undefined };

describe("stamping", () => {
  let workspace: TestWorkspace;
  beforeAll(async () => void (workspace = await TestWorkspace.create(FILES, { env })));
  afterAll(() => workspace[Symbol.asyncDispose]());

  test("an unstamped build holds no status, and never runs the command", async () => {
    await executed(workspace, "build", "//:after", "//:seen", COMMAND, "--embed_label=x", "--stamp", "--nostamp");
    expect(await workspace.read(`${BIN}/after/after.txt`)).toBe("note\n");
    expect(await workspace.read(`${BIN}/seen/seen.txt`)).toBe("no");
    expect(workspace.exists("runs.log")).toBe(false);
  });

  test("--stamp reaches the targets that ask for it, but not tools", async () => {
    const options = { env: { SOURCE_DATE_EPOCH: "86461" } };
    await executed(workspace, options, "build", "//...", "--stamp", COMMAND, "--embed_label=v 1");
    expect(await workspace.read(`${BIN}/flag/about.txt`)).toBe(
      "note\nBUILD_EMBED_LABEL v 1\nBUILD_HOST builder\nBUILD_USER someone\nSTABLE_COMMIT c1\n" +
        "BUILD_TIMESTAMP 86461\nFORMATTED_DATE 1970 Jan 02 00 01 01 Fri\nTICK 1 and more\n",
    );
    expect(await workspace.read(`${BIN}/never/about.txt`)).toBe("note\n");
    expect(await workspace.read(`${BIN}/tooled/tooled.txt`)).toBe("note\n");
    expect(await workspace.read(`${BIN}/shell/shell.txt`)).toBe("BUILD_EMBED_LABEL v 1\nTICK 1 and more\n");
    expect(await workspace.read(`${BIN}/label/label.txt`)).toBe("BUILD_EMBED_LABEL v 1");
    expect(await workspace.read(`${BIN}/seen/seen.txt`)).toBe("yes");
    expect(await built(workspace, "//:flipped", "--stamp")).toBe("no");
    expect(await workspace.read("runs.log")).toBe("run\n");
  });

  test("stamp = 1 needs no flag, and a new SOURCE_DATE_EPOCH stamps again", async () => {
    for (const epoch of ["5", "6"]) {
      await executed(workspace, { env: { SOURCE_DATE_EPOCH: epoch } }, "build", "//:always");
      expect(await workspace.read(`${BIN}/always/about.txt`)).toContain(`BUILD_TIMESTAMP ${epoch}\n`);
    }
  });

  test("mistakes say what is wrong, and leave nothing behind", async () => {
    const withCommand = (text: string) =>
      complaint(workspace, "build", "//:always", `--workspace_status_command=${text}`);
    expect(await withCommand("echo no repository >&2; exit 3")).toMatch(/failed: exit status 3[^]*no repository/);
    expect(await withCommand("status.sh")).toContain("such as `./status.sh`");
    expect(await withCommand("yes")).toContain("it printed more than 1 MB");
    expect(await complaint(workspace, { env: { SOURCE_DATE_EPOCH: "soon" } }, "build", "//:always")).toContain(
      "`SOURCE_DATE_EPOCH` cannot be `soon`",
    );
    expect((await workspace.rbs("build", "//:always", "--embed_label=a\nSTABLE_X b")).status).toBe(2);
    expect(await built(workspace, "//:always")).toContain("BUILD_EMBED_LABEL \n");
  });

  test("an interrupt ends the command", async () => {
    const hanging = "--workspace_status_command=echo $$ > pid.tmp; mv pid.tmp pid; exec sleep 600";
    const build = workspace.spawn("build", "//:always", hanging);
    await expect.poll(() => workspace.exists("pid"), { timeout: 60_000 }).toBe(true);
    build.kill("SIGINT");
    expect((await build.finished).status).toBe(130);
    const pid = Number(await workspace.read("pid"));
    await expect.poll(() => isRunning(pid), { timeout: 60_000 }).toBe(false);
  });

  test.each(["a daemon", "a restart", "no daemon"])("with %s, only stable keys and inputs rebuild", async (mode) => {
    const build = async (commit: string) => {
      if (mode === "a restart") await workspace.succeed("shutdown");
      const flags = ["--stamp", COMMAND, ...(mode === "no daemon" ? ["--no-daemon"] : [])];
      return executed(workspace, { env: { COMMIT: `${mode} ${commit}` } }, "build", "//:after", "//:never", ...flags);
    };
    const output = () => workspace.read(`${BIN}/after/after.txt`);
    await build("1");
    const first = await output();
    expect(await build("1")).toEqual([]);
    expect(await output()).toBe(first);
    expect(await build("2")).toEqual(["//:after", "//:flag"]);
    expect(await output()).toContain(`STABLE_COMMIT ${mode} 2\n`);

    await workspace.write("note.txt", `${mode}\n`);
    await build("2");
    const runs = (await workspace.read("runs.log")).split("\n").length - 1;
    expect(await output()).toContain(`TICK ${runs} and more`);
  });
});
