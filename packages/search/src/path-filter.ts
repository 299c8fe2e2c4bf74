import type { SearchRequest } from "./api.js";
import { searchError } from "./errors.js";
import { compileGlob, type Glob, matchesGlob } from "./ignore/glob.js";

const MOST_GLOBS = 256;
const LONGEST_GLOB = 1024;

/** A file as the tree knows it. Files of one folder share the `folder` object. */
export interface Placed {
  readonly folder: { readonly prefix: string };
  readonly name: string;
}

interface Filter {
  readonly glob: Glob;
  readonly isAnchored: boolean;
  readonly foldersOnly: boolean;
}

/** Which files a request's paths and globs leave. */
export class PathFilter {
  readonly #includes: Filter[];
  readonly #excludes: Filter[];
  readonly #endings: string[];
  readonly #paths: ReadonlySet<string> | undefined;
  #folder: Placed["folder"] | undefined;
  #standing = { isExcluded: false, isIncluded: false, isWithin: false };

  /** `paths` are real, relative to the root, and "" for the root. */
  constructor(
    { includeGlob = [], excludeGlob = [], types = [] }: Pick<SearchRequest, "includeGlob" | "excludeGlob" | "types">,
    paths: readonly string[],
  ) {
    const included = [includeGlob].flat();
    const negated = included.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
    this.#includes = filtersOf(included.filter((glob) => !glob.startsWith("!")));
    this.#excludes = filtersOf([...[excludeGlob].flat(), ...negated]);
    this.#endings = types
      .map((type) => `.${type.trim().replace(/^\*?\./, "")}`.toLowerCase())
      .filter((ending) => ending !== ".");
    this.#paths = paths.includes("") ? undefined : new Set(paths);
  }

  get admitsAll(): boolean {
    return !this.#paths && this.#includes.length + this.#excludes.length + this.#endings.length === 0;
  }

  admits({ folder, name }: Placed): boolean {
    if (this.#endings.length > 0 && !this.#endings.some((ending) => name.toLowerCase().endsWith(ending))) return false;
    if (folder !== this.#folder) this.#enter(folder);
    const { isExcluded, isIncluded, isWithin } = this.#standing;
    if (isExcluded || !(isWithin || this.#paths?.has(folder.prefix + name))) return false;
    const matches = ({ glob, isAnchored, foldersOnly }: Filter): boolean =>
      !foldersOnly && matchesGlob(glob, isAnchored ? folder.prefix + name : name);
    return (isIncluded || this.#includes.some(matches)) && !this.#excludes.some(matches);
  }

  /** What is said of a folder holds for all below it. A glob includes one only if it ends with a slash. */
  #enter(folder: Placed["folder"]): void {
    const names = folder.prefix.split("/").slice(0, -1);
    const paths = names.map((_, index) => names.slice(0, index + 1).join("/"));
    const matches = ({ glob, isAnchored }: Filter): boolean =>
      (isAnchored ? paths : names).some((text) => matchesGlob(glob, text));
    this.#folder = folder;
    this.#standing = {
      isExcluded: this.#excludes.some(matches),
      isIncluded: this.#includes.length === 0 || this.#includes.some((filter) => filter.foldersOnly && matches(filter)),
      isWithin: !this.#paths || paths.some((path) => this.#paths?.has(path)),
    };
  }
}

function filtersOf(globs: readonly string[]): Filter[] {
  const filters: Filter[] = [];
  for (const written of globs.filter((glob) => glob !== "")) {
    const refuse = (reason: string, hint: string): never => {
      throw searchError("INVALID_GLOB", `the glob \`${written.slice(0, 100)}\` ${reason}`, { hint });
    };
    if (written.length > LONGEST_GLOB) refuse("is too long", `keep it to ${LONGEST_GLOB} characters`);
    // Other tools read these as patterns. Taken as text, they would quietly match nothing.
    const unescaped = written.replace(/\\./gs, "_");
    if (/\([^()]*\|[^()]*\)/.test(unescaped)) refuse("has alternatives in `( | )`", "write them as in `*.{ts,tsx}`");
    if (/\{\w+\.\.\w+\}/.test(unescaped)) refuse("has a range in braces", "write it as in `[1-3]` or `{9,10,11}`");
    const waiting = [written];
    for (let text = waiting.pop(); text !== undefined; text = waiting.pop()) {
      if (filters.length + waiting.length >= MOST_GLOBS)
        refuse(`makes more than ${MOST_GLOBS} alternatives`, "use fewer");
      const choices = expandBraces(text);
      if (choices === "open") refuse("has a `{` that is not closed", "write `\\{` for the character itself");
      else if (choices) waiting.push(...choices);
      else {
        const trimmed = text.replace(/\/$/, "");
        const glob =
          compileGlob(trimmed.replace(/^\.?\//, "")) ??
          refuse("has an open `[`, an unknown class or a `\\` at its end", "write `\\[` for the character itself");
        filters.push({ glob, isAnchored: trimmed.includes("/"), foldersOnly: trimmed !== text });
      }
    }
  }
  return filters;
}

/** The alternatives of the first pair of braces, or undefined if there is none. */
function expandBraces(glob: string): string[] | "open" | undefined {
  const cuts: number[] = [];
  let depth = 0;
  for (const { 0: token, index } of glob.matchAll(/\\.|\[[!^]?\]?[^\]]*\]|[{},]/gs)) {
    if (token === "{" ? depth++ === 0 : token === "," && depth === 1) cuts.push(index);
    if (token !== "}" || depth === 0 || --depth > 0) continue;
    return cuts.map(
      (cut, at) => glob.slice(0, cuts[0]) + glob.slice(cut + 1, cuts[at + 1] ?? index) + glob.slice(index + 1),
    );
  }
  return depth > 0 ? "open" : undefined;
}
