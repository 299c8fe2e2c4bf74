import { existsSync, mkdirSync, readdirSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { type FetchContext, RbsError } from "@rbs/base";
import { acquireLock } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { hideLogins } from "../login.js";
import { DESCRIBE, type GitResult, git } from "./git-process.js";

/** Does `work` alone with the mirror in `folder`. If that fails and the mirror is damaged, it starts with a new one. */
export async function withMirror<Result>(
  folder: string,
  repository: string,
  context: FetchContext,
  work: (mirror: Mirror) => Promise<Result>,
): Promise<Result> {
  mkdirSync(dirname(folder), { recursive: true });
  const lock = await acquireLock(`${folder}.lock`, { signal: context.signal });
  const mirror = new Mirror(folder, repository, context);
  try {
    return await work(mirror);
  } catch (error) {
    if (!(error instanceof RbsError && error.code === "GIT_FAILED") || (await mirror.isSound())) throw error;
    return await afresh(folder, () => work(mirror));
  } finally {
    await lock.release();
  }
}

/** The old folder comes back if `work` fails again, since `git fsck` also faults a sound copy of an odd history. */
async function afresh<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  if (!existsSync(folder)) return work();
  const old = `${folder}.old`;
  removeTree(old);
  renameSync(folder, old);
  try {
    return await work();
  } catch (error) {
    removeTree(folder);
    if (existsSync(old)) renameSync(old, folder);
    throw error;
  } finally {
    removeTree(old);
  }
}

/** A bare copy of a repository, in the cache. */
export class Mirror {
  readonly #folder: string;
  /** It may hold a login. */
  readonly #repository: string;
  readonly #context: FetchContext;

  constructor(folder: string, repository: string, context: FetchContext) {
    this.#folder = folder;
    this.#repository = repository;
    this.#context = context;
  }

  /** Brings it up to date, and gives the commit of a branch, tag or commit. */
  async fetch(reference: string): Promise<string> {
    const repository = this.#repository;
    mkdirSync(this.#folder, { recursive: true });
    this.#must(await this.#git(["init", "--quiet", "--bare"]));
    // The address is in no configuration and no FETCH_HEAD, so its login is never written to disk.
    const fetch = ["fetch", "--quiet", "--force", "--no-write-fetch-head", "--no-auto-gc"];
    const everything = ["+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"];
    this.#must(await this.#git([...fetch, "--prune", "--", repository, ...everything]));
    const commitOf = async (name: string): Promise<string | undefined> => {
      const { ok, output } = await this.#git(["rev-parse", "--quiet", "--verify", `${name}^{commit}`]);
      return ok ? output : undefined;
    };
    const listed = reference === "HEAD" || reference.startsWith("refs/") ? undefined : await commitOf(reference);
    if (listed !== undefined) return listed;
    const other = await this.#git([...fetch, "--", repository, `+${reference}:refs/rbs/wanted`]);
    const commit = other.ok ? await commitOf("refs/rbs/wanted") : undefined;
    if (commit !== undefined) return commit;
    throw new RbsError("GIT_FAILED", `${hideLogins(repository)} has no branch, tag or commit \`${reference}\``, {
      detail: hideLogins(other.output),
    });
  }

  async describe(commit: string): Promise<string> {
    return this.#must(await this.#git([...DESCRIBE, commit]));
  }

  /** Fills an empty folder with the commit's files and those of its submodules. */
  async writeFiles(commit: string, directory: string): Promise<void> {
    const run = async (...words: string[]): Promise<string> => this.#must(await git(words, directory, this.#context));
    await run("clone", "--quiet", "--shared", "--no-checkout", "--", this.#folder, ".");
    await run("-c", "core.autocrlf=false", "checkout", "--quiet", "--detach", commit);
    if (existsSync(join(directory, ".gitmodules"))) {
      // A submodule's address may be relative to this one.
      await run("config", "remote.origin.url", this.#repository);
      await run("submodule", "--quiet", "update", "--init", "--recursive");
    }
    removeTree(join(directory, ".git"));
  }

  /** A git that was killed leaves lock files, which stop every later one. */
  async isSound(): Promise<boolean> {
    if (!existsSync(this.#folder)) return false;
    if (readdirSync(this.#folder, { recursive: true, encoding: "utf8" }).some((path) => path.endsWith(".lock")))
      return false;
    return (await this.#git(["fsck", "--no-dangling", "--no-progress"])).ok;
  }

  /** Left to find its folder, git would pass over a damaged mirror, and work on a repository that holds the cache. */
  #git(words: readonly string[]): Promise<GitResult> {
    return git(["--git-dir=.", ...words], this.#folder, this.#context);
  }

  #must({ ok, output }: GitResult): string {
    if (ok) return output;
    throw new RbsError("GIT_FAILED", `git could not fetch ${hideLogins(this.#repository)}`, {
      detail: hideLogins(output),
    });
  }
}
