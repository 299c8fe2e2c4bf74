import { stopDaemon } from "@rbs/daemon/client";
import type { Command } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { environmentOf } from "../options/request.js";
import { printOutcome } from "../terminal/outcome.js";
import { findWorkspaceRoot } from "../workspace-root.js";

export const shutdownCommand: Command = {
  name: "shutdown",
  usage: "",
  summary: "Stop this workspace's daemon",
  description: "Commands that it is running are interrupted. Returns when the process is gone.",
  flags: [],
  arguments: { least: 0, most: 0 },
  emptyJson: { stopped: false },
  async run(context) {
    const pid = await stopDaemon({ root: findWorkspaceRoot(context.directory), env: environmentOf(context) });
    printOutcome(context, { ok: true, stopped: pid !== undefined, errors: [] });
    context.terminal.stderr.write(pid === undefined ? "No daemon is running\n" : `Stopped the daemon (pid ${pid})\n`);
    return ExitStatus.success;
  },
};
