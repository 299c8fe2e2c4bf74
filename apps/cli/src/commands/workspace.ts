import type { Command } from "../command.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";

export const workspaceCommand: Command = {
  name: "workspace",
  usage: "",
  summary: "Show the workspace, its toolchains and its repositories",
  flags: CONFIGURATION_FLAGS,
  arguments: { least: 0, most: 0 },
  rcSections: ["build", "workspace"],
  emptyJson: { toolchains: [], repositories: [] },
  run: async (context) => (await import("../deferred/workspace.js")).describeWorkspace(context),
};
