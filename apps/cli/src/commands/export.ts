import type { Command } from "../command.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import { profileFlag } from "../options/history-flags.js";
import { REMOTE_FLAGS } from "../options/remote-flags.js";
import { EMPTY_BUILD } from "./build.js";

export const exportCommand: Command = {
  name: "export",
  usage: "<label> <folder>",
  summary: "Write a program, with its runtime, as a folder that can be moved",
  description: "FOLDER/NAME starts it. The folder must be new, empty, or an earlier export.",
  examples: [["rbs export //app:server dist", "Then run dist/server"]],
  flags: [...CONFIGURATION_FLAGS, profileFlag, ...REMOTE_FLAGS],
  arguments: { least: 2, most: 2, what: "the label of a program and a folder" },
  rcSections: ["build", "export"],
  emptyJson: EMPTY_BUILD,
  run: async (context) => (await import("../deferred/export.js")).exportFolder(context),
};
