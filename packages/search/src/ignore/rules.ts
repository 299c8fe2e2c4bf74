import { join, relative, sep } from "node:path";
import type { FolderRules, RulesRequest } from "@rbs/watch";
import { isAscii } from "../pattern/characters.js";
import { hasBinaryName } from "./defaults.js";
import { excludeFileOf, readRules, repositoryOf } from "./git-repository.js";
import { IgnoreFile } from "./ignore-file.js";

/** In the root, in the form of `.gitignore`. It wins over all other rules. */
const OWN_FILE = ".searchignore";

/** An ignore file, and the way from its folder to the one in question. */
interface Layer {
  readonly file: IgnoreFile;
  readonly prefix: string;
}

/** The same before it is parsed. */
interface Source {
  readonly text: string;
  readonly prefix: string;
}

export class Rules implements FolderRules {
  constructor(
    private readonly skip: ReadonlySet<string>,
    readonly own: readonly Layer[],
    /** The one that wins comes first. */
    readonly git: readonly Layer[],
    readonly origin: { readonly parent: Rules | undefined; readonly texts: string },
  ) {}

  admits(name: string, isFolder: boolean): boolean {
    const bytes = asBytes(name);
    const own = verdictOf(this.own, bytes, isFolder);
    if (own !== undefined) return !own;
    if (this.skip.has(name) && (isFolder || name.startsWith("."))) return false;
    if (!isFolder && hasBinaryName(name)) return false;
    return !verdictOf(this.git, bytes, isFolder);
  }

  /** Git's verdict alone. */
  ignores(name: string, isFolder: boolean): boolean {
    return this.git.length > 0 && verdictOf(this.git, asBytes(name), isFolder) === true;
  }
}

/** Gives each folder below a root its rules. */
export class RuleBook {
  globalFile: string | undefined;

  constructor(
    private readonly root: string,
    private readonly skip: ReadonlySet<string>,
  ) {}

  rulesFor({ path, parent, previous, dotNames }: RulesRequest<Rules>): Rules {
    const folder = `${this.root}/${path}`;
    const isRepository = dotNames.includes(".git");
    const own = !parent && dotNames.includes(OWN_FILE) ? readRules(join(folder, OWN_FILE)) : "";
    const sources: Source[] = [
      { text: dotNames.includes(".gitignore") ? readGitignore(folder) : "", prefix: "" },
      ...(isRepository ? this.#repositorySources(folder, "") : parent ? [] : this.#sourcesAbove()),
    ];
    const texts = sources.reduce((all, { text }) => `${all}\u0100${text}`, `${isRepository}${own}`);
    if (previous && previous.origin.parent === parent && previous.origin.texts === texts) return previous;

    const step = `${asBytes(path.slice(path.lastIndexOf("/") + 1))}/`;
    const descend = ({ file, prefix }: Layer): Layer => ({ file, prefix: prefix + step });
    const inherited = parent && !isRepository ? parent.git.map(descend) : [];
    const ownLayers = parent ? parent.own.map(descend) : layersOf([{ text: own, prefix: "" }]);
    return new Rules(this.skip, ownLayers, [...layersOf(sources), ...inherited], { parent, texts });
  }

  #repositorySources(repository: string, prefix: string): Source[] {
    return [excludeFileOf(repository), this.globalFile].map((file) => ({ text: file ? readRules(file) : "", prefix }));
  }

  /** The rules of a repository that holds the root, unless they ignore the root itself: then it is no part of it. */
  #sourcesAbove(): Source[] {
    let folder = repositoryOf(this.root);
    if (folder === undefined || folder === this.root) return [];
    let sources = this.#repositorySources(folder, "");
    for (const name of relative(folder, this.root).split(sep)) {
      sources.unshift({ text: readGitignore(folder), prefix: "" });
      const bytes = asBytes(name);
      if (verdictOf(layersOf(sources), bytes, true)) return [];
      sources = sources.map(({ text, prefix }) => ({ text, prefix: `${prefix}${bytes}/` }));
      folder = join(folder, name);
    }
    return sources;
  }
}

function readGitignore(folder: string): string {
  return readRules(join(folder, ".gitignore"), { follow: false });
}

function layersOf(sources: readonly Source[]): Layer[] {
  return sources.filter(({ text }) => text !== "").map(({ text, prefix }) => ({ file: new IgnoreFile(text), prefix }));
}

function verdictOf(layers: readonly Layer[], name: string, isFolder: boolean): boolean | undefined {
  for (const { file, prefix } of layers) {
    const verdict = file.ignores(prefix, name, isFolder);
    if (verdict !== undefined) return verdict;
  }
  return undefined;
}

function asBytes(name: string): string {
  return isAscii(name) ? name : Buffer.from(name).toString("latin1");
}
