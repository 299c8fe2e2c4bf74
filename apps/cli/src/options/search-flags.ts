import { badValue, type Flag, listFlag, switchFlag, textFlag } from "./flag.js";

type Declaration = Omit<Flag, "fold" | "placeholder">;

const SIZE_UNITS: Readonly<Record<string, number>> = { "": 1, K: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };

/** The types whose name is not their only extension. */
const EXTENSIONS: ReadonlyMap<string, string> = new Map([
  ["c", "c h"],
  ["cpp", "cpp cc cxx hpp hh hxx h"],
  ["html", "html htm"],
  ["js", "js jsx mjs cjs"],
  ["kotlin", "kt kts"],
  ["markdown", "md markdown"],
  ["py", "py pyi"],
  ["python", "py pyi"],
  ["ruby", "rb"],
  ["rust", "rs"],
  ["sh", "sh bash"],
  ["ts", "ts tsx mts cts"],
  ["typescript", "ts tsx mts cts"],
  ["yaml", "yaml yml"],
]);

export function extensionsOf(types: readonly string[] = []): string[] {
  return types.flatMap((type) => EXTENSIONS.get(type)?.split(" ") ?? type.replace(/^\./, ""));
}

function countFlag(declaration: Declaration, least: number): Flag<number> {
  const fold = (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw badValue(declaration.name, text, `give a whole number of ${least} or more`);
  };
  return { ...declaration, placeholder: "N", fold };
}

/** Uses add up, and commas are part of the value. */
function repeatedFlag(placeholder: string, declaration: Declaration): Flag<readonly string[]> {
  return { ...declaration, placeholder, fold: (text, previous = []) => [...previous, text] };
}

const toggle = (name: string, short: string | undefined, description: string): Flag<boolean> =>
  switchFlag({ name, ...(short && { short }), description });

/** In the order of help. Letters and names are ripgrep's. */
export const searchFlags = {
  regex: toggle("regex", undefined, "The query is a regular expression"),
  regexp: repeatedFlag("PATTERN", {
    name: "regexp",
    short: "e",
    takesFlags: true,
    description: "A regular expression in place of the query; several are alternatives",
  }),
  fixed: toggle("fixed-strings", "F", "Patterns are plain text, as the query is by default"),
  ignoreCase: toggle("ignore-case", "i", "Ignore case (the default)"),
  caseSensitive: toggle("case-sensitive", "s", "Match case"),
  smartCase: toggle("smart-case", "S", "Match case only if the query has a capital"),
  word: toggle("word-regexp", "w", "Match whole words"),
  line: toggle("line-regexp", "x", "Match whole lines"),
  invert: toggle("invert-match", "v", "Select the lines that do not match"),
  include: repeatedFlag("GLOB", { name: "include", description: "Search only files that match" }),
  exclude: repeatedFlag("GLOB", { name: "exclude", description: "Leave out files and folders that match" }),
  glob: repeatedFlag("GLOB", { name: "glob", short: "g", description: "As --include, or after a ! as --exclude" }),
  type: listFlag({ name: "type", short: "t", placeholder: "TYPE", description: "Only files of a type or extension" }),
  typeNot: listFlag({
    name: "type-not",
    short: "T",
    placeholder: "TYPE",
    description: "Leave out a type or extension",
  }),
  hidden: switchFlag({ name: "hidden", onByDefault: true, description: "Leave out names that start with a dot" }),
  targets: textFlag({ name: "targets", placeholder: "QUERY", description: "Search only the sources of these targets" }),
  maxFileSize: {
    name: "max-filesize",
    placeholder: "SIZE",
    description: "Leave out larger files (default: 1M)",
    fold(text: string): number {
      const [, digits, unit = ""] = /^(\d+)([KMG]?)$/.exec(text.toUpperCase()) ?? [];
      if (digits) return Number(digits) * SIZE_UNITS[unit]!;
      throw badValue("max-filesize", text, "give bytes, or a size such as 500K or 20M");
    },
  } satisfies Flag<number>,
  maxCount: countFlag({ name: "max-count", short: "m", description: "At most N lines of each file" }, 1),
  maxResults: countFlag(
    { name: "max-results", description: "At most N matches (default: all, or 1000 with --json)" },
    1,
  ),
  context: countFlag({ name: "context", description: "Show N lines around each match" }, 0),
  after: countFlag({ name: "after-context", short: "A", description: "Show N lines after each match" }, 0),
  before: countFlag({ name: "before-context", short: "B", description: "Show N lines before each match" }, 0),
  files: toggle("files-with-matches", "l", "Print only the paths"),
  count: toggle("count", "c", "Print the number of matching lines in each file"),
  countMatches: toggle("count-matches", undefined, "Print the number of matches in each file"),
  only: toggle("only-matching", "o", "Print each match without its line"),
  quiet: toggle("quiet", "q", "Print nothing, and stop at the first match"),
  vimgrep: toggle("vimgrep", undefined, "Print the line once for each match"),
  lineNumber: toggle("line-number", "n", "Print line numbers, and columns only with --column"),
  noLineNumber: toggle("no-line-number", "N", "Print no line numbers or columns"),
  column: toggle("column", undefined, "Print columns (the default)"),
  withFilename: toggle("with-filename", "H", "Print paths (the default)"),
  noFilename: toggle("no-filename", "I", "Print no paths"),
  heading: toggle("heading", undefined, "Print each path above its matches (the default on a terminal)"),
  nul: toggle("null", "0", "End each path with a NUL character"),
  color: {
    name: "color",
    placeholder: "WHEN",
    description: "auto (the default), always or never",
    fold(text: string): boolean | undefined {
      if (["auto", "always", "never"].includes(text)) return text === "auto" ? undefined : text === "always";
      throw badValue("color", text, "use auto, always or never");
    },
  } satisfies Flag<boolean | undefined>,
} as const;

export const maxFilesFlag = countFlag({ name: "max", short: "m", description: "At most N files (default: 50)" }, 1);
