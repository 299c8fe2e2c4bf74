import type { Context } from "../command.js";
import { onlyFlag } from "../commands/sync.js";
import { statusOf, usageError } from "../exit-status.js";
import { patternsOf } from "../options/build-flags.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";
import { count, table } from "../terminal/wording.js";

export async function sync(context: Context): Promise<number> {
  const patterns = patternsOf(context.arguments);
  const only = context.options.get(onlyFlag)?.map((name) => name.replace(/^@+/, ""));
  if (only && context.arguments.length > 0)
    throw usageError("`--only` fetches whole repositories, so it takes no patterns", {
      hint: "give one or the other",
    });
  const { result } = await withWorkspace(context, ({ workspace, request, listener }) =>
    workspace.sync({ ...request, patterns, only }, listener),
  );
  const { stdout, stderr } = context.terminal;
  printOutcome(context, result);
  const rows = result.fetched.map(({ name, version, path }) => [name, version, path]);
  if (!context.json) stdout.write(table(rows, ""));
  if (result.ok) stderr.write(`Synced: ${count(result.fetched.length, "item")} on this machine\n`);
  return statusOf(result.errors);
}
