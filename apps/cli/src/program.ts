import type { ChildProcess, spawn as Spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { type Environment, RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { Invocation } from "@rbs/workspace";
import type { Terminal } from "./terminal/terminal.js";

/** A terminal sends these to its whole foreground group, so the program has them already. */
const FROM_TERMINAL: readonly NodeJS.Signals[] = ["SIGINT", "SIGQUIT"];
const FORWARDED: readonly NodeJS.Signals[] =
  process.platform === "win32" ? ["SIGINT"] : [...FROM_TERMINAL, "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2"];

export interface Program {
  readonly argv: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  /** A folder to remove once it has ended. */
  readonly scratch?: string | undefined;
}

/** As `runProgram`. For one that waits for a debugger, it checks the port and says when to attach. */
export async function runAnnounced(
  program: Program & Pick<Invocation, "debugger">,
  terminal: Terminal,
): Promise<number> {
  if (!program.debugger) return runProgram(program);
  const { announceDebugger } = await import("./deferred/debug-port.js");
  const stop = await announceDebugger(program.debugger, terminal).catch(async (error: unknown) => {
    if (program.scratch !== undefined) (await import("./deferred/remove-tree.js")).removeTree(program.scratch);
    throw error;
  });
  return runProgram(program).finally(stop);
}

/** Gives a program this process's terminal and signals. Returns its status, or 128 + the signal that killed it. */
export async function runProgram(program: Program): Promise<number> {
  try {
    return await spawnProgram(program);
  } finally {
    if (program.scratch !== undefined) (await import("./deferred/remove-tree.js")).removeTree(program.scratch);
  }
}

export function startProgram(spawn: typeof Spawn, { argv, cwd, env }: Program, detached = false): ChildProcess {
  const [file = "", ...words] = argv;
  return process.platform === "win32" && /\.(?:cmd|bat)$/i.test(file)
    ? spawn(argv.map(quoteForBatch).join(" "), { cwd, env, stdio: "inherit", shell: true })
    : spawn(file, words, { cwd, env, stdio: "inherit", detached });
}

/** The system's refusal to start a program, as the user's error. */
export function cannotRun({ argv }: Program, error: unknown): unknown {
  const code = systemErrorCode(error);
  if (!code) return error;
  return new RbsError("CANNOT_RUN", `cannot start \`${argv[0]}\` (${code})`, {
    hint: "check that it was built for this platform, and that the interpreter on its `#!` line exists",
  });
}

async function spawnProgram(program: Program): Promise<number> {
  const [{ spawn }, { constants }] = await Promise.all([import("node:child_process"), import("node:os")]);
  return new Promise<number>((resolve, reject) => {
    // Listening comes first: the program may be quick to have a signal sent here.
    for (const signal of FORWARDED) {
      process.on(signal, () => {
        if (!FROM_TERMINAL.includes(signal) || !isInForeground()) child.kill(signal);
      });
    }
    const child = startProgram(spawn, program);
    child.once("error", reject);
    child.once("exit", (status, signal) => resolve(signal ? 128 + constants.signals[signal] : (status ?? 1)));
  }).catch((error: unknown) => {
    throw cannotRun(program, error);
  });
}

function isInForeground(): boolean {
  if (process.platform !== "linux") return process.platform === "win32" || process.stderr.isTTY || process.stdout.isTTY;
  try {
    const stat = readFileSync("/proc/self/stat", "utf8");
    const [, , group, , , foregroundGroup] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return group === foregroundGroup;
  } catch {
    return false;
  }
}

/** Windows runs a batch file only through `cmd`, which expands `%` even between quotes. */
function quoteForBatch(word: string): string {
  const quoted = word.replace(/(\\*)("|$)/g, (_, slashes: string, quote: string) => slashes + slashes + quote + quote);
  return `"${quoted.replaceAll("%", "%%cd:~,%").replace(/[\r\n]/g, " ")}"`;
}
