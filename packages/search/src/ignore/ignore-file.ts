import { compileGlob, type Glob, matchesGlob } from "./glob.js";

interface Rule {
  readonly glob: Glob;
  readonly ignores: boolean;
  readonly foldersOnly: boolean;
  /** It is matched against the path from the file's folder, and not against the name. */
  readonly isAnchored: boolean;
}

const MOST_CHARACTERS = 1_000_000;

/** The rules of one `.gitignore`. Git compares bytes, so the text and all names hold one character for each byte. */
export class IgnoreFile {
  /** The last rule first, since it wins. */
  readonly #rules: Rule[];
  readonly #byLastCharacter = new Map<string, Rule[]>();

  constructor(text: string) {
    // A search goes on whatever the folder holds, so lines past the limit are left unread.
    this.#rules = (text.length > MOST_CHARACTERS ? text.slice(0, text.lastIndexOf("\n", MOST_CHARACTERS) + 1) : text)
      .replace(/^\xef\xbb\xbf/, "")
      .split(/\r?\n/)
      .flatMap((line) => parseRule(line) ?? [])
      .reverse();
  }

  /** Undefined if no rule speaks of it. `prefix` leads from the file's folder to that of `name`. */
  ignores(prefix: string, name: string, isFolder: boolean): boolean | undefined {
    const last = name[name.length - 1]!;
    let rules = this.#byLastCharacter.get(last);
    if (!rules) {
      rules = this.#rules.filter(({ glob }) => glob.last === undefined || glob.last === last);
      this.#byLastCharacter.set(last, rules);
    }
    const path = prefix + name;
    for (const rule of rules) {
      if ((isFolder || !rule.foldersOnly) && matchesGlob(rule.glob, rule.isAnchored ? path : name)) return rule.ignores;
    }
    return undefined;
  }
}

function parseRule(line: string): Rule | undefined {
  if (line.startsWith("#")) return undefined;
  let end = 0;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === "\\") end = ++at + 1;
    else if (line[at] !== " ") end = at + 1;
  }
  const ignores = !line.startsWith("!");
  let pattern = line.slice(ignores ? 0 : 1, end);
  const foldersOnly = pattern.endsWith("/");
  if (foldersOnly) pattern = pattern.slice(0, -1);
  const glob = pattern === "" ? undefined : compileGlob(pattern.replace(/^\//, ""));
  return glob && { glob, ignores, foldersOnly, isAnchored: pattern.includes("/") };
}
