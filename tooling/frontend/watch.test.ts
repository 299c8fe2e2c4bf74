import { expect, test } from "vitest";
import { isRunning, type RunningCommand, TestWorkspace } from "../e2e/rig.js";

/** Resolves once the command has ended that many rounds. */
const rounds = (command: RunningCommand, count: number): Promise<void> =>
  command.printed(new RegExp(`(?:Watching for changes[^]*?){${count}}`));

const JOIN = `genrule(name = "all", srcs = glob(["*.txt"]), outs = ["all.out"], cmd = "cat $(SRCS) > $@")\n`;

test.each(["--daemon", "--no-daemon"])("build --watch %s follows edits, new files and mistakes", async (mode) => {
  await using workspace = await TestWorkspace.create({
    "a/BUILD.rbs": JOIN.replace('"all"', '"joined"'),
    "a/1.txt": "one\n",
    "b/BUILD.rbs": JOIN.replace('"all"', '"other"'),
    "b/1.txt": "other\n",
  });
  const { targets } = await workspace.json("build", "//a:joined", "//b:other", mode);
  const output = (): Promise<string> => workspace.read(targets[0]!.outputs[0]!);
  const command = workspace.spawn("build", "--watch", mode, "//a:joined");
  await rounds(command, 1);

  await workspace.write("b/1.txt", "not read by this goal\n");
  await workspace.write("a/.1.txt.swp", "an editor's");
  await workspace.write("a/1.txt", "uno\n");
  await rounds(command, 2);
  expect(await output()).toBe("uno\n");
  expect(command.stderr.match(/Changed: .*/g)).toEqual(["Changed: a/1.txt"]);

  await workspace.write("a/BUILD.rbs", "genrule(");
  await command.printed(/error: [^]*Watching/);
  await workspace.write("a/BUILD.rbs", JOIN.replace('"all"', '"joined"').replace("cat", "echo mended >&2; cat"));
  await command.printed(/mended[^]*Watching/);
  await workspace.write("a/2.txt", "dos\n");
  await expect.poll(output, { timeout: 30_000 }).toBe("uno\ndos\n");

  command.kill("SIGINT");
  expect((await command.finished).status).toBe(130);
});

test("test --watch goes on after a failure, which other commands do not set off again", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": `sh_test(name = "check", srcs = ["check.sh"])`,
    "check.sh": "#!/bin/sh\nexit 1\n",
  });
  const command = workspace.spawn("test", "--watch", "--json");
  await rounds(command, 1);
  expect((await workspace.rbs("test")).status).toBe(3);
  await workspace.write("check.sh", "#!/bin/sh\nexit 0\n");
  await command.printed(/"passed".*\n/);
  const results = command.stdout.trim().split("\n");
  expect(results.map((line) => (JSON.parse(line) as { ok: boolean }).ok)).toEqual([false, true]);

  expect((await workspace.rbs("test", "--watch", "--interactive", "//:check")).status).toBe(2);
  await workspace.succeed("shutdown");
  expect((await command.finished).status).toBe(130);
});

test("run --watch restarts a changed program with its children, and keeps it through a broken build", async () => {
  const build = `sh_binary(name = "serve", srcs = ["serve.sh"], data = ["greeting.txt"])\n`;
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": build,
    "serve.sh": '#!/bin/sh\nsleep 600 &\necho "$(cat greeting.txt) $1 $MOOD $!"\nwait\n',
    "greeting.txt": "hello",
  });
  const command = workspace.spawn({ env: { MOOD: "gladly" } }, "run", "--watch", "//:serve", "you");
  const children = (): number[] => [...command.stdout.matchAll(/gladly (\d+)/g)].map(([, pid]) => Number(pid));
  await command.printed(/hello you gladly \d+\n/);

  await workspace.write("BUILD.rbs", "sh_binary(");
  await command.printed(/error: [^]*Watching/);
  await workspace.write("BUILD.rbs", `# Only a comment is new.\n${build}`);
  await rounds(command, 3);
  expect(children().map(isRunning)).toEqual([true]);

  await workspace.write("greeting.txt", "goodbye");
  await command.printed(/goodbye you gladly \d+\n/);
  expect(children().map(isRunning)).toEqual([false, true]);

  await workspace.write("serve.sh", "#!/bin/sh\nexit 7\n");
  await command.printed("The program exited with status 7");
  await workspace.write("serve.sh", '#!/bin/sh\nsleep 600 &\necho "again gladly $!"\nwait\n');
  await command.printed(/again gladly \d+\n/);
  command.kill("SIGTERM");
  expect((await command.finished).status).toBe(130);
  expect(children().map(isRunning)).toEqual([false, false, false]);
});
