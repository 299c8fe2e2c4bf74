import type { Command } from "../command.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import { listFlag } from "../options/flag.js";

export const onlyFlag = listFlag({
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
  run: async (context) => (await import("../deferred/sync.js")).sync(context),
};
