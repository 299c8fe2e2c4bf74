import type { Command } from "../command.js";
import type { CommandLine } from "../options/command-line.js";
import type { Flag, FlagUse } from "../options/flag.js";
import type { Session } from "../session.js";

export interface Candidate {
  /** The whole word, unquoted. */
  readonly text: string;
  readonly description?: string | undefined;
  /** Only the start of a word, so no space follows it. */
  readonly partial?: boolean;
}

/** Paths are left to the shell, which knows its own `~` and variables. */
export type Completions = readonly Candidate[] | "files" | "folders";

/** Flags are told apart by identity, so all that compares them must be the start-up bundle's copy, not a chunk's. */
export interface StartUp {
  flagsOf(command: Command | undefined): Flag[];
  parse(words: readonly string[]): CommandLine;
  /** Asks the workspace of a folder, with no output, no network and no change to `rbs.lock`. */
  ask<Result>(
    directory: string,
    flags: readonly FlagUse[],
    work: (session: Session) => Promise<Result>,
  ): Promise<Result>;
}
