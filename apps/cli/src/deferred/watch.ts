import { asDiagnostic } from "@rbs/daemon/client";
import type { Command, Context, Watch } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { Interrupts, STOP_SIGNALS } from "../interrupts.js";
import { RestartingProgram } from "../restarting.js";
import { withWorkspace } from "../session.js";

/** Runs a command again after each change, until it is interrupted. */
export async function watch(command: Command, given: Context): Promise<number> {
  const say = (text: string): void => given.terminal.stderr.write(`${text}\n`);
  const program = new RestartingProgram((how) => say(`The program ${how}`));
  const interrupts = new Interrupts(() => program.kill(), [...STOP_SIGNALS, "SIGQUIT"]);
  const state: Watch = { id: `${process.pid}-${Math.random()}`, signal: interrupts.signal, program };
  const context = { ...given, watch: state };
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
    await program.stop(interrupts.last ?? "SIGTERM");
    await state.local?.close();
    interrupts.release();
  }
}
