/** What the flags of `rbs search` ask for, and how they want it shown. */
import { resolve } from "node:path";
import type { WorkspaceSearchRequest } from "@rbs/workspace";
import type { Context } from "../command.js";
import { usageError } from "../exit-status.js";
import type { Layout } from "../terminal/match-printer.js";
import type { Flag } from "./flag.js";
import { extensionsOf, searchFlags as flags } from "./search-flags.js";

export const SEARCH_USAGE = "<query> [paths..]";

const LEADING_FLAGS = /^\(\?[-imsu]+\)/;

export function searchRequestOf(context: Context, layout: Layout): WorkspaceSearchRequest {
  const { options, json } = context;
  const given = options.get(flags.regexp);
  const patterns = given ?? context.arguments.slice(0, 1);
  if (patterns.length === 0)
    throw usageError("`rbs search` needs a query", { hint: `usage: rbs search ${SEARCH_USAGE}` });
  const syntax = options.lastOf(flags.regex, flags.fixed);
  const isRegex = syntax ? syntax === flags.regex : given !== undefined;
  const isWholeLine = options.get(flags.line) ?? false;
  const isJoined = patterns.length > 1 || isWholeLine;
  const regexes = patterns.map((text) => (isRegex ? text : text.replace(/[^\w\s\u0080-\uffff]/g, "\\$&")));
  const casing = options.lastOf(flags.ignoreCase, flags.caseSensitive, flags.smartCase);
  const hasCapital = /\p{Lu}/u.test(regexes.join("|").replace(/\\(?:[pP]\{[^}]*\}|.)/g, ""));
  const paths = context.arguments.slice(given ? 0 : 1);
  const includes = [...(options.get(flags.include) ?? []), ...(options.get(flags.glob) ?? [])];

  const untyped = extensionsOf(options.get(flags.typeNot)).map((extension) => `*.${extension}`);
  return {
    query: isJoined ? alternativesOf(regexes, isWholeLine) : patterns[0]!,
    isRegex: isRegex || isJoined,
    caseSensitive: casing === flags.caseSensitive || (casing === flags.smartCase && hasCapital),
    wholeWord: options.get(flags.word),
    invert: options.get(flags.invert),
    path: paths.map((path) => resolve(context.directory, path)),
    includeGlob: includes,
    types: extensionsOf(options.get(flags.type)),
    excludeGlob: [
      ...(options.get(flags.exclude) ?? []),
      ...untyped,
      ...(options.get(flags.hidden) === false ? [".*"] : []),
    ],
    targets: options.get(flags.targets),
    contextLines: Math.max(layout.before, layout.after),
    maxFileSize: options.get(flags.maxFileSize),
    maxPerFile: layout.mode === "files" ? 1 : options.get(flags.maxCount),
    maxResults: options.get(flags.quiet)
      ? 1
      : (options.get(flags.maxResults) ?? (json ? undefined : Number.MAX_SAFE_INTEGER)),
  };
}

export function layoutOf(context: Context): Layout {
  const { options, terminal } = context;
  const modes = new Map<Flag | undefined, Layout["mode"]>([
    [flags.files, "files"],
    [flags.count, "count"],
    [flags.countMatches, "count-matches"],
    [flags.only, "only"],
    [flags.vimgrep, "each"],
  ]);
  const mode =
    modes.get(
      options.lastOf(flags.files, flags.count, flags.countMatches) ?? options.lastOf(flags.only, flags.vimgrep),
    ) ?? "lines";
  const isHeaded = options.get(flags.heading) ?? (terminal.stdout.size() !== undefined && mode !== "each");
  const hasPaths = options.lastOf(flags.withFilename, flags.noFilename) !== flags.noFilename;
  const numbering = options.lastOf(flags.lineNumber, flags.noLineNumber);
  const around = options.get(flags.context) ?? 0;
  return {
    mode,
    paths: !hasPaths ? "none" : isHeaded ? "heading" : "inline",
    lineNumbers: numbering !== flags.noLineNumber && options.get(flags.lineNumber) !== false,
    columns:
      options.get(flags.column) ??
      (mode === "each" || (options.get(flags.lineNumber) === undefined && !numbering && !options.get(flags.invert))),
    before: options.get(flags.before) ?? around,
    after: options.get(flags.after) ?? around,
    nul: options.get(flags.nul) ?? false,
    color: options.get(flags.color) ?? terminal.stdout.color,
  };
}

/** One regular expression that matches what any of these does. */
function alternativesOf(patterns: readonly string[], isWholeLine: boolean): string {
  const [leading = "", other] = new Set(patterns.map((pattern) => LEADING_FLAGS.exec(pattern)?.[0] ?? ""));
  if (other !== undefined)
    throw usageError("the patterns start with different flags", { hint: "give `-i` or `-s` for all of them" });
  let groups = 0;
  const parts = patterns.map((pattern) => {
    // Groups are numbered through all the patterns.
    const before = groups;
    return pattern
      .slice(leading.length)
      .replace(/\\([1-9]\d*)|\\.|\[(?:\\.|[^\]])*\]|\((?!\?(?!P?<\w))/gs, (token, group) => {
        if (token === "(") groups++;
        return group ? `\\${Number(group) + before}` : token;
      });
  });
  return leading + (isWholeLine ? `^(?:${parts.join("|")})$` : parts.join("|"));
}
