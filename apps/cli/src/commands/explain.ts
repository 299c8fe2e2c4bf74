import type { Command } from "../command.js";
import { statusOf } from "../exit-status.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";

export const explainCommand: Command = {
  name: "explain",
  usage: "<label>",
  summary: "Say why a target last ran",
  flags: [],
  arguments: { least: 1, most: 1, what: "the label of a target" },
  rcSections: ["explain"],
  emptyJson: { actions: [] },
  async run(context) {
    const { result } = await withWorkspace(context, ({ workspace, request, listener }) =>
      workspace.explain({ ...request, label: context.arguments[0]! }, listener),
    );
    printOutcome(context, result);
    if (result.ok && !context.json) {
      const { explanationText } = await import("../deferred/explain.js");
      context.terminal.stdout.write(explanationText(result));
    }
    return statusOf(result.errors);
  },
};
