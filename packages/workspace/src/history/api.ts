import type { Outcome, ActionCounts, Request, TestResult } from "../api.js";

export type ReasonKind =
  /** No earlier result of the action is on record. */
  | "first-build"
  /** An input, or among `causes` also a file that defines the target. */
  | "file"
  /** A shared tree: a toolchain, or installed packages. */
  | "tool"
  | "variable"
  | "flag"
  /** The command line, the working folder, the outputs, the platform, the time limit or the network. */
  | "command"
  | "sandbox"
  /** Nothing changed, and the cache no longer had the result. */
  | "evicted"
  | "no-cache"
  | "failed-before"
  /** A test that is tried again within one command. */
  | "retry";

/** One reason why an action ran. It holds no value of a variable or flag, and no part of a command line. */
export interface Reason {
  readonly kind: ReasonKind;
  /** The file, tool, variable or flag. Paths are relative to the workspace root. */
  readonly name?: string | undefined;
  /** `mode` is a file's executable bit. */
  readonly change?: "changed" | "added" | "removed" | "mode" | undefined;
  /** The above as a clause for people, with names in backticks. */
  readonly text: string;
  /** For a generated file: the target that makes it. */
  readonly madeBy?: string | undefined;
  /** What began it: sources, definitions and flags. These have no causes of their own. */
  readonly causes?: readonly Reason[] | undefined;
  /** In a cause: the further targets that it came through, from where it began. `...` stands for many. */
  readonly via?: readonly string[] | undefined;
}

/** A time at which an action's result was not the one before. */
export interface Occasion {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly reasons: readonly Reason[];
  /** How many further reasons were not kept. */
  readonly omitted: number;
}

export interface ExplainedAction {
  readonly label: string;
  readonly description: string;
  /** Absent if this workspace has only ever taken its result from a cache. */
  readonly ran?: (Occasion & { readonly ok: boolean; readonly durationMs: number }) | undefined;
  /** Present if a cache has given another result since. */
  readonly cached?: Occasion | undefined;
}

export interface ExplainRequest extends Request {
  readonly label: string;
}

export interface Explanation extends Outcome {
  readonly label: string;
  /**
   * The target's actions of the last command that ran any, and those that a cache has answered since. For a target
   * with none on record, such as an alias or a suite, those of the nearest dependencies that have some.
   */
  readonly actions: readonly ExplainedAction[];
}

/** One action, test attempt or fetch on a build's timeline. */
export interface Span {
  readonly kind: "action" | "test" | "fetch";
  /** Empty for a fetch. */
  readonly label: string;
  readonly description: string;
  readonly state: "ran" | "failed" | "cached" | "stopped";
  /** From the start of the command. */
  readonly startMs: number;
  readonly durationMs: number;
  /** From 0, with one series for fetches and one for the rest. Spans in a slot never overlap. Absent if `cached`. */
  readonly slot?: number | undefined;
  /** A server ran it or had the result. */
  readonly remote?: true | undefined;
  /** Why it ran. Past the first thousand that ran, only the first reason; `explain` has all. */
  readonly reasons?: readonly Reason[] | undefined;
}

/** The last command that built or tested, apart from those that found nothing to do. */
export interface BuildRecord extends Outcome {
  readonly command: "build" | "test" | "run";
  readonly patterns: readonly string[];
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly durationMs: number;
  readonly actions: ActionCounts;
  /** By start. What the daemon knew to be up to date was not looked up, and has no span. */
  readonly spans: readonly Span[];
  /** Indexes into `spans`: the longest chain of work in which each part needed the one before. */
  readonly criticalPath: readonly number[];
  readonly tests: readonly TestResult[];
}

export interface LastBuilds {
  readonly build?: BuildRecord | undefined;
  /** If `build` ran no tests, the last one that did, without its timeline. */
  readonly tested?: BuildRecord | undefined;
}

/** The last event of a command that has `profile`, also when it fails or is interrupted. */
export interface ProfileEvent {
  readonly type: "profile";
  /** JSON in the Trace Event Format. */
  readonly trace: string;
  readonly durationMs: number;
  readonly criticalPath: readonly Span[];
}
