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
  /** It ran in a sandbox that has no network. */
  readonly isolated?: boolean | undefined;
}

export interface Attempter {
  /** The piece's folder. */
  readonly folder: string;
  readonly most: number;
  /** Whether the test may use the network. */
  readonly network: boolean;
  /** `again` asks for a new process even if a result is cached. */
  execute(attempt: { readonly number: number; readonly again: boolean }): Promise<ActionResult>;
  describe(failure: ActionFailure): string;
}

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
    const reason = failure ? attempter.describe(failure) : exitedEarly(result) ? EXITED_EARLY : undefined;
    const status = reason === undefined ? "passed" : failure?.kind === "timeout" ? "timeout" : "failed";
    attempts.push({
      status,
      reason,
      durationMs,
      log,
      outputs,
      repeat,
      isolated: result.sandboxed && !attempter.network,
    });
    if (status === "passed" || number >= most) return attempts;
  }
}
