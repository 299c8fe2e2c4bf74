import type { WorkspaceFacts } from "@rbs/workspace";
import type { Context } from "../command.js";
import { statusOf } from "../exit-status.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";
import { table } from "../terminal/wording.js";

export async function describeWorkspace(context: Context): Promise<number> {
  const { result } = await withWorkspace(context, ({ workspace, request, listener }) =>
    workspace.describe(request, listener),
  );
  printOutcome(context, result);
  if (!context.json && result.ok) context.terminal.stdout.write(formatFacts(result));
  return statusOf(result.errors);
}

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
