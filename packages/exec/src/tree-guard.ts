import type { Action, Digest } from "@rbs/base";
import type { Trees } from "@rbs/store";

/** About two milliseconds of `stat`. */
const SMALL_TREE_PATHS = 400;
const PATHS_PER_COMMAND = 1000;
const LARGE_TREE_PAUSE_MS = 10_000;

export function treesOf({ inputs }: Action): Digest[] {
  const trees = new Set<Digest>();
  for (const { content } of inputs) if (content.kind === "tree") trees.add(content.tree);
  return [...trees];
}

/**
 * A process checks a tree once, and a daemon lives for days. This looks again wherever that costs little: at small trees
 * while a command's first action with them runs, and at any tree once an action has failed with it.
 */
export class TreeGuard {
  readonly #trees: Trees;
  /** Whether each tree was intact when this command looked. */
  readonly #looks = new Map<Digest, Promise<boolean>>();
  readonly #suspectedAt = new Map<Digest, number>();
  #allowance = 0;

  constructor(trees: Trees) {
    this.#trees = trees;
  }

  begin(): void {
    this.#looks.clear();
    this.#allowance = PATHS_PER_COMMAND;
  }

  /** One of the small trees that is no longer as it was made. It never rejects. */
  async glanceAt(ids: readonly Digest[]): Promise<Digest | undefined> {
    const verdicts = await Promise.all(ids.map((id) => this.#looks.get(id) ?? this.#look(id)));
    // They are about to be made again.
    for (const [index, id] of ids.entries()) if (!verdicts[index]) this.#looks.delete(id);
    return ids[verdicts.indexOf(false)];
  }

  /** The same for trees of any size. A test may fail many times in a row, so a large one is not read each time. */
  async examine(ids: readonly Digest[]): Promise<Digest | undefined> {
    for (const id of ids) {
      const isLarge = (this.#trees.sizeIfTrusted(id) ?? 0) > SMALL_TREE_PATHS;
      if (isLarge && performance.now() < (this.#suspectedAt.get(id) ?? -Infinity) + LARGE_TREE_PAUSE_MS) continue;
      this.#suspectedAt.set(id, performance.now());
      if (!(await this.#trees.recheck(id))) return id;
    }
    return undefined;
  }

  #look(id: Digest): Promise<boolean> {
    const paths = this.#trees.sizeIfTrusted(id) ?? Infinity;
    const isCheap = paths <= Math.min(SMALL_TREE_PATHS, this.#allowance);
    if (isCheap) this.#allowance -= paths;
    const look = isCheap ? this.#trees.recheck(id).catch(() => false) : Promise.resolve(true);
    this.#looks.set(id, look);
    return look;
  }
}
