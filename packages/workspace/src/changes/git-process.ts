import { spawn } from "node:child_process";
import { type Environment, RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";

export interface Place {
  readonly root: string;
  readonly env: Environment;
  readonly signal: AbortSignal | undefined;
}

interface Output {
  readonly ok: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

const REF_HINT = "name a branch, tag or commit, such as `origin/main` or `HEAD~1`";
const DEEPEN = "this clone is shallow; fetch more of the history, as with `git fetch --unshallow`";

/** The commit that changes count from. */
export async function mergeBase(ref: string, place: Place): Promise<string> {
  if (ref === "" || ref.startsWith("-") || ref.includes("\0"))
    throw new RbsError("USAGE", `\`--changed-since\` cannot be \`${ref}\``, { hint: REF_HINT });
  const { ok, stdout } = await git(place, "merge-base", ref, "HEAD");
  if (!ok) throw await explainRef(ref, place);
  return stdout.trim();
}

async function explainRef(ref: string, place: Place): Promise<RbsError> {
  const isCommit = async (name: string) =>
    (await git(place, "rev-parse", "--verify", "--quiet", `${name}^{commit}`)).ok;
  const { ok, stdout, stderr } = await git(place, "rev-parse", "--is-shallow-repository");
  if (!ok) {
    return new RbsError("NO_GIT_REPOSITORY", "`--changed-since` needs the workspace to be in a git repository", {
      detail: stderr,
      hint: "leave the flag out to take every target",
    });
  }
  const isShallow = stdout.startsWith("true");
  if (!(await isCommit("HEAD")))
    return new RbsError("UNKNOWN_REF", "the git repository has no commit yet", {
      hint: "commit, or leave `--changed-since` out",
    });
  if (await isCommit(ref)) {
    return new RbsError("NO_MERGE_BASE", `\`${ref}\` and \`HEAD\` have no commit in common`, {
      hint: isShallow ? DEEPEN : "name a commit that this branch descends from",
    });
  }
  const remote = (await isCommit(`origin/${ref}`)) ? `did you mean \`origin/${ref}\`?` : undefined;
  return new RbsError("UNKNOWN_REF", `git knows no commit \`${ref}\``, {
    hint: remote ?? (isShallow ? `${DEEPEN}, and the branch itself if the clone lacks it` : REF_HINT),
  });
}

/** What a command that must succeed prints. */
export async function askGit(place: Place, ...words: string[]): Promise<string> {
  const { ok, stdout, stderr } = await git(place, ...words);
  if (ok) return stdout;
  throw new RbsError("GIT_FAILED", "git could not list the changed files", {
    detail: stderr,
    hint: "see whether `git status` works here",
  });
}

function git({ root, env, signal }: Place, ...words: string[]): Promise<Output> {
  // A hook gets these for the top of its repository, from which the workspace may be far.
  const own = env.GIT_WORK_TREE ? {} : { GIT_DIR: undefined, GIT_INDEX_FILE: undefined };
  const variables = { ...env, ...own, GIT_LITERAL_PATHSPECS: undefined, GIT_TERMINAL_PROMPT: "0" };
  const child = spawn("git", words, { cwd: root, env: variables, signal, stdio: ["ignore", "pipe", "pipe"] });
  const [stdout, stderr] = [[], []] as [Buffer[], Buffer[]];
  child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
  child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));
  return new Promise((done, fail) => {
    const missing = () =>
      new RbsError("NO_GIT", "`--changed-since` needs git", { hint: "install it, and put it on the PATH" });
    child.once("error", (error) => fail(systemErrorCode(error) === "ENOENT" ? missing() : error));
    child.once("close", (code) =>
      done({
        ok: code === 0,
        stdout: Buffer.concat(stdout).toString(),
        stderr: Buffer.concat(stderr).toString().trim(),
      }),
    );
  });
}
