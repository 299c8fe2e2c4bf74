import { join } from "node:path";
import { type Digest, type FetchContext, RbsError, sha256 } from "@rbs/base";
import { asTask } from "@rbs/base/internal";
import { extractArchive, type Store } from "@rbs/store";
import { readCheckedJson, writeCheckedJson } from "@rbs/store/internal";
import { hideLogins } from "../login.js";
import { tryParseVersion } from "../version.js";
import { withMirror } from "./git-mirror.js";
import { DESCRIBE, git } from "./git-process.js";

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
  const treeOf = (commit: string): Digest => sha256(`git checkout ${commit}`);
  const recall = (reference: string): GitCheckout | undefined => {
    const note = readCheckedJson(notePath(reference)) as Omit<GitCheckout, "directory"> | undefined;
    if (!note || !store.trees.intact(treeOf(note.commit))) return undefined;
    return { ...note, directory: store.trees.path(treeOf(note.commit)) };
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
  return asTask(context, task, () =>
    withMirror(mirror, address.repository, context, async (copy) => {
      const commit = await copy.fetch(reference);
      await store.trees.ensure(treeOf(commit), (directory) => copy.writeFiles(commit, directory), context);
      const note = { commit, described: await copy.describe(commit) };
      for (const name of [reference, commit]) writeCheckedJson(notePath(name), note);
      return { ...note, directory: store.trees.path(treeOf(commit)) };
    }),
  );
}
