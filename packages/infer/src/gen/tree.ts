import { type Environment, RbsError } from "@rbs/base";
import { BUILD_FILES, IGNORE_FILES, ignoredPaths, OWN_ROOT_FILES, ROOT_FILES } from "@rbs/base/internal";
import { type GitRules, readGitRules } from "@rbs/search/internal";
import type { Note } from "./ecosystem.js";
import type { Files } from "./files.js";
import { folderOf, join, nameOf, upwardsFrom } from "./paths.js";
import { trackedPaths } from "./tracked-paths.js";

/** They come and go with RBS, and are nothing to the project. */
const OWN_FILES = new Set([...OWN_ROOT_FILES, "rbs.lock", ".rbsrc", ".rbsignore"]);
const BOOKKEEPING = new Set([".git", ".hg", ".svn", ".rbs"]);
/** What tools leave behind. It counts only where git tracks it. */
const LITTER = /^(?:node_modules|__pycache__|\.(?:tox|nox|DS_Store|(?:pytest|mypy|ruff)_cache)|.*\.egg-info)$/;
/** Marks a virtual environment, or a cache. */
const LITTER_MARKS = ["pyvenv.cfg", "CACHEDIR.TAG"];

/** The project's files. */
export interface Tree {
  /** Sorted. */
  readonly files: readonly string[];
  /** The name of the BUILD file that RBS would read, by folder. */
  readonly buildFiles: ReadonlyMap<string, string>;
  readonly rootFiles: readonly string[];
  readonly notes: readonly Note[];
  /** The files whose content decided this. */
  readonly inputs: ReadonlySet<string>;
  /** Whether a new file would be one of `files`. */
  admits(path: string): boolean;
}

export function rootFilesInUse({ rootFiles }: Tree): readonly string[] {
  const own = rootFiles.filter((name) => OWN_ROOT_FILES.includes(name));
  return own.length > 0 ? own : rootFiles;
}

/** What git tracks, and what it would not ignore. Without git, the ignore files alone decide. */
export async function readTree(files: Files, env: Environment, cacheDirectory: string): Promise<Tree> {
  const inputs = new Set(IGNORE_FILES);
  const skipped = ignoredPaths((name) => files.text(name));
  const topNames = files.list("").map(({ name }) => name);
  const [topRules, tracked] = await Promise.all([
    readGitRules(files.root, topNames, env),
    trackedPaths(files, env, inputs),
  ]);
  const found: string[] = [];
  const buildFiles = new Map<string, string>();
  const notes: Note[] = [];
  const rulesByFolder = new Map<string, GitRules>();
  const leaveOut = (path: string, message: string): void => void notes.push({ kind: "left-out", path, message });

  /** Without `outer` rules the folder is ignored, and only what is tracked counts. */
  const visit = (folder: string, outer: GitRules | undefined): void => {
    const entries = files.list(folder);
    const hasFile = (wanted: string): boolean => entries.some(({ name, kind }) => name === wanted && kind === "file");
    if (folder !== "" && ROOT_FILES.some(hasFile)) return leaveOut(folder, "a workspace of its own");
    if (hasFile(".gitignore")) {
      inputs.add(join(folder, ".gitignore"));
      files.watch(join(folder, ".gitignore"));
    }
    const names = entries.map(({ name }) => name);
    const rules = folder === "" ? outer : LITTER_MARKS.some(hasFile) ? undefined : outer?.enter(folder, names);
    if (!rules && !tracked.has(folder)) return;
    if (rules) rulesByFolder.set(folder, rules);
    const buildFile = BUILD_FILES.find(hasFile);
    if (buildFile) buildFiles.set(folder, buildFile);
    for (const { name, kind, link } of entries) {
      const path = join(folder, name);
      if (skipped.has(path) && (tracked.has(path) || rules?.ignores(name, true) === false) && isLibrary(files, path))
        found.push(path);
      if (BOOKKEEPING.has(name) || skipped.has(path) || OWN_FILES.has(path)) continue;
      if (kind === "file" && BUILD_FILES.includes(name)) continue;
      const isFolder = kind === "directory" && !link;
      const isAdmitted = (): boolean => rules !== undefined && !LITTER.test(name) && !rules.ignores(name, isFolder);
      if (!tracked.has(path) && !isAdmitted()) continue;
      if (/[\\\p{Cc}\ufffd]/u.test(name)) leaveOut(path, "no label can hold its name");
      else if (kind === "file") found.push(path);
      else if (link) leaveOut(path, kind === "directory" ? "a link to a folder" : "a link that leads to no file");
      else if (isFolder && `${files.root}/${path}` !== cacheDirectory) {
        try {
          visit(path, isAdmitted() ? rules : undefined);
        } catch (error) {
          if (!(error instanceof RbsError)) throw error;
          leaveOut(path, "a folder that cannot be read");
        }
      }
    }
  };
  visit("", topRules);
  return {
    files: found.sort(),
    buildFiles,
    rootFiles: ROOT_FILES.filter((root) => files.list("").some(({ name, kind }) => name === root && kind === "file")),
    notes,
    inputs,
    admits(path) {
      const known = upwardsFrom(path).find((part) => rulesByFolder.has(folderOf(part)))!;
      return !OWN_FILES.has(path) && !rulesByFolder.get(folderOf(known))!.ignores(nameOf(known), known !== path);
    },
  };
}

/** Whether a skipped folder has BUILD files further down, which are then data. Only its own label can stand for them. */
function isLibrary(files: Files, folder: string): boolean {
  const inner = (path: string): string[] =>
    files.list(path).flatMap(({ name, kind, link }) => (kind === "directory" && !link ? join(path, name) : []));
  const isPackage = (path: string): boolean =>
    files.list(path).some(({ name, kind }) => kind === "file" && BUILD_FILES.includes(name));
  return !LITTER.test(nameOf(folder)) && !isPackage(folder) && inner(folder).some(isPackage);
}
