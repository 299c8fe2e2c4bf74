import { resolve } from "node:path";
import type { FoundFile } from "@rbs/workspace";
import type { Command } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { extensionsOf, maxFilesFlag, searchFlags } from "../options/search-flags.js";
import { withWorkspace } from "../session.js";
import { paint } from "../terminal/terminal.js";
import { NOTHING_FOUND, shownPath } from "./search.js";

export const findCommand: Command = {
  name: "find",
  usage: "[query] [folder]",
  summary: "Find files by some letters of their name",
  description:
    "The best match comes first. With no query, the files that changed last do. " +
    "The status is 0 if something was found, 1 if not, and 2 after an error.",
  examples: [
    ["rbs find srvts", "Finds src/server.ts"],
    ["rbs find -t py -m 10", "The ten Python files that changed last"],
  ],
  flags: [searchFlags.type, maxFilesFlag, searchFlags.nul, searchFlags.color],
  arguments: { least: 0, most: 2 },
  rcSections: ["find"],
  emptyJson: { results: [] },
  failureStatus: ExitStatus.usage,
  async run(context) {
    const { options, terminal } = context;
    const [query = "", folder] = context.arguments;
    const types = extensionsOf(options.get(searchFlags.type));
    const request = {
      query,
      types,
      max: options.get(maxFilesFlag),
      path: folder && resolve(context.directory, folder),
    };
    const { result, root } = await withWorkspace(context, ({ workspace, listener }) =>
      workspace.findFiles(request, listener),
    );
    const color = options.get(searchFlags.color) ?? terminal.stdout.color;
    const end = options.get(searchFlags.nul) ? "\0" : "\n";
    const lines = result.results.map((file) => {
      const path = shownPath(context, root, file.path);
      return path.slice(0, -file.name.length) + highlighted(file, color) + end;
    });
    terminal.stdout.write(context.json ? `${JSON.stringify(result)}\n` : lines.join(""));
    return result.results.length > 0 ? ExitStatus.success : NOTHING_FOUND;
  },
};

function highlighted({ name, highlights }: FoundFile, color: boolean): string {
  return name.replace(/[^]/gu, (character, at: number) =>
    highlights.includes(at) ? paint({ color }, "red", character) : character,
  );
}
