import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { REPOSITORY, type TestWorkspace } from "../e2e/rig.js";

export const PROJECT = {
  "BUILD.rbs": 'genrule(name = "greeting", outs = ["greeting.txt"], cmd = "echo hello > $@")',
  "python/BUILD.rbs": `load("@rbs//python/rules.rbs", "py_binary")\npy_binary(name = "main", srcs = ["main.py"])`,
  "python/main.py": "print(6 * 7)",
  "sum.star": "print(1 + 2)",
};

/** Runs a program as a user would, outside any npm script. */
export async function runProgram(argv: readonly string[], cwd: string, variables = process.env): Promise<string> {
  const fromScript =
    /^(?:npm_(?:package|lifecycle|command|execpath|config_(?:user_agent|local_prefix))|RBS_CLI_DIR|NODE_PATH)/;
  const env = Object.fromEntries(Object.entries(variables).filter(([name]) => !fromScript.test(name)));
  const running = promisify(execFile)(argv[0]!, argv.slice(1), { cwd, env, maxBuffer: 1 << 26 });
  // The error has only stderr in it, and some programs, such as `tsc`, complain on stdout.
  const { stdout } = await running.catch((error: Error & { stdout: string }) => {
    throw new Error(error.message + error.stdout);
  });
  return stdout;
}

/** Copies the files that git tracks or would track, as they are now. */
export async function copyCheckout(destination: string): Promise<void> {
  const listing = await runProgram(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], REPOSITORY);
  for (const file of listing.split("\0").filter((name) => name && existsSync(join(REPOSITORY, name)))) {
    mkdirSync(dirname(join(destination, file)), { recursive: true });
    cpSync(join(REPOSITORY, file), join(destination, file), { verbatimSymlinks: true });
  }
}

/** Takes the `rbs` under an npm prefix through each part of the bundle, the solver and the rule library included. */
export async function expectWorkingInstall(prefix: string, workspace: TestWorkspace): Promise<void> {
  const program = join(prefix, "bin", "rbs");
  const bundle = dirname(realpathSync(program));
  expect(bundle.startsWith(prefix)).toBe(true);
  const files = readdirSync(bundle, { recursive: true, withFileTypes: true }).filter((entry) => !entry.isDirectory());
  const leadsBack = files.filter(
    (entry) =>
      entry.isSymbolicLink() || readFileSync(join(entry.parentPath, entry.name)).includes(`${REPOSITORY}/packages`),
  );
  expect(leadsBack).toEqual([]);

  const rbs = (...words: string[]): Promise<string> => runProgram([program, ...words], workspace.root, workspace.env);
  expect(await rbs("--version")).toMatch(/^rbs \d+\.\d+\.\d+/);
  expect(await rbs("help", "build")).toContain("--keep-going");
  expect(await runProgram([join(prefix, "bin", "rbs-server"), "--help"], workspace.root)).toContain("--read-only");
  expect(await rbs("eval", "sum.star")).toBe("3\n");
  const [, output = ""] = (await rbs("build", "//:greeting")).split("\n");
  expect(await workspace.read(output.trim())).toBe("hello\n");
  expect(workspace.daemonPid()).toBeDefined();
  expect(await rbs("run", "//python:main")).toBe("42\n");
  expect(await rbs("run", "--no-daemon", "--offline", "//python:main")).toBe("42\n");
}
