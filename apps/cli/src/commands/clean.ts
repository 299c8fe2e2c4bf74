import { stopDaemon } from "@rbs/daemon/client";
import type { Command } from "../command.js";
import { statusOf } from "../exit-status.js";
import { switchFlag } from "../options/flag.js";
import { environmentOf } from "../options/request.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";
import { findWorkspaceRoot } from "../workspace-root.js";

const expungeFlag = switchFlag({
  name: "expunge",
  description: "Also stop the daemon, empty .rbs, and forget this machine's cached action results; downloads stay",
});

export const cleanCommand: Command = {
  name: "clean",
  usage: "",
  summary: "Remove this workspace's outputs",
  flags: [expungeFlag],
  arguments: { least: 0, most: 0 },
  rcSections: ["clean"],
  async run(context) {
    const expunge = context.options.get(expungeFlag) ?? false;
    // The daemon goes first, because it writes to `.rbs` as it ends.
    if (expunge) await stopDaemon({ root: findWorkspaceRoot(context.directory), env: environmentOf(context) });
    const { result } = await withWorkspace(
      context,
      ({ workspace, request, listener }) => workspace.clean({ ...request, expunge }, listener),
      expunge ? { daemon: false } : {},
    );
    printOutcome(context, result);
    if (result.ok)
      context.terminal.stderr.write(expunge ? "Removed outputs and cached results\n" : "Removed outputs\n");
    return statusOf(result.errors);
  },
};
