import { realpathSync, statSync } from "node:fs";
import { type Diagnostic, type Environment, RbsError } from "@rbs/base";
import { asDiagnostic } from "@rbs/daemon/client";
import type { Command, Context, Installation } from "./command.js";
import { helpCommand, versionCommand } from "./commands/help.js";
import { COMMANDS } from "./commands/table.js";
import { ExitStatus, statusOf, usageError } from "./exit-status.js";
import { watchFlag } from "./options/build-flags.js";
import { type CommandLine, parseCommandLine } from "./options/command-line.js";
import { configFlag, directoryFlag, helpFlag, ignoreRcFlag, jsonFlag, versionFlag } from "./options/common-flags.js";
import { Options } from "./options/flag.js";
import { applyRcFiles } from "./options/rc-options.js";
import { printOutcome } from "./terminal/outcome.js";
import type { Terminal } from "./terminal/terminal.js";
import { findWorkspaceRoot } from "./workspace-root.js";

const MOST_STACK_LINES = 9;

export interface Surroundings {
  readonly terminal: Terminal;
  readonly env: Environment;
  readonly installation: Installation;
}

/** Runs one command line, and gives the exit status. It never rejects. */
export async function runCli(words: readonly string[], surroundings: Surroundings): Promise<number> {
  const { terminal, installation } = surroundings;
  const line = parseCommandLine(words, COMMANDS);
  let json = new Options(line.flags).get(jsonFlag) ?? false;
  const fail = (error: unknown): number => {
    const errors = [asDiagnostic(error) ?? bugReport(error, installation)];
    printOutcome({ json, terminal }, { ok: false, ...line.command?.emptyJson, errors });
    const status = statusOf(errors);
    return status === ExitStatus.failure ? (line.command?.failureStatus ?? status) : status;
  };
  // With `--no-daemon` the whole workspace runs here, and may throw from a callback.
  process.on("uncaughtException", (error) => process.exit(fail(error)));
  try {
    const { command, context } = prepare(line, surroundings);
    json = context.json;
    if (!context.options.get(watchFlag)) return await command.run(context);
    return await (await import("./deferred/watch.js")).watch(command, context);
  } catch (error) {
    return fail(error);
  }
}

function prepare(line: CommandLine, surroundings: Surroundings): { command: Command; context: Context } {
  const given = new Options(line.flags);
  const contextOf = (words: readonly string[], directory = "/", options = given): Context => {
    const json = options.get(jsonFlag) ?? false;
    return { ...surroundings, arguments: words, options, json, directory };
  };
  if (given.get(helpFlag) && (line.command || !line.error)) {
    return { command: helpCommand, context: contextOf(line.command ? [line.command.name] : []) };
  }
  if (line.error) throw line.error;
  if (given.get(versionFlag)) return { command: versionCommand, context: contextOf([]) };
  const command = line.command ?? helpCommand;
  checkArguments(command, line.arguments);
  const directory = startingDirectory(given.get(directoryFlag), command);
  if (!command.rcSections || given.get(ignoreRcFlag)) {
    if (given.get(configFlag) === undefined) return { command, context: contextOf(line.arguments, directory) };
    throw usageError("`--config` names a section of the rc files, which `--ignore-all-rc-files` leaves unread");
  }
  const root = findWorkspaceRoot(directory);
  const { flags, warnings } = applyRcFiles(line.flags, { root, command, commands: COMMANDS });
  surroundings.terminal.printWarnings(warnings);
  return { command, context: contextOf(line.arguments, directory, new Options(flags)) };
}

function checkArguments({ name, usage, arguments: { least, most, what } }: Command, words: readonly string[]): void {
  const hint = `usage: rbs ${name} ${usage}`.trimEnd();
  if (words.length < least) throw usageError(`\`rbs ${name}\` needs ${what ?? "an argument"}`, { hint });
  if (words.length > most) throw usageError(`unexpected argument \`${words[most]}\``, { hint });
}

function startingDirectory(requested: string | undefined, command: Command): string {
  try {
    const directory = realpathSync.native(requested ?? ".");
    if (statSync(directory).isDirectory()) return directory;
  } catch {
    // Reported below.
  }
  if (requested !== undefined) {
    const hint = command.hintForDirectory?.(requested);
    throw usageError(`\`-C ${requested}\` does not name a folder`, { hint });
  }
  throw new RbsError("NO_DIRECTORY", "the current folder no longer exists", { hint: "change to one that does" });
}

function bugReport(error: unknown, { version, buildId }: Installation): Diagnostic {
  const { message, stack = "" } = error instanceof Error ? error : new Error(String(error));
  const frames = stack.split("\n").filter((text) => text.startsWith("    at "));
  const setting = `    rbs ${version} (build ${buildId}), Node ${process.version}, ${process.platform}-${process.arch}`;
  return {
    code: "BUG",
    message: `this is a bug in RBS: ${message}`,
    detail: [...frames.slice(0, MOST_STACK_LINES), setting].join("\n"),
    hint: "please report it, with the command and the lines above",
  };
}
