import type { Engine } from "@rbs/engine";
import type { GraphKey, Host } from "@rbs/graph/internal";
import type { Span } from "./api.js";

type Key = GraphKey<unknown>;

interface Chain {
  readonly last: number;
  readonly before: Chain | undefined;
  readonly durationMs: number;
}

interface Visit {
  /** How many of its reads have yet to be passed. */
  waiting: number;
  longest: Chain | undefined;
}

/**
 * The longest chain of spans in which each one's key depends on the one before, as indexes. It goes up from the work
 * that was done, so it costs no more than the build's own check of what that work reaches.
 */
export function criticalPath(
  engine: Engine<Host>,
  spans: readonly Span[],
  keys: readonly (Key | undefined)[],
): number[] {
  const own = new Map<Key, number[]>();
  let longest: Chain | undefined;
  const extend = (before: Chain | undefined, index: number): Chain => {
    const chain = { last: index, before, durationMs: (before?.durationMs ?? 0) + spans[index]!.durationMs };
    if (chain.durationMs >= (longest?.durationMs ?? 0)) longest = chain;
    return chain;
  };
  for (const [index, key] of keys.entries()) {
    if (spans[index]!.state === "cached") continue;
    extend(undefined, index);
    if (key) own.set(key, (own.get(key) ?? []).concat(index));
  }

  const visits = new Map<Key, Visit>([...own.keys()].map((key) => [key, { waiting: 0, longest: undefined }]));
  for (const key of own.size > 1 ? visits.keys() : []) {
    engine.forEachReader(key, (reader) => {
      const visit = visits.get(reader);
      if (visit) visit.waiting++;
      else visits.set(reader, { waiting: 1, longest: undefined });
    });
  }
  const ready = [...own.keys()].filter((key) => visits.get(key)!.waiting === 0);
  for (let key = ready.pop(); key; key = ready.pop()) {
    let chain = visits.get(key)!.longest;
    for (const index of inSequence(own.get(key) ?? [], spans)) chain = extend(chain, index);
    engine.forEachReader(key, (reader) => {
      const visit = visits.get(reader);
      if (!visit) return;
      if (!visit.longest || (chain && chain.durationMs > visit.longest.durationMs)) visit.longest = chain;
      if (--visit.waiting === 0) ready.push(reader);
    });
  }
  const path: number[] = [];
  for (let chain = longest; chain; chain = chain.before) path.push(chain.last);
  return path.sort((a, b) => a - b);
}

/** Of the work of one key, such as downloads side by side, what the last part to end had to wait for. */
function inSequence(indexes: readonly number[], spans: readonly Span[]): readonly number[] {
  if (indexes.length < 2) return indexes;
  const endOf = (index: number): number => spans[index]!.startMs + spans[index]!.durationMs;
  const chosen: number[] = [];
  for (const index of indexes.toSorted((a, b) => endOf(b) - endOf(a)))
    if (chosen.length === 0 || endOf(index) <= spans[chosen.at(-1)!]!.startMs) chosen.push(index);
  return chosen.reverse();
}
