import type { Command } from "../command.js";
import { switchFlag, textFlag } from "../options/flag.js";

export const devFlag = switchFlag({ name: "dev", short: "D", description: "They are needed only to develop and test" });
export const ecosystemFlag = textFlag({
  name: "ecosystem",
  placeholder: "NAME",
  description: "Where projects share a folder: python, nodejs, go or maven",
});

export const addCommand: Command = {
  name: "add",
  usage: "<names..>",
  summary: "Add external packages to this folder's project, with its own tool",
  flags: [devFlag, ecosystemFlag],
  arguments: { least: 1, most: Infinity, what: "a package" },
  rcSections: ["add"],
  emptyJson: { added: [], changed: [], notes: [] },
  run: async (context) => (await import("../deferred/add.js")).add(context),
};
