import { resolve } from "node:path";
import { relativePath } from "@rbs/base/internal";
import type { FileMatches } from "@rbs/workspace";
import type { Command, Context } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import type { Flag } from "../options/flag.js";
import { searchFlags as flags } from "../options/search-flags.js";
import { layoutOf, searchRequestOf, SEARCH_USAGE } from "../options/search-request.js";
import { withWorkspace } from "../session.js";
import { MatchPrinter } from "../terminal/match-printer.js";
import { findWorkspaceRoot } from "../workspace-root.js";

/** As with grep, 1 means only that nothing was found. */
export const NOTHING_FOUND = ExitStatus.failure;

const READER_LEFT = new Error("the reader has closed the pipe");

export const searchCommand: Command = {
  name: "search",
  usage: SEARCH_USAGE,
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
  // To grep, `-C` asks for context.
  hintForDirectory: (typed) =>
    /^\d+$/.test(typed) ? `\`rbs search\` takes \`--context ${typed}\` for lines of context` : undefined,
  async run(context) {
    const { options, terminal, json } = context;
    const layout = layoutOf(context);
    const wanted = searchRequestOf(context, layout);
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
  return directory === root ? path : relativePath(directory, resolve(root, path));
}
