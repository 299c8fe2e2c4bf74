import type { Action, FileContent } from "@rbs/base";
import type { ActionCache } from "./action-cache.js";
import type { RunOutcome, RunRequest } from "./runner.js";

export interface RemoteRequest extends Pick<RunRequest, "action" | "signal" | "onStart"> {
  /** False if it must run even when the server has a result. */
  readonly mayReuse: boolean;
}

/** `cached` is true if the server found a result after all, and ran nothing. */
export type RemoteOutcome = RunOutcome & { readonly cached: boolean };

/**
 * A cache that other machines share, and perhaps machines that run actions. The log of a result from here is in the
 * store, but its outputs may be only on the server until `download` is asked for them.
 */
export interface Remote extends ActionCache {
  /** Undefined if the action is to run on this machine. */
  run(request: RemoteRequest): Promise<RemoteOutcome | undefined>;
  /** Puts the files in the store. Rejects with `StaleContentError` if one cannot be had. */
  download(files: readonly FileContent[], signal: AbortSignal): Promise<void>;
}

const NO_USE = { lookUp: false, run: false, upload: false };

/** What a server may do for an action. One that can see more than its inputs is this machine's business alone. */
export function remoteUseOf({ policy, tools }: Action): { lookUp: boolean; run: boolean; upload: boolean } {
  if (!policy.sandbox || policy.network || tools.length > 0) return NO_USE;
  const { cache = true, run = true, upload = true } = policy.remote ?? {};
  const lookUp = policy.cache && cache;
  return { lookUp, run: run && !policy.exclusive, upload: lookUp && upload };
}
