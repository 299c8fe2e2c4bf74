import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type FetchContext, RbsError, sha256 } from "@rbs/base";
import { asTask, systemErrorCode } from "@rbs/base/internal";
import { acquireLock, extractArchive, type Store } from "@rbs/store";
import { removeTree, writeFileAtomic } from "@rbs/store/internal";
import { hideLogins } from "../login.js";
import { tryParseVersion } from "../version.js";

/** A `git+` address, taken apart. */
export interface GitAddress {
  /** What git is given. It may hold a login. */
  readonly repository: string;
  /** A branch, tag or commit. Absent for the default branch. */
  readonly reference: string | undefined;
}

export interface GitCheckout {
  readonly commit: string;
  /** Shared and read-only. It has no `.git`. */
  readonly directory: string;
  /** What `git describe` says of the commit. */
  readonly described: string | undefined;
}

const COMMIT = /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/;
const DESCRIBE = ["describe", "--tags", "--long", "--always", "--abbrev=9", "--match", "*[0-9]*"];
/** Those of the caller's variables that would point git at the caller's own repository. */
const FOREIGN_VARIABLE = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|PREFIX|NAMESPACE)$/;

export function isGitUrl(url: string): boolean {
  return /^git(?:\+[a-z]+)?:\/\//i.test(url);
}

