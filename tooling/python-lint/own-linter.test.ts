import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { failuresIn } from "./tools.js";

const FILES = {
  "tools/shout.sh": `#!/bin/sh
mode=$1; shift
for file; do
  tr a-z A-Z <"$file" >"$TMPDIR/loud"
  if [ "$mode" = fix ]; then cat "$TMPDIR/loud" >"$file"; else cmp -s "$TMPDIR/loud" "$file" || { echo "$file is quiet"; exit 1; }; fi
done
`,
  "tools/shout.rbs": `load("@rbs//core:lint.rbs", "lint_command", "linter")
shout_aspect, shout_test, shout_fixer, _ShoutInfo = linter(
    name = "shout",
    group = "shout",
    roles = ["format"],
    extensions = ["txt"],
    providers = [],
    config = Label("//tools:config"),
    attrs = {"_shout": attr.label(default = "//tools:shout", executable = True, cfg = "exec")},
    command = lambda ctx, job: lint_command(ctx.attr._shout, lambda _: ["check"] + job.srcs, lambda _: ["fix"] + job.srcs),
)`,
  "tools/BUILD.rbs": `load(":shout.rbs", "shout_fixer")
sh_binary(name = "shout", srcs = ["shout.sh"])
filegroup(name = "none")
label_flag(name = "config", build_setting_default = ":none")
alias(name = "config_too", actual = ":config")
shout_fixer(name = "fix", aspect = "//tools:shout.rbs%shout_aspect")`,
  "notes/BUILD.rbs": `load("//tools:shout.rbs", "shout_test")
filegroup(name = "notes", srcs = ["a.txt", "b.md"])
filegroup(name = "exempt", srcs = ["c.txt"], tags = ["no-shout"])
filegroup(name = "manual", srcs = ["d.txt"], tags = ["manual"])
shout_test(name = "test", target = ":notes")`,
  "notes/a.txt": "hello\n",
  "notes/b.md": "hello\n",
  "notes/c.txt": "hello\n",
  "notes/d.txt": "hello\n",
};

test("`linter` gives any program an aspect, a test and a fix program", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  const checks = ["--aspects=//tools:shout.rbs%shout_aspect", "--output_groups=shout_checks"];
  const { stderr } = await workspace.rbs("build", "-k", "--//tools:config_too=//notes:b.md", ...checks);
  expect(failuresIn(stderr), stderr).toEqual(["//notes:notes shout"]);
  expect(stderr).toContain("notes/a.txt is quiet");
  const failed = await workspace.rbs("test", "//notes:test");
  expect(failed.status, failed.stderr).toBe(3);

  const { stdout } = await workspace.succeed("run", "--offline", "//tools:fix");
  expect(stdout.trim().split("\n").sort()).toEqual(["rewrote notes/a.txt", "rewrote notes/d.txt"]);
  expect(await workspace.read("notes/a.txt")).toBe("HELLO\n");
  await workspace.succeed("test", "//...", ...checks);
});

test("--ignore-all-rc-files leaves the rc files unread", async () => {
  await using workspace = await TestWorkspace.create({ ".rbsrc": "build --no-such-flag\n", "BUILD.rbs": "" });
  await workspace.succeed("build", "--no-daemon", "--ignore_all_rc_files");
  const { status, stderr } = await workspace.rbs("build", "--ignore-all-rc-files", "--config=ci");
  expect([status, stderr]).toEqual([2, expect.stringContaining("`--config` names a section of the rc files")]);
});
