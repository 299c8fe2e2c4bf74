import type { Environment } from "@rbs/base";
import { globalIgnoreFileOf } from "./git-repository.js";
import { RuleBook, type Rules } from "./rules.js";

/** What git ignores in one folder. */
export interface GitRules {
  ignores(name: string, isFolder: boolean): boolean;
  /** The rules of the folder directly below at `path`, from the root. `names` are its entries. */
  enter(path: string, names: readonly string[]): GitRules;
}

/** Reads the rules of `root`, whose entries are `names`. They hold whether or not it is in a repository. */
export async function readGitRules(root: string, names: readonly string[], env: Environment): Promise<GitRules> {
  const book = new RuleBook(root, new Set());
  book.globalFile = await globalIgnoreFileOf(root, env);
  const rulesOf = (path: string, dotNames: readonly string[], parent: Rules | undefined): GitRules => {
    const rules = book.rulesFor({ path, parent, previous: undefined, dotNames });
    return {
      ignores: (name, isFolder) => rules.ignores(name, isFolder),
      enter: (below, entries) => rulesOf(below, entries, rules),
    };
  };
  return rulesOf("", names, undefined);
}