export function parseGitUrl(url: string): GitAddress {
  const [, server, path, written] = /^(?:git\+)?([a-z]+:\/\/[^/]*)(\/[^@#]*)(?:@([^#]*))?(?:#.*)?$/i.exec(url) ?? [];
  const reference = written?.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  if (
    !/^(?:https?|ssh|git|file):\/\/(?!-)/i.test(server ?? "") ||
    (reference !== undefined && !/^\w/.test(reference))
  ) {
    throw new RbsError("INVALID_URL", `\`${hideLogins(url)}\` is not a valid git address`, {
      hint: "write `git+https://example.org/team/project.git@TAG`; `git+ssh://` and `git+file://` work too",
    });
  }
  return { repository: server! + path!, reference };
}

/** The address with `commit` in place of its branch or tag. */
export function pinnedGitUrl(url: string, commit: string): string {
  return url.replace(/^([^#]*?:\/\/[^/]*\/[^@#]*|\$\{\w+\}[^@#]*)(?:@[^#]*)?/, `$1@${commit}`);
}

/** What `git describe` says of the work tree that holds `directory`. Nothing outside one, or without git. */
export async function describeWorkTree(directory: string, context: FetchContext): Promise<string | undefined> {
  try {
    const { ok, output } = await git(DESCRIBE, directory, context);
    return ok ? output : undefined;
  } catch (error) {
    if (error instanceof RbsError && error.code === "GIT_FAILED") return undefined;
    throw error;
  }
}

/** The version for a description: the tag's own, or else a development release that leads to the next one. */
export function versionOfDescription(described: string): string | undefined {
  const [, tag, distance = "0", commit = described] = /^(.*)-(\d+)-g([0-9a-f]+)$/.exec(described) ?? [];
  if (tag === undefined) return `0.1.dev0+g${commit}`;
  const tagged = tryParseVersion(/\d+(?:\.\d+)+.*|\d+$/.exec(tag)?.[0] ?? "")?.text.split("+")[0];
  if (tagged === undefined || distance === "0") return tagged;
  const next = tagged.includes(".dev")
    ? tagged.replace(/\.dev\d+$/, "")
    : tagged.replace(/\d+$/, (last) => String(BigInt(last) + 1n));
  return `${next}.dev${distance}+g${commit}`;
}

/**
 * Checks a commit out with the user's own git, and so with the user's keys and credential helpers. A commit is fetched
 * once per machine. A branch or tag is looked up anew, except offline, where the last answer serves.
 */
export async function checkOut(address: GitAddress, store: Store, context: FetchContext): Promise<GitCheckout> {
  const checkout = (await fromVendorFolder(address, store, context)) ?? (await fromRepository(address, store, context));
  await store.vendored.noteFolder(`git ${checkout.commit}`, checkout.directory, checkout.described);
  return checkout;
}

async function fromVendorFolder(
  { reference = "" }: GitAddress,
  store: Store,
  context: FetchContext,
): Promise<GitCheckout | undefined> {
  const archive = COMMIT.test(reference) ? await store.vendored.byAlias(`git ${reference}`, context) : undefined;
  if (!archive) return undefined;
  // Nothing proves that the archive is that commit, so its tree is not the one that other workspaces share.
  const tree = sha256(`vendored checkout ${archive.digest}`);
  await store.trees.ensure(
    tree,
    (directory) => extractArchive(archive.path, directory, { signal: context.signal }),
    context,
  );
  return { commit: reference, directory: store.trees.path(tree), described: archive.detail };
}

async function fromRepository(address: GitAddress, store: Store, context: FetchContext): Promise<GitCheckout> {
  const repository = hideLogins(address.repository);
  store.usage.note(sha256(repository));
  const mirror = join(store.directory, "git", sha256(repository));
  const notePath = (reference: string): string => join(mirror, "rbs-notes", sha256(reference));
  const recall = (reference: string): GitCheckout | undefined => {
    if (!existsSync(notePath(reference))) return undefined;
    const [commit = "", described] = readFileSync(notePath(reference), "utf8").split(" ");
    const tree = sha256(`git checkout ${commit}`);
    if (!store.trees.intact(tree)) return undefined;
    return { commit, directory: store.trees.path(tree), described: described || undefined };
  };
  const { reference = "HEAD" } = address;
  const isCutOff = context.offline && !/^file:/i.test(repository);
  const known = isCutOff || COMMIT.test(reference) ? recall(reference) : undefined;
  if (known) return known;
  if (isCutOff) {
    throw new RbsError("OFFLINE", `\`${reference}\` of ${repository} is not on this machine, and --offline is set`, {
      hint: "run the command once without --offline",
    });
  }

  const task = { id: mirror + reference, description: `Fetching ${repository}` };
  return asTask(context, task, async () => {
    mkdirSync(dirname(mirror), { recursive: true });
    const lock = await acquireLock(`${mirror}.lock`, { signal: context.signal });
    try {
      const commit = await fetchCommit(address, mirror, context);
      const make = (directory: string): Promise<void> => writeFiles({ address, mirror, commit, directory }, context);
      await store.trees.ensure(sha256(`git checkout ${commit}`), make, context);
      const described = await git([...DESCRIBE, commit], mirror, context);
      for (const name of [reference, commit]) {
        writeFileAtomic(notePath(name), `${commit} ${described.ok ? described.output : ""}`);
      }
      return recall(commit)!;
    } finally {
      await lock.release();
    }
  });
}

async function fetchCommit(address: GitAddress, mirror: string, context: FetchContext): Promise<string> {
  const { repository, reference = "HEAD" } = address;
  mkdirSync(mirror, { recursive: true });
  await mustRun(["init", "--quiet", "--bare"], { address, directory: mirror }, context);
  // The address is in no configuration and no FETCH_HEAD, so its login is never written to disk.
  const fetch = ["fetch", "--quiet", "--force", "--no-write-fetch-head", "--no-auto-gc"];
  const everything = ["+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"];
  await mustRun([...fetch, "--prune", "--", repository, ...everything], { address, directory: mirror }, context);
  const commitOf = async (name: string): Promise<string | undefined> => {
    const { ok, output } = await git(["rev-parse", "--quiet", "--verify", `${name}^{commit}`], mirror, context);
    return ok ? output : undefined;
  };
  const listed = reference === "HEAD" || reference.startsWith("refs/") ? undefined : await commitOf(reference);
  if (listed !== undefined) return listed;
  const other = await git([...fetch, "--", repository, `+${reference}:refs/rbs/wanted`], mirror, context);
  const commit = other.ok ? await commitOf("refs/rbs/wanted") : undefined;
  if (commit !== undefined) return commit;
  throw new RbsError("GIT_FAILED", `${hideLogins(repository)} has no branch, tag or commit \`${reference}\``, {
    detail: hideLogins(other.output),
  });
}

async function writeFiles(
  job: { address: GitAddress; mirror: string; commit: string; directory: string },
  context: FetchContext,
): Promise<void> {
  const { address, mirror, commit, directory } = job;
  await mustRun(["clone", "--quiet", "--shared", "--no-checkout", "--", mirror, "."], job, context);
  await mustRun(["-c", "core.autocrlf=false", "checkout", "--quiet", "--detach", commit], job, context);
  if (existsSync(join(directory, ".gitmodules"))) {
    // A submodule's address may be relative to this one.
    await mustRun(["config", "remote.origin.url", address.repository], job, context);
    await mustRun(["submodule", "--quiet", "update", "--init", "--recursive"], job, context);
  }
  removeTree(join(directory, ".git"));
}

async function mustRun(
  words: readonly string[],
  { address, directory }: { address: GitAddress; directory: string },
  context: FetchContext,
): Promise<void> {
  const { ok, output } = await git(words, directory, context);
  if (ok) return;
  throw new RbsError("GIT_FAILED", `git could not fetch ${hideLogins(address.repository)}`, {
    detail: hideLogins(output),
  });
}

async function git(
  words: readonly string[],
  cwd: string,
  { env, signal }: FetchContext,
): Promise<{ ok: boolean; output: string }> {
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
