import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { COMMANDS } from "../../apps/cli/src/commands/table.js";
import { CLI, type RunOptions, TestWorkspace } from "../e2e/rig.js";
import { systemProgram } from "../e2e/system-program.js";

const ZSH = systemProgram("zsh");
const SHELLS = { bash: systemProgram("bash"), zsh: ZSH, fish: systemProgram("fish") };
const ODD = "odd $(touch pwned) `id` it's;a&b!";

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create({
    ".rbsrc": "build:release -c opt\n",
    "app/run.sh": "#!/bin/sh\n",
    "app/BUILD.rbs": `
sh_binary(name = "server", srcs = ["run.sh"])
sh_test(name = "smoke", srcs = ["run.sh"])
test_suite(name = "suite", tests = [":smoke", "//libs/db:check"])
filegroup(name = "sources", srcs = ["run.sh"])
alias(name = "start", actual = ":server")
alias(name = "stuff", actual = ":sources")
genrule(name = "script", outs = ["script.sh"], cmd = "", executable = True)`,
    "libs/db/BUILD.rbs": 'sh_test(name = "check", srcs = ["//app:run.sh"])\nfilegroup(name = "db")',
    "libs/docs/README.md": "",
    "weird/BUILD.rbs": `filegroup(name = ${JSON.stringify(ODD)})`,
    "broken/BUILD.rbs": "print('noise')\nfilegroup(",
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

async function offered(line: string, options: RunOptions = {}): Promise<string[]> {
  const { stdout, stderr } = await workspace.succeed(options, "completion", "fish", "--", line);
  expect(stderr).toBe("");
  return stdout.match(/(?<=\n)[^\t\n]+/g) ?? [];
}

test("every command of the table is offered", async () => {
  const first = new Set(COMMANDS.map(({ name }) => name.split(" ")[0]));
  expect(await offered("rbs --offline ")).toEqual([...first]);
});

test.each([
  ["rbs pip ", ["compile", "hash"]],
  ["rbs test --test_out", ["--test_output"]],
  ["rbs build --config ", ["release"]],
  ["rbs build //libs/", ["//libs/db:", "//libs/..."]],
  ["rbs build //... -//li", ["-//libs/"]],
  ["rbs test //app:", ["//app:smoke", "//app:suite", "//app:all"]],
  ["rbs run //app:", ["//app:script", "//app:server", "//app:smoke", "//app:start"]],
  ["rbs -C libs test d", ["db:check"]],
  ["rbs query 'deps(//app:se", ["deps(//app:server"]],
  ["rbs build //broken:", []],
])("%s", async (line, expected) => {
  expect(await offered(line)).toEqual(expected);
});

test("a label may start from the current folder", async () => {
  expect(await offered("rbs build :so", { cwd: "app" })).toEqual([":sources"]);
});

test("outside a workspace it offers no label, and says nothing", async () => {
  expect(await offered("rbs build //", { cwd: ".." })).toEqual([]);
});

test("an unknown shell is a mistake on the command line", async () => {
  const { status, stderr } = await workspace.rbs("completion", "bsah");
  expect([status, stderr]).toEqual([2, expect.stringContaining("did you mean `bash`")]);
});

test("`executables` selects programs, and no tests", async () => {
  expect((await workspace.succeed("query", "executables(//app:all)")).stdout).toBe("//app:server\n");
});

describe.each(["bash", "zsh", "fish"] as const)("%s", (name) => {
  test.skipIf(!SHELLS[name] || !ZSH)("Tab completes the line, and odd characters stay text", async () => {
    const lines = [
      ["rbs bui", "build"],
      ["rbs build --compilation-mode=o", "build", "--compilation-mode=opt"],
      ["rbs test //li\td", "test", "//libs/db:check"],
      ["rbs build //weird:", "build", `//weird:${ODD}`],
      ["rbs build '//weird:odd $", "build", `//weird:${ODD}`],
      ["rbs eval app/ru", "eval", "app/run.sh"],
    ];
    const record = `${name}.typed`;
    // It completes as the real one does, and notes any other command line.
    await workspace.write(
      `../${name}/rbs`,
      `#!/bin/sh
[ "$1" = completion ] && exec '${process.execPath}' '${CLI}' "$@"
{ printf '%s|' "$@"; echo; } >> ../${record}`,
    );
    await workspace.write(
      `../${name}/setup`,
      name === "fish"
        ? "set fish_autosuggestion_enabled 0; rbs completion fish | source; function mark --on-event fish_prompt; echo @ready@; end"
        : `${name === "zsh" ? "autoload -Uz compinit; compinit -u; " : ""}eval "$(rbs completion ${name})"; precmd() { echo @ready@; }; PROMPT_COMMAND=precmd`,
    );
    const home = workspace.path(`../${name}`);
    const env = { ...workspace.env, HOME: home, PATH: `${home}:${process.env.PATH}`, SETUP: `${home}/setup` };
    const script = `${import.meta.dirname}/press-tab.zsh`;
    const { stdout: screen } = await promisify(execFile)(
      ZSH!,
      [script, SHELLS[name]!, ...lines.map(([keys]) => keys!)],
      {
        cwd: workspace.root,
        env: { ...env, TERM: "xterm", XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, ZDOTDIR: home },
      },
    );
    const expected = lines.map(([, ...words]) => `${words.join("|")}|\n`).join("");
    expect(await workspace.read(`../${record}`), screen).toBe(expected);
    expect(workspace.exists("pwned")).toBe(false);
  });
});
