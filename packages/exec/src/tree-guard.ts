import type { Action, Digest } from "@rbs/base";
import type { Trees } from "@rbs/store";

/** About two milliseconds of `stat`. */
const SMALL_TREE_PATHS = 400;
const LARGE_TREE_PAUSE_MS = 10_000;

export function treesOf({ inputs }: Action): Digest[] {
  const trees = new Set<Digest>();
  for (const { content } of inputs) if (content.kind === "tree") trees.add(content.tree);
  return [...trees];
}

/** A daemon lives for days, so each command makes sure of the trees that its actions use. */
export class TreeGuard {
  readonly #trees: Trees;
  /** Whether each tree was intact when this command first used it. */
  readonly #looks = new Map<Digest, Promise<boolean>>();
  readonly #suspectedAt = new Map<Digest, number>();

  constructor(trees: Trees) {
    this.#trees = trees;
  }

  begin(): void {
    this.#looks.clear();
    void this.#trees.begin();
  }

  /** One of the trees that was changed before this command first used it. It never rejects. */
  async before(ids: readonly Digest[]): Promise<Digest | undefined> {
    const verdicts = await Promise.all(ids.map((id) => this.#looks.get(id) ?? this.#look(id)));
    // They are about to be made again.
    for (const [index, id] of ids.entries()) if (!verdicts[index]) this.#looks.delete(id);
    return ids[verdicts.indexOf(false)];
  }

  /** One that was changed while an action ran, as far as watches tell. A failure is worth reading the trees for. */
  async after(ids: readonly Digest[], { failed }: { failed: boolean }): Promise<Digest | undefined> {
    for (const id of ids) {
      const isIntact = failed && this.#isWorthReading(id) ? this.#trees.recheck(id) : this.#trees.confirm(id);
      if (!(await isIntact)) return id;
    }
    return undefined;
  }

  /** A test may fail many times in a row, so a large tree is not read each time. */
  #isWorthReading(id: Digest): boolean {
    const isLarge = (this.#trees.sizeIfTrusted(id) ?? 0) > SMALL_TREE_PATHS;
    if (isLarge && performance.now() < (this.#suspectedAt.get(id) ?? -Infinity) + LARGE_TREE_PAUSE_MS) return false;
    this.#suspectedAt.set(id, performance.now());
    return true;
  }

  #look(id: Digest): Promise<boolean> {
    const look = this.#trees.confirm(id).catch(() => false);
    this.#looks.set(id, look);
    return look;
  }
}
