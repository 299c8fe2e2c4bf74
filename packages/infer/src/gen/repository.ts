import { isDeepStrictEqual } from "node:util";
import { append } from "@rbs/base/internal";
import type { Declared, Host, Repository } from "./ecosystem.js";
import { decodeSource, Files } from "./files.js";
import { folderOf, nameOf, sliceBelow } from "./paths.js";
import { readTree, rootFilesInUse } from "./tree.js";
import { readDeclared } from "./workspace-file.js";

type Extract = (text: string, path: string) => unknown;

const wholeText: Extract = (text) => text;
const wholeSource = (text: string): string => text;

/** As `repository.text`, for a file that may be in any encoding. Empty if there is none. */
export const sourceText = (repository: Repository, path: string): string => repository.fact(path, wholeSource) ?? "";

/** What ecosystems have made of each file, kept until it changes. */
export class Facts {
  readonly #files: Files;
  readonly #byPath = new Map<string, Map<Extract, unknown>>();

  constructor(files: Files) {
    this.#files = files;
  }

  of(path: string, extract: Extract): unknown {
    let known = this.#byPath.get(path);
    if (!known) this.#byPath.set(path, (known = new Map<Extract, unknown>()));
    if (!known.has(extract)) {
      const isSettings = extract === wholeText || extract === readDeclared;
      const text = this.#files.text(path, isSettings ? undefined : decodeSource);
      known.set(extract, text === undefined ? undefined : extract(text, path));
    }
    return known.get(extract);
  }

  /** Reads a changed file again, and tells whether any fact about it is new. */
  refresh(path: string): boolean {
    const before = this.#byPath.get(path);
    if (!before) return false;
    this.#byPath.delete(path);
    try {
      return [...before].some(([extract, fact]) => !isDeepStrictEqual(this.of(path, extract), fact));
    } catch {
      // The survey meets the same error, and says what it means.
      return true;
    }
  }
}

export function repositoryOf(
  files: readonly string[],
  declared: readonly Declared[] | undefined,
  facts: Facts,
): Repository {
  const all = new Set(files);
  const byFolder = new Map<string, string[]>();
  for (const path of files) append(byFolder, folderOf(path), nameOf(path));
  return {
    files,
    declared,
    has: (path) => all.has(path),
    filesIn: (folder) => byFolder.get(folder) ?? [],
    filesBelow: (folder) => sliceBelow(files, folder),
    text: (path) => facts.of(path, wholeText) as string | undefined,
    fact: <Fact>(path: string, extract: (text: string, path: string) => Fact) =>
      facts.of(path, extract) as Fact | undefined,
  };
}

/** Lends `work` the repository as a survey would see it, though with what directives exclude. */
export async function withRepository<Result>(
  host: Host,
  work: (repository: Repository) => Promise<Result>,
): Promise<Result> {
  const files = new Files(host.root, false);
  try {
    const tree = await readTree(files, host.env, host.store.directory);
    const declared = rootFilesInUse(tree).flatMap((path) => readDeclared(files.text(path) ?? "", path));
    return await work(repositoryOf(tree.files, declared, new Facts(files)));
  } finally {
    files.close();
  }
}
