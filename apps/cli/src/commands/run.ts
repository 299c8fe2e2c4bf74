import type { Command } from "../command.js";
import { ExitStatus, statusOf, usageError } from "../exit-status.js";
import { watchFlag } from "../options/build-flags.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import { DEBUG_FLAGS, debugOf } from "../options/debug-flags.js";
import { flagWords } from "../options/flag-words.js";
import { profileFlag } from "../options/history-flags.js";
import { REMOTE_FLAGS, remoteOf } from "../options/remote-flags.js";
import { runAnnounced } from "../program.js";
import { withWorkspace } from "../session.js";
import { printBuildSummary } from "../terminal/build-summary.js";
import { printOutcome } from "../terminal/outcome.js";
import { EMPTY_BUILD } from "./build.js";

export const runCommand: Command = {
  name: "run",
  usage: "<label> [arguments..]",
  summary: "Build a program and run it",
  description:
    "Flags for RBS go before the label. All that follows the label, but for a first --, goes to the program, whose exit status is returned.",
  examples: [["rbs run --offline //app:server -- --port 8000", ""]],
  flags: [...DEBUG_FLAGS, ...CONFIGURATION_FLAGS, watchFlag, profileFlag, ...REMOTE_FLAGS],
  arguments: { least: 1, most: Infinity, what: "the label of a program" },
  passesArguments: true,
  rcSections: ["build", "run"],
  emptyJson: EMPTY_BUILD,
  async run(context) {
    const [label = "", ...programArguments] = context.arguments;
    const debug = await debugOf(context.options);
    if (debug && context.watch)
      throw usageError("`--watch` would restart the program under its debugger, so it cannot go with `--debug`");
    const { result, root, executed } = await withWorkspace(context, ({ workspace, request, listener }) =>
      workspace.prepareRun({ ...request, label, debug, runnerId: process.pid, remote: remoteOf(context) }, listener),
    );
    const { invocation, ...build } = result;
    printOutcome(context, { ...build, executed });
    if (build.actions.run > 0) {
      const summary = { failed: !build.ok, targetCount: build.targets.length, actions: build.actions };
      printBuildSummary(context.terminal.stderr, summary, context.watch?.roundStartedAt);
    }
    if (!build.ok || !invocation) return statusOf(build.errors) || ExitStatus.failure;

    const places = { BUILD_WORKSPACE_DIRECTORY: root, BUILD_WORKING_DIRECTORY: context.directory };
    const program = {
      argv: [...invocation.argv, ...programArguments],
      cwd: invocation.cwd,
      scratch: invocation.scratch,
      debugger: invocation.debugger,
      env: {
        ...context.env,
        PWD: invocation.cwd,
        ...places,
        RBS_FLAGS: flagWords(context.options.uses),
        ...invocation.env,
      },
    };
    if (!context.watch) return runAnnounced(program, context.terminal);
    await context.watch.program.replace(program, invocation.digest);
    return ExitStatus.success;
  },
};
