import type { Command } from "../command.js";
import { switchFlag } from "../options/flag.js";
import { portFlag } from "../options/serve-flags.js";

export const openFlag = switchFlag({ name: "open", onByDefault: true, description: "Only print the address" });

export const uiCommand: Command = {
  name: "ui",
  usage: "",
  summary: "Open a page with the graph, the last build and its tests",
  description: "It uses the workspace's server. If there is none, it becomes one, until Ctrl-C.",
  flags: [openFlag, portFlag],
  arguments: { least: 0, most: 0 },
  run: async (context) => (await import("../deferred/ui.js")).ui(context),
};
