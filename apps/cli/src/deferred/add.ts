import type { Context } from "../command.js";
import { devFlag, ecosystemFlag } from "../commands/add.js";
import { statusOf } from "../exit-status.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";
import { table } from "../terminal/wording.js";

export async function add(context: Context): Promise<number> {
  const { options, terminal } = context;
  const wish = { packages: context.arguments, dev: options.get(devFlag), ecosystem: options.get(ecosystemFlag) };
  const { result } = await withWorkspace(context, ({ workspace, request, listener }) =>
    workspace.add({ ...request, ...wish }, listener),
  );
  const { ok, added, changed, notes, errors } = result;
  printOutcome(context, result);
  if (!ok || context.json) return statusOf(errors);
  const rows = added.map(({ name, version = "", label = "" }) => [name, version, label]);
  terminal.stdout.write(table(rows, ""));
  for (const note of notes) terminal.stderr.write(`note: ${note}\n`);
  const summary = changed.length > 0 ? `Updated ${changed.join(", ")}` : "Nothing changed";
  terminal.stderr.write(`${summary}. Next: import it and run \`rbs gen\`, or put the label in \`deps\`\n`);
  return statusOf(errors);
}
