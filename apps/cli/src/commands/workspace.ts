import type { WorkspaceFacts } from "@rbs/workspace";
import type { Command } from "../command.js";
import { statusOf } from "../exit-status.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";
import { table } from "../terminal/wording.js";

export const workspaceCommand: Command = {
  name: "workspace",
  usage: "",
  summary: "Show the workspace, its toolchains and its repositories",
  flags: CONFIGURATION_FLAGS,
  arguments: { least: 0, most: 0 },
  rcSections: ["build", "workspace"],
  emptyJson: { toolchains: [], repositories: [] },
  async run(context) {
    const { result } = await withWorkspace(context, ({ workspace, request, listener }) =>
      workspace.describe(request, listener),
    );
    printOutcome(context, result);
    if (!context.json && result.ok) context.terminal.stdout.write(formatFacts(result));
    return statusOf(result.errors);
  },
};

function formatFacts({ name, root, platform, cacheDirectory, toolchains, repositories }: WorkspaceFacts): string {
  const facts = [
    ["Workspace:", name],
    ["Root:", root],
    ["Platform:", platform],
    ["Cache:", cacheDirectory],
  ];
  const list = (title: string, rows: string[][]): string =>
    `\n${title}:${rows.length > 0 ? "" : " none"}\n${table(rows)}`;
  return [
    table(facts, ""),
    list(
      "Toolchains",
      toolchains.map((tool) => [tool.name, tool.type, tool.version, tool.state, tool.path ?? ""]),
    ),
    list(
      "Repositories",
      repositories.map((repository) => [`@${repository.name}`, repository.kind]),
    ),
  ].join("");
}
