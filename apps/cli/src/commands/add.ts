import type { Command } from "../command.js";
import { statusOf } from "../exit-status.js";
import { switchFlag, textFlag } from "../options/flag.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";
import { table } from "../terminal/wording.js";

const devFlag = switchFlag({ name: "dev", short: "D", description: "They are needed only to develop and test" });
const ecosystemFlag = textFlag({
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
  async run(context) {
    const { options, terminal } = context;
    const wish = { packages: context.arguments, dev: options.get(devFlag), ecosystem: options.get(ecosystemFlag) };
    const { result } = await withWorkspace(context, ({ workspace, request, listener }) =>
      workspace.add({ ...request, ...wish }, listener),
    );
    const { ok, added, changed, notes, errors } = result;
    printOutcome(context, result);
    if (!ok || context.json) return statusOf(errors);
    terminal.stdout.write(
      table(
        added.map(({ name, version = "", label = "" }) => [name, version, label]),
        "",
      ),
    );
    for (const note of notes) terminal.stderr.write(`note: ${note}\n`);
    const summary = changed.length > 0 ? `Updated ${changed.join(", ")}` : "Nothing changed";
    terminal.stderr.write(`${summary}. Next: import it and run \`rbs gen\`, or put the label in \`deps\`\n`);
    return statusOf(errors);
  },
};
