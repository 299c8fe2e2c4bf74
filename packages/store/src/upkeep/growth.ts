/** A running estimate of a store's size, which tells without a walk whether a collection is due. */
import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent, writeFileAtomic } from "../files.js";
import { GROWTH_LOG } from "./records.js";

/** The estimate misses some small files, and what other programs delete. */
const MEASURE_EVERY_MS = 24 * 3600 * 1000;
/** A cache that is over its limit with entries in use is not walked again for every small addition. */
const LEAST_GROWTH_SHARE = 0.02;

const heading = (bytes: number, limit: number): string => `measured ${Date.now()} ${bytes} ${limit}\n`;

export function noteGrowth(directory: string, bytes: number): void {
  const path = join(directory, GROWTH_LOG);
  appendFileSync(path, `${existsSync(path) ? "" : heading(0, Infinity)}${bytes}\n`);
}

export function noteMeasure(directory: string, bytes: number, limit: number): void {
  writeFileAtomic(join(directory, GROWTH_LOG), heading(bytes, limit));
}

/** `stale` asks only for a fresh measure, which can wait for a process that is idle. */
export function collectionNeed(directory: string, limit: number): "none" | "stale" | "over" {
  const text = readIfPresent(join(directory, GROWTH_LOG))?.toString();
  if (text === undefined || limit === Infinity) return "none";
  const [first = "", ...lines] = text.split("\n");
  const [, time = Number.NaN, measured = 0, limitThen] = first.split(" ").map(Number);
  const grown = lines.reduce((sum, line) => sum + (Number(line) || 0), 0);
  if ((measured || 0) + grown > limit && (limitThen !== limit || grown > limit * LEAST_GROWTH_SHARE)) return "over";
  return Math.abs(Date.now() - time) < MEASURE_EVERY_MS ? "none" : "stale";
}
