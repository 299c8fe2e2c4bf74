import type { TestSettings } from "@rbs/base";
import { TEST_TIMEOUTS } from "@rbs/base/internal";
import { countFor } from "./filters.js";
import type { RunFlags } from "./flags.js";

const DEFAULT_SECONDS = [60, 300, 900, 3600];
const FLAKY_ATTEMPTS = 3;

/** One shard of one run of a test, which is one action. Both count from 0. */
export interface Piece {
  readonly shard: number;
  readonly shards: number;
  readonly run: number;
  readonly runs: number;
}

export const WHOLE_TEST: Piece = { shard: 0, shards: 1, run: 0, runs: 1 };

export function piecesOf(label: string, { shardCount: shards }: TestSettings, flags: RunFlags): Piece[] {
  // Each shard would write its own part of a file of snapshots.
  if (flags.update) return [WHOLE_TEST];
  const runs = countFor(label, flags.runs) ?? 1;
  return Array.from({ length: shards * runs }, (_, index) => ({
    shard: index % shards,
    shards,
    run: Math.floor(index / shards),
    runs,
  }));
}

/** Such as `shard 1 of 3, run 2 of 5`. It is "" for a whole test. */
export function pieceName({ shard, shards, run, runs }: Piece): string {
  return [shards > 1 && `shard ${shard + 1} of ${shards}`, runs > 1 && `run ${run + 1} of ${runs}`]
    .filter(Boolean)
    .join(", ");
}

/** Where a piece leaves its log and reports, given the folder of its test. */
export function pieceFolder(folder: string, piece: Piece): string {
  const name = pieceName(piece).replace(/,? /g, "_");
  return name ? `${folder}/${name}` : folder;
}

export function attemptsOf(label: string, { flaky }: TestSettings, flags: RunFlags): number {
  return countFor(label, flags.attempts) ?? (flaky ? FLAKY_ATTEMPTS : 1);
}

export function timeoutOf({ timeout, shardCount }: TestSettings, { timeouts = [], update }: RunFlags): number {
  const index = TEST_TIMEOUTS.findIndex((name) => name === timeout);
  const given = timeouts[timeouts.length === 1 ? 0 : index] ?? -1;
  if (given > 0) return given;
  const seconds = typeof timeout === "number" ? timeout : (DEFAULT_SECONDS[index] ?? DEFAULT_SECONDS[1]!);
  return update ? seconds * shardCount : seconds;
}
