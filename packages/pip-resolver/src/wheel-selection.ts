import { compareText } from "@rbs/base";
import { supportedTags } from "./tags.js";
import type { PythonTarget } from "./target.js";
import type { WheelFilename } from "./wheel-filename.js";

/** Ranks wheels for one target. Make it once: it holds the target's whole list of tags. */
export class WheelSelector {
  private readonly ranks: ReadonlyMap<string, number>;

  constructor(target: PythonTarget) {
    this.ranks = new Map(supportedTags(target).map((tag, rank) => [tag, rank]));
  }

  /** The place of the wheel's best tag, from 0. Nothing if the target cannot install it. */
  rank(wheel: WheelFilename): number | undefined {
    let best: number | undefined;
    for (const tag of wheel.tags) {
      const rank = this.ranks.get(tag);
      if (rank !== undefined && (best === undefined || rank < best)) best = rank;
    }
    return best;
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
