import { relative, resolve, sep } from "node:path";
import type { FileMatches, WorkspaceSearchRequest } from "@rbs/workspace";
import type { Command, Context } from "../command.js";
import { ExitStatus, usageError } from "../exit-status.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import type { Flag } from "../options/flag.js";
import { extensionsOf, searchFlags as flags } from "../options/search-flags.js";
import { withWorkspace } from "../session.js";
import { type Layout, MatchPrinter } from "../terminal/match-printer.js";
import { findWorkspaceRoot } from "../workspace-root.js";

/** As with grep, 1 means only that nothing was found. */
export const NOTHING_FOUND = ExitStatus.failure;

const READER_LEFT = new Error("the reader has closed the pipe");

export const searchCommand: Command = {
  name: "search",
  usage: "<query> [paths..]",
  summary: "Search the contents of the workspace's files",
  description:
    "The query is plain text in any case, unless flags say otherwise. Ignored, binary and very large files are left " +
    "out. The status is 0 if something was found, 1 if not, and 2 after an error.",
  examples: [
    ["rbs search TODO --include '*.py'", "In Python files"],
    ["rbs search 'func\\s+\\w+' --regex .", "A regular expression, below this folder"],
    ["rbs search -w connect --targets 'deps(//app)'", "In the sources that a program is built from"],
  ],
  flags: [...Object.values(flags), ...CONFIGURATION_FLAGS],
  arguments: { least: 0, most: Infinity },
  rcSections: ["search"],
  emptyJson: { results: [] },
  failureStatus: ExitStatus.usage,
  async run(context) {
    const { options, terminal, json } = context;
    const layout = layoutOf(context);
    const wanted = requestOf(context, layout);
    const isQuiet = options.get(flags.quiet) ?? false;
    const printer = new MatchPrinter(layout);
    const root = findWorkspaceRoot(context.directory);
    const onFile = (file: FileMatches): void => {
      if (!isQuiet) terminal.stdout.write(printer.format({ ...file, path: shownPath(context, root, file.path) }));
      if (terminal.stdout.isClosed) throw READER_LEFT;
    };
    try {
      const { result } = await withWorkspace(
        context,
        ({ workspace, request, listener }) => {
          const full = { ...wanted, targetsContext: wanted.targets === undefined ? undefined : request };
          return json ? workspace.search(full, listener) : workspace.streamSearch(full, { ...listener, onFile });
        },
        { live: false },
      );
      if (json && !isQuiet) terminal.stdout.write(`${JSON.stringify(result)}\n`);
      const isLimited = [flags.maxResults, flags.maxCount, flags.files, flags.quiet].some((flag: Flag) =>
        options.get(flag),
      );
      if (result.files_searched === 0) {
        const hint = "check the paths, globs and targets; `!NAME` in `.searchignore` brings back what is skipped";
        terminal.printWarnings([{ code: "NOTHING_SEARCHED", message: "no files were searched", hint }]);
      } else if (result.truncated && !json && !isLimited) {
        terminal.printWarnings([{ code: "TRUNCATED", message: "some files have too many matches to show them all" }]);
      }
      return result.total_matches > 0 ? ExitStatus.success : NOTHING_FOUND;
    } catch (error) {
      if (error === READER_LEFT) return ExitStatus.success;
      throw error;
    }
  },
};

/** From the current folder, so that it can be handed to another program. */
export function shownPath({ directory }: Context, root: string, path: string): string {
  return directory === root ? path : relative(directory, resolve(root, path)).replaceAll(sep, "/");
}

/** The one of these switches that was turned on last. */
function lastOf({ flags: uses }: Context, rivals: readonly Flag[]): Flag | undefined {
  return uses.findLast(({ flag, text }) => rivals.includes(flag) && text === "true")?.flag;
}

function requestOf(context: Context, layout: Layout): WorkspaceSearchRequest {
  const { options, json } = context;
  const given = options.get(flags.regexp);
  const patterns = given ?? context.arguments.slice(0, 1);
  if (patterns.length === 0)
    throw usageError("`rbs search` needs a query", { hint: `usage: rbs search ${searchCommand.usage}` });
  const syntax = lastOf(context, [flags.regex, flags.fixed]);
  const isRegex = syntax ? syntax === flags.regex : given !== undefined;
  const isWholeLine = options.get(flags.line) ?? false;
  const isJoined = patterns.length > 1 || isWholeLine;
  const joined = patterns.map((text) => (isRegex ? text : text.replace(/[^\w\s\u0080-\uffff]/g, "\\$&"))).join("|");
  const casing = lastOf(context, [flags.ignoreCase, flags.caseSensitive, flags.smartCase]);
  const hasCapital = /\p{Lu}/u.test(joined.replace(/\\(?:[pP]\{[^}]*\}|.)/g, ""));
  const paths = context.arguments.slice(given ? 0 : 1);
  const includes = [...(options.get(flags.include) ?? []), ...(options.get(flags.glob) ?? [])];

  const untyped = extensionsOf(options.get(flags.typeNot)).map((extension) => `*.${extension}`);
  return {
    query: isWholeLine ? `^(?:${joined})$` : isJoined ? joined : patterns[0]!,
    isRegex: isRegex || isJoined,
    caseSensitive: casing === flags.caseSensitive || (casing === flags.smartCase && hasCapital),
    wholeWord: options.get(flags.word),
    invert: options.get(flags.invert),
    path: paths.map((path) => resolve(context.directory, path)),
    includeGlob: includes,
    types: extensionsOf(options.get(flags.type)),
    excludeGlob: [...(options.get(flags.exclude) ?? []), ...untyped],
    targets: options.get(flags.targets),
    contextLines: Math.max(layout.before, layout.after),
    maxFileSize: options.get(flags.maxFileSize),
    maxPerFile: layout.mode === "files" ? 1 : options.get(flags.maxCount),
    maxResults: options.get(flags.quiet)
      ? 1
      : (options.get(flags.maxResults) ?? (json ? undefined : Number.MAX_SAFE_INTEGER)),
  };
}

function layoutOf(context: Context): Layout {
  const { options, terminal } = context;
  const modes = new Map<Flag | undefined, Layout["mode"]>([
    [flags.files, "files"],
    [flags.count, "count"],
    [flags.only, "only"],
    [flags.vimgrep, "each"],
  ]);
  const mode =
    modes.get(lastOf(context, [flags.files, flags.count]) ?? lastOf(context, [flags.only, flags.vimgrep])) ?? "lines";
  const isHeaded = options.get(flags.heading) ?? (terminal.stdout.size() !== undefined && mode !== "each");
  const hasPaths = lastOf(context, [flags.withFilename, flags.noFilename]) !== flags.noFilename;
  const numbering = lastOf(context, [flags.lineNumber, flags.noLineNumber]);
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
