import type { Command } from "../command.js";
import { statusOf, usageError } from "../exit-status.js";
import { patternsOf } from "../options/build-flags.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import { listFlag } from "../options/flag.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";
import { count, table } from "../terminal/wording.js";

const onlyFlag = listFlag({
  name: "only",
  placeholder: "REPOSITORY",
  description: "Fetch these repositories again, and nothing else",
});

export const syncCommand: Command = {
  name: "sync",
  usage: "[patterns..]",
  summary: "Fetch the toolchains and external packages that targets need",
  description: "Afterwards those targets build with --offline. The default pattern is //...",
  examples: [["rbs sync --only pip", "Fetch the repository @pip again"]],
  flags: [onlyFlag, ...CONFIGURATION_FLAGS],
  arguments: { least: 0, most: Infinity },
  rcSections: ["build", "sync"],
  emptyJson: { fetched: [] },
  async run(context) {
    const patterns = patternsOf(context.arguments);
    const only = context.options.get(onlyFlag)?.map((name) => name.replace(/^@+/, ""));
    if (only && context.arguments.length > 0)
      throw usageError("`--only` fetches whole repositories, so it takes no patterns", {
        hint: "give one or the other",
      });
    const { result } = await withWorkspace(context, ({ workspace, request, listener }) =>
      workspace.sync({ ...request, patterns, only }, listener),
    );
    const { stdout, stderr } = context.terminal;
    printOutcome(context, result);
    if (!context.json)
      stdout.write(
        table(
          result.fetched.map(({ name, version, path }) => [name, version, path]),
          "",
        ),
      );
    if (result.ok) stderr.write(`Synced: ${count(result.fetched.length, "item")} on this machine\n`);
    return statusOf(result.errors);
  },
};
