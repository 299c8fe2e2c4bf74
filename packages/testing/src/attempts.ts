import type { ActionFailure, ActionResult, Entry, FileContent } from "@rbs/base";
import { REPORTS } from "./test-action.js";

/** How one process of a test ended. */
export interface Attempt {
  readonly status: "passed" | "failed" | "timeout";
  /** Why it did not pass. */
  readonly reason: string | undefined;
  readonly durationMs: number;
  readonly log: FileContent | undefined;
  readonly outputs: readonly Entry[];
  readonly repeat: string | undefined;
}

export interface Attempter {
  /** The piece's folder. */
  readonly folder: string;
  readonly most: number;
  /** `again` asks for a new process even if a result is cached. */
  execute(attempt: { readonly number: number; readonly again: boolean }): Promise<ActionResult>;
  describe(failure: ActionFailure): string;
}

const IGNORES_SHARDS =
  "it has a `shard_count`, but did not touch $TEST_SHARD_STATUS_FILE, so each shard may have run every case; " +
  "make it read $TEST_SHARD_INDEX and $TEST_TOTAL_SHARDS and touch that file, or remove `shard_count`";
const EXITED_EARLY = "it exited before its end, and left $TEST_PREMATURE_EXIT_FILE behind";

/** Runs one piece of a test until it passes or has no attempts left. The last attempt decides. */
export async function attemptPiece(attempter: Attempter): Promise<Attempt[]> {
  const { folder, most } = attempter;
  const exitedEarly = ({ outputs }: ActionResult): boolean =>
    outputs.some(({ path }) => path === `${folder}/${REPORTS.prematureExit}`);
  const attempts: Attempt[] = [];
  for (let number = 1; ; number++) {
    let result = await attempter.execute({ number, again: number > 1 });
    // To the action cache that was a success.
    if (result.cached && exitedEarly(result)) result = await attempter.execute({ number, again: true });
    const { failure, durationMs, log, outputs, repeat } = result;
    const ignoresShards = failure?.kind === "bad-output" && failure.path === `${folder}/${REPORTS.shardStatus}`;
    let reason = exitedEarly(result) ? EXITED_EARLY : undefined;
    if (failure) reason = ignoresShards ? IGNORES_SHARDS : attempter.describe(failure);
    const status = reason === undefined ? "passed" : failure?.kind === "timeout" ? "timeout" : "failed";
    attempts.push({ status, reason, durationMs, log, outputs, repeat });
    if (status === "passed" || ignoresShards || number >= most) return attempts;
  }
}
