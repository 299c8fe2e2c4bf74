import type { Placed } from "../path-filter.js";
import type { NameTable } from "./name-table.js";
import { BEST_PER_CHARACTER, Scorer } from "./scorer.js";

/** Each kind of match outranks all of the kinds below it: a score is its tier and a fraction. */
const TIERS = { path: 0, name: 1, prefix: 2, stem: 3, exact: 4 } as const;
const PER_NAME_CHARACTER = 0.25;
const PER_FOLDER_CHARACTER = 0.002;

export interface Ranked<File> {
  readonly file: File;
  readonly score: number;
}

/** Keeps the best `size` of what it is offered. Of equals, the first wins. */
export class Leaders<File> {
  #kept: Ranked<File>[] = [];
  #floor = -Infinity;

  constructor(private readonly size: number) {}

  offer(file: File, score: number): void {
    if (score <= this.#floor) return;
    if (this.#kept.push({ file, score }) >= 2 * this.size) this.#floor = this.best().at(-1)!.score;
  }

  best(): Ranked<File>[] {
    this.#kept = this.#kept.sort((a, b) => b.score - a.score).slice(0, this.size);
    return this.#kept;
  }
}

export class FuzzyQuery {
  readonly #scorer: Scorer;
  readonly #letters: string;
  readonly #lowered: string;

  /** Spaces only separate, and either slash stands for a folder's. */
  constructor(typed: string) {
    const text = typed.trim().replaceAll("\\", "/").replace(/^\.\//, "");
    this.#letters = text.replaceAll(" ", "");
    this.#lowered = text.toLowerCase();
    this.#scorer = new Scorer(this.#letters);
  }

  get isEmpty(): boolean {
    return this.#letters === "";
  }

  rank<File extends Placed>(
    table: NameTable<File>,
    max: number,
    admits: ((file: File) => boolean) | undefined,
  ): { best: Ranked<File>[]; total: number } {
    const { byName, byPathOnly } = table.match(this.#scorer.folded, admits);
    const leaders = new Leaders<File>(max);
    for (const file of byName) leaders.offer(file, this.#scoreName(file));
    if (byName.length < max) for (const file of byPathOnly) leaders.offer(file, this.#scorePath(file));
    return { best: leaders.best(), total: byName.length + byPathOnly.length };
  }

  highlight({ folder, name }: Placed): { highlights: number[]; path_highlights?: number[] } {
    const places: number[] = [];
    if (this.isEmpty) return { highlights: places };
    const isByName = this.#scorer.isIn(name);
    this.#scorer.score(isByName ? name : folder.prefix + name, places);
    if (isByName) return { highlights: places };
    return {
      highlights: places.map((at) => at - folder.prefix.length).filter((at) => at >= 0),
      path_highlights: places,
    };
  }

  #scoreName({ folder, name }: Placed): number {
    const points =
      this.#scorer.score(name) - PER_NAME_CHARACTER * name.length - PER_FOLDER_CHARACTER * folder.prefix.length;
    return this.#tierOf(name) + this.#fraction(points);
  }

  #tierOf(name: string): number {
    const lowered = this.#lowered;
    if ((name.charCodeAt(0) | 32) !== (lowered.charCodeAt(0) | 32) && name.charCodeAt(0) < 128) return TIERS.name;
    if (!name.toLowerCase().startsWith(lowered)) return TIERS.name;
    if (name.length === lowered.length) return TIERS.exact;
    return name.lastIndexOf(".") === lowered.length ? TIERS.stem : TIERS.prefix;
  }

  #scorePath({ folder, name }: Placed): number {
    const path = folder.prefix + name;
    return TIERS.path + this.#fraction(this.#scorer.score(path) - PER_NAME_CHARACTER * path.length);
  }

  /** Rises with `points`, and stays between 0 and 1. */
  #fraction(points: number): number {
    const share = points / (BEST_PER_CHARACTER * this.#scorer.length);
    return 1 / (2 - share);
  }
}
