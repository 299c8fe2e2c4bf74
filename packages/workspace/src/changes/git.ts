/** What git knows to differ between a commit and the files on disk. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { RbsError } from "@rbs/base";
import { askGit, type Place } from "./git-process.js";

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

export interface Repository {
  readonly top: string;
  /** The workspace's folder in it, with a `/` at its end unless it is "". */
  readonly prefix: string;
  /** Git's own files that decide what it tracks and ignores. */
  readonly controls: readonly string[];
}

export interface Index {
  /** As `ls-files -v --stage` prints it, with a NUL before each entry. */
  readonly text: string;
  readonly links: readonly string[];
  /** Files on disk at which git has been told not to look. */
  readonly unseen: readonly string[];
}

const [LINK, SUBMODULE, ABSENT] = ["120000", "160000", "000000"];
const NOTABLE = /\0(?:. 120000|[a-zS] \d+) [^\0]*/g;

export async function findRepository(place: Place): Promise<Repository> {
  const names = ["index", "info/exclude", "config"];
  const text = await askGit(place, "rev-parse", ...names.flatMap((name) => ["--git-path", name]), "--show-prefix");
  const lines = text.split("\n");
  const prefix = lines.slice(names.length, -1).join("\n");
  const top = resolve(place.root, "../".repeat(prefix.split("/").length - 1));
  return { top, prefix, controls: lines.slice(0, names.length).map((path) => resolve(place.root, path)) };
}

export async function readIndex(place: Place, { top }: Repository): Promise<Index> {
  const text = `\0${await listFiles(place, ["-v", "--stage", "--recurse-submodules"])}`;
  const notable = text.match(NOTABLE) ?? [];
  const pathsOf = (entries: string[]) => entries.map((entry) => resolve(top, entry.slice(entry.indexOf("\t") + 1)));
  return {
    text,
    links: pathsOf(notable.filter((entry) => entry.startsWith(LINK, 3))),
    unseen: pathsOf(notable.filter((entry) => /[a-zS]/.test(entry[1]!))).filter((path) => existsSync(path)),
  };
}

/** `paths` start from the top of the repository. Without them it is the whole. */
export function listFiles(place: Place, flags: readonly string[], paths?: readonly string[]): Promise<string> {
  return askGit(place, "ls-files", "-z", "--full-name", ...flags, "--", ...pathspecsOf(paths));
}

const pathspecsOf = (paths: readonly string[] | undefined) => paths?.map((path) => `:(top,literal)${path}`) ?? [":/"];

/** Between the commit and the disk, whatever the commits and the index between them hold. */
export async function compare(place: Place, { top }: Repository, base: string, paths?: readonly string[]) {
  const settings = ["-c", "diff.relative=false", "-c", "diff.autoRefreshIndex=true"];
  const flags = ["--raw", "-z", "--no-renames", "--no-ext-diff", "--ignore-submodules=none"];
  const [others, diff] = await Promise.all([
    listFiles(place, ["--others", "--exclude-standard"], paths),
    askGit(place, ...settings, "diff", ...flags, base, "--", ...pathspecsOf(paths)),
  ]);
  const changes = new Map<string, Change>();
  const fields = diff.split("\0");
  for (let at = 0; at + 1 < fields.length; at += 2) {
    const [before = "", after = ""] = fields[at]!.slice(1).split(" ");
    changes.set(resolve(top, fields[at + 1]!), changeOf(before, after));
  }
  for (const name of others.split("\0").slice(0, -1)) {
    const path = resolve(top, name);
    // A name that ends in `/` is another repository.
    changes.set(path, { presence: changes.has(path) ? "unknown" : "added", isDeep: name.endsWith("/") });
  }
  return changes;
}

/** Otherwise nothing would ever seem to change. */
export function refuseIgnored({ top, prefix }: Repository, index: Index, changes: GitChanges["changes"]): void {
  const folder = `${resolve(top, prefix)}/`;
  if (
    prefix === "" ||
    index.text.includes(`\t${prefix}`) ||
    [...changes.keys()].some((path) => path.startsWith(folder))
  )
    return;
  throw new RbsError("NO_GIT_REPOSITORY", `the git repository at \`${top}\` ignores the whole workspace`, {
    hint: "commit the workspace's files, or leave `--changed-since` out",
  });
}

function changeOf(before: string, after: string): Change {
  const isDeep = [before, after].some((mode) => mode === LINK || mode === SUBMODULE);
  if (before === ABSENT) return { presence: "added", isDeep };
  if (!isDeep) return { presence: after === ABSENT ? "deleted" : "modified", isDeep };
  return { presence: before === SUBMODULE && after === SUBMODULE ? "modified" : "unknown", isDeep };
}
