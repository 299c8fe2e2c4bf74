import { type FetchContext, RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";

/** Those of the caller's variables that would point git at the caller's own repository. */
const FOREIGN_VARIABLE = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|PREFIX|NAMESPACE)$/;

export const DESCRIBE: readonly string[] = [
  "describe",
  "--tags",
  "--long",
  "--always",
  "--abbrev=9",
  "--match",
  "*[0-9]*",
];

export interface GitResult {
  readonly ok: boolean;
  /** Its errors, if it failed. */
  readonly output: string;
}

export async function git(words: readonly string[], cwd: string, { env, signal }: FetchContext): Promise<GitResult> {
  const { execFile } = await import("node:child_process");
  const own = Object.entries(env).filter(([name]) => !FOREIGN_VARIABLE.test(name));
  const options = { cwd, signal, env: { GIT_TERMINAL_PROMPT: "0", ...Object.fromEntries(own) }, maxBuffer: 1 << 26 };
  return new Promise((resolve, reject) => {
    execFile("git", words, options, (error, stdout, stderr) => {
      if (signal?.aborted) return reject(signal.reason);
      if (systemErrorCode(error) !== "ENOENT") return resolve({ ok: !error, output: (error ? stderr : stdout).trim() });
      const hint = "install git, and put it on `PATH`";
      reject(new RbsError("GIT_FAILED", "a `git+` requirement needs git, which was not found", { hint, cause: error }));
    });
  });
}
