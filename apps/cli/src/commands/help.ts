import type { Command } from "../command.js";
import { printAnswer } from "../terminal/outcome.js";

export const helpCommand: Command = {
  name: "help",
  usage: "[command or rule]",
  summary: "Show the commands, the flags of one, or how to use a rule",
  examples: [
    ["rbs help rules", "List the rules, macros, providers and functions"],
    ["rbs help py_binary", "One of them, with its attributes"],
    ["rbs help //tools:sql.rbs%sql_bundle", "A rule of your own"],
  ],
  flags: [],
  arguments: { least: 0, most: 2 },
  run: async (context) => (await import("../deferred/help.js")).help(context),
};

export const versionCommand: Command = {
  name: "version",
  usage: "",
  summary: "Show the version",
  flags: [],
  arguments: { least: 0, most: 0 },
  async run(context) {
    const { version, buildId } = context.installation;
    return printAnswer(context, { version, buildId }, `rbs ${version}\n`);
  },
};
