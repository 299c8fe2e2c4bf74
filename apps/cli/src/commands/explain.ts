import type { Command } from "../command.js";

export const explainCommand: Command = {
  name: "explain",
  usage: "<label>",
  summary: "Say why a target last ran",
  flags: [],
  arguments: { least: 1, most: 1, what: "the label of a target" },
  rcSections: ["explain"],
  emptyJson: { actions: [] },
  run: async (context) => (await import("../deferred/explain.js")).explain(context),
};
