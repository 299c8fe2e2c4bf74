import type { Command } from "../command.js";

export const evalCommand: Command = {
  name: "eval",
  usage: "<file>",
  summary: "Run a plain Starlark file, with no workspace",
  description: "print() goes to stdout. load() takes a path relative to the file that loads.",
  flags: [],
  arguments: { least: 1, most: 1, what: "a file" },
  emptyJson: { output: [] },
  run: async (context) => (await import("../deferred/eval.js")).evaluate(context),
};
