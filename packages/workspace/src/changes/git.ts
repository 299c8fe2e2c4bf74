/** What git knows to differ between a commit and the files on disk. */
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Environment, RbsError, systemErrorCode } from "@rbs/base";

/** `unknown` is for a path that may have been another kind of thing. */
export type Presence = "added" | "deleted" | "modified" | "unknown";

export interface Change {
  readonly presence: Presence;
  /** It is or was a link or a submodule, so all below it has changed too. */
  readonly isDeep: boolean;
}

/** Paths are absolute. */
export interface GitChanges {
  readonly base: string;
  readonly changes: ReadonlyMap<string, Change>;
  /** Every tracked symbolic link. */
  readonly links: readonly string[];
}

interface Place {
  readonly root: string;
  readonly env: Environment;
  readonly signal: AbortSignal | undefined;
}

interface Output {
  readonly ok: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

const [LINK, SUBMODULE, ABSENT] = ["120000", "160000", "000000"];
/** In `ls-files -v --stage`: a link, or a file at which git has been told not to look. */
const NOTABLE = /\0(?:. 120000|[a-zS] \d+) [^\0]*/g;

export async function gitChanges(ref: string, place: Place): Promise<GitChanges> {
  if (ref === "" || ref.startsWith("-") || ref.includes("\0"))
    throw new RbsError("USAGE", `\`--changed-since\` cannot be \`${ref}\``, { hint: REF_HINT });
  const compare = async () => {
    const found = await git(place, "merge-base", ref, "HEAD");
    const base = found.stdout.trim();
    const settings = ["-c", "diff.relative=false", "-c", "diff.autoRefreshIndex=true"];
    const flags = ["--raw", "-z", "--no-renames", "--no-ext-diff", "--ignore-submodules=none"];
    return found.ok ? { base, diff: await git(place, ...settings, "diff", ...flags, base, "--") } : undefined;
  };
  const list = (...flags: string[]) => git(place, "ls-files", "-z", "--full-name", ...flags, "--", ":/");
  const [untracked, compared, tracked, where] = await Promise.all([
    list("--others", "--exclude-standard"),
    compare(),
    list("-v", "--stage", "--recurse-submodules"),
    git(place, "rev-parse", "--show-prefix"),
  ]);
  if (!where.ok) {
    throw new RbsError("NO_GIT_REPOSITORY", "`--changed-since` needs the workspace to be in a git repository", {
      detail: where.stderr,
      hint: "leave the flag out to take every target",
    });
  }
  if (!compared) throw await explainRef(ref, place);
  const prefix = where.stdout.slice(0, -1);
  const top = resolve(place.root, "../".repeat(prefix.split("/").length - 1));
  const [others, index] = [textOf(untracked), textOf(tracked)];
  if (prefix !== "" && !index.includes(`\t${prefix}`) && !`\0${others}`.includes(`\0${prefix}`)) {
    throw new RbsError("NO_GIT_REPOSITORY", `the git repository at \`${top}\` ignores the whole workspace`, {
      hint: "commit the workspace's files, or leave `--changed-since` out",
    });
  }

  const changes = new Map<string, Change>();
  const fields = textOf(compared.diff).split("\0");
  for (let at = 0; at + 1 < fields.length; at += 2) {
    const [before = "", after = ""] = fields[at]!.slice(1).split(" ");
    changes.set(resolve(top, fields[at + 1]!), changeOf(before, after));
  }
  for (const name of others.split("\0").slice(0, -1)) {
    const path = resolve(top, name);
    // A name that ends in `/` is another repository.
    changes.set(path, { presence: changes.has(path) ? "unknown" : "added", isDeep: name.endsWith("/") });
  }
  const links: string[] = [];
  for (const entry of `\0${index}`.match(NOTABLE) ?? []) {
    const path = resolve(top, entry.slice(entry.indexOf("\t") + 1));
    if (entry.startsWith(LINK, 3)) links.push(path);
    if (/[a-zS]/.test(entry[1]!) && !changes.has(path) && existsSync(path))
      changes.set(path, { presence: "modified", isDeep: false });
  }
  return { base: compared.base, changes, links };
}

function changeOf(before: string, after: string): Change {
  const isDeep = [before, after].some((mode) => mode === LINK || mode === SUBMODULE);
  if (before === ABSENT) return { presence: "added", isDeep };
  if (!isDeep) return { presence: after === ABSENT ? "deleted" : "modified", isDeep };
  return { presence: before === SUBMODULE && after === SUBMODULE ? "modified" : "unknown", isDeep };
}

const REF_HINT = "name a branch, tag or commit, such as `origin/main` or `HEAD~1`";
const DEEPEN = "this clone is shallow; fetch more of the history, as with `git fetch --unshallow`";

async function explainRef(ref: string, place: Place): Promise<RbsError> {
  const isCommit = async (name: string) =>
    (await git(place, "rev-parse", "--verify", "--quiet", `${name}^{commit}`)).ok;
  const isShallow = (await git(place, "rev-parse", "--is-shallow-repository")).stdout.startsWith("true");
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

function textOf({ ok, stdout, stderr }: Output): string {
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
