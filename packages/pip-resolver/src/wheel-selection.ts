import { compareText } from "@rbs/base/internal";
import { supportedTags } from "./tags.js";
import type { PythonTarget } from "./target.js";
import type { WheelFilename } from "./wheel-filename.js";

/** Ranks wheels for one target. Make it once: it holds the target's whole list of tags. */
export class WheelSelector {
  private readonly ranks: ReadonlyMap<string, number>;
  private laterRanks: ReadonlyMap<string, number> | undefined;

  /** The wheels of `later` targets are taken too, but rank below all of the first's. */
  constructor(
    target: PythonTarget,
    readonly later: readonly PythonTarget[] = [],
  ) {
    this.ranks = ranksOf([target], 0);
  }

  /** The place of the wheel's best tag, from 0. Nothing if the target cannot install it. */
  rank(wheel: WheelFilename): number | undefined {
    const best = bestRank(wheel, this.ranks);
    if (best !== undefined || this.later.length === 0) return best;
    return bestRank(wheel, (this.laterRanks ??= ranksOf(this.later, this.ranks.size)));
  }

  /** Those that the target can install, best first: by tag, then by the higher build tag, then as given. */
  select<Item>(items: readonly Item[], wheelOf: (item: Item) => WheelFilename): Item[] {
    return items
      .flatMap((item) => {
        const wheel = wheelOf(item);
        const rank = this.rank(wheel);
        return rank === undefined ? [] : [{ item, rank, build: wheel.build ?? ([-1, ""] as const) }];
      })
      .sort((a, b) => a.rank - b.rank || b.build[0] - a.build[0] || compareText(b.build[1], a.build[1]))
      .map(({ item }) => item);
  }
}

function ranksOf(targets: readonly PythonTarget[], first: number): Map<string, number> {
  const tags = new Set(targets.flatMap((target) => supportedTags(target)));
  return new Map([...tags].map((tag, index) => [tag, first + index]));
}

function bestRank({ tags }: WheelFilename, ranks: ReadonlyMap<string, number>): number | undefined {
  let best: number | undefined;
  for (const tag of tags) {
    const rank = ranks.get(tag);
    if (rank !== undefined && (best === undefined || rank < best)) best = rank;
  }
  return best;
}
