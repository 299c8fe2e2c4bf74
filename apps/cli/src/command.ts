import type { Environment } from "@rbs/base";
import type { LocalWorkspace } from "./deferred/local-workspace.js";
import type { Flag, Options } from "./options/flag.js";
import type { RestartingProgram } from "./restarting.js";
import type { Terminal } from "./terminal/terminal.js";

/** One entry of the table in `commands/table.ts`. */
export interface Command {
  readonly name: string;
  /** What follows the name in help: `[patterns..]`. */
  readonly usage: string;
  readonly summary: string;
  /** More for `rbs help NAME`. */
  readonly description?: string;
  readonly examples?: readonly (readonly [command: string, meaning: string])[];
  /** Beyond the common flags. */
  readonly flags: readonly Flag[];
  /** How many words that are not flags it takes. */
  readonly arguments: { readonly least: number; readonly most: number; readonly what?: string };
  /** Everything after the first argument belongs to another program. */
  readonly passesArguments?: boolean;
  /** The sections of rc files that apply after `common`, most general first. Without it, no rc file is read. */
  readonly rcSections?: readonly string[];
  /** A `--config` that holds without being given, if the rc files define it. */
  readonly impliedConfig?: string;
  /** The fields that its `--json` object has even when it fails before it has a result. */
  readonly emptyJson?: Readonly<Record<string, unknown>>;
  /** Its status after an error, if 1 has another meaning. */
  readonly failureStatus?: number;
  /** What the user may have meant by a `-C` that names no folder. */
  hintForDirectory?(typed: string): string | undefined;
  /** Prints its results and gives the exit status. An `RbsError` that it throws is printed for it. */
  run(context: Context): Promise<number>;
}

export interface Installation {
  readonly version: string;
  /** A digest of every file in the bundle. */
  readonly buildId: string;
  readonly daemonEntry: string;
}

export interface Context {
  readonly arguments: readonly string[];
  /** Of the rc files, then of the command line. */
  readonly options: Options;
  readonly json: boolean;
  /** Absolute and real, after `-C`. */
  readonly directory: string;
  readonly env: Environment;
  readonly terminal: Terminal;
  readonly installation: Installation;
  readonly watch?: Watch;
}

/** What lasts from one round of `--watch` to the next. */
export interface Watch {
  readonly id: string;
  readonly signal: AbortSignal;
  readonly program: RestartingProgram;
  roundStartedAt?: number;
  /** Where there is no daemon. */
  local?: LocalWorkspace;
}
