import { RbsError } from "@rbs/base";
import { asDiagnostic } from "@rbs/daemon/client";
import type { Command, Context, Watch } from "./command.js";
import { ExitStatus } from "./exit-status.js";
import { switchFlag } from "./options/flag.js";
import { RestartingProgram } from "./restarting.js";
import { withWorkspace } from "./session.js";

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

export const watchFlag = switchFlag({
  name: "watch",
  description: "Do it again whenever a source that it read changes",
  commandLineOnly: true,
});

/** Runs a command again after each change, until it is interrupted. */
export async function watch(command: Command, given: Context): Promise<number> {
  const say = (text: string): void => given.terminal.stderr.write(`${text}\n`);
  const program = new RestartingProgram((how) => say(`The program ${how}`));
  const controller = new AbortController();
  const state: Watch = { id: `${process.pid}-${Math.random()}`, signal: controller.signal, program };
  const context = { ...given, watch: state };
  let ending: NodeJS.Signals = "SIGTERM";
  const interrupt = (signal: NodeJS.Signals): void => {
    ending = signal;
    if (controller.signal.aborted) program.kill();
    controller.abort(new RbsError("INTERRUPTED", "interrupted"));
  };
  for (const name of INTERRUPTS) process.on(name, interrupt);
  try {
    for (;;) {
      const status = await command.run(context).catch((error: unknown) => {
        const diagnostic = asDiagnostic(error);
        if (diagnostic?.code !== "CANNOT_RUN") throw error;
        given.terminal.printErrors([diagnostic]);
        return ExitStatus.failure;
      });
      if (status === ExitStatus.usage || status === ExitStatus.bug) return status;
      say("Watching for changes; Ctrl-C stops");
      const { result } = await withWorkspace(
        context,
        ({ workspace, request, listener }) => workspace.awaitChange(request, listener),
        { idle: true },
      );
      state.roundStartedAt = performance.now();
      const [first, ...others] = result.changed;
      if (first !== undefined) say(`\nChanged: ${first}${others.length > 0 ? ` and ${others.length} more` : ""}`);
    }
  } finally {
    await program.stop(ending);
    await state.local?.close();
    for (const name of INTERRUPTS) process.off(name, interrupt);
  }
}
