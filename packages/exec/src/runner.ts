import type { Action, ActionResult, Digest, Environment, FetchContext } from "@rbs/base";

export interface RunContext {
  /** The caller's, for the `PATH` of unsandboxed actions and for finding programs of the host. */
  readonly env: Environment;
  readonly fetch: FetchContext;
  /** A process is about to run. */
  readonly onStart?: (() => void) | undefined;
  /** What the process prints, as it comes. */
  readonly onOutput?: ((chunk: Buffer) => void) | undefined;
}

export interface RunRequest extends RunContext {
  readonly action: Action;
  readonly key: Digest;
  /** True only if `canSandbox` has said so. */
  readonly sandboxed: boolean;
  readonly signal: AbortSignal;
}

export type RunOutcome = Omit<ActionResult, "key" | "cached" | "sandboxed">;

/** Runs actions that no cache could answer, and decides how many run at once. */
export interface Runner {
  canSandbox(context: RunContext, signal: AbortSignal): Promise<boolean>;
  /** Puts the outputs in the store. When aborted, it rejects once every process of the action has ended. */
  run(request: RunRequest): Promise<RunOutcome>;
}
