import { mkdirSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { RbsError } from "@rbs/base";
import type { Invocation, Request } from "../api.js";
import type { Program } from "../keys/goals.js";

/** How `rbs run` starts a built program. A test gets its working folder, and what it needs to find its files. */
export function invocationOf(program: Program, root: string, { directory = "" }: Request): Invocation {
  const { runfiles, chdir, env } = program;
  const argv = [...[...(program.services ?? []), program.path].map((path) => resolve(root, path)), ...program.args];
  if (runfiles === undefined) return { argv, cwd: join(root, directory), env };
  const cwd = join(root, runfiles, "_main", chdir ?? "");
  if (chdir === undefined) return { argv, cwd, env };
  try {
    mkdirSync(cwd, { recursive: true });
  } catch (cause) {
    throw new RbsError("INVALID_ATTRIBUTE", `the test cannot start in \`${chdir}\`, which is not a folder`, {
      hint: "set `chdir` to a folder, such as `package_name()`",
      cause,
    });
  }
  const scratch = mkdtempSync(join(tmpdir(), "rbs-run-"));
  const places = { TEST_SRCDIR: join(root, runfiles), TEST_WORKSPACE: "_main", TEST_TMPDIR: scratch };
  return { argv, cwd, env: { ...places, ...env }, scratch };
}
