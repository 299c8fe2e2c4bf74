const MATCH = 16;
const AT_START = 14;
const AFTER_SLASH = 12;
const AT_BOUNDARY = 10;
const IN_RUN = 11;
const SAME_CASE = 1;
const GAP = 1;
const NEVER = -1e9;
const NONE: readonly number[] = [];

/** The most that one character can add to a score. */
export const BEST_PER_CHARACTER = MATCH + AT_START + IN_RUN + SAME_CASE;

export function foldCase(code: number): number {
  if (code < 128) return code >= 65 && code <= 90 ? code + 32 : code;
  return String.fromCharCode(code).toLowerCase().charCodeAt(0);
}

interface Trail {
  readonly at: number;
  readonly previous: Trail | undefined;
}

/** Finds the best way to lay a query's characters, in order, over a text. */
export class Scorer {
  readonly length: number;
  readonly #query: string;
  readonly folded: Uint16Array;
  /** Where each folded character stands in the query, the last place first. */
  readonly #places: (readonly number[] | undefined)[] = Array.from({ length: 128 });
  /** By the number of characters laid: the best score plus the gaps up to its end, and the latest score and end. */
  readonly #best: Int32Array;
  readonly #latest: Int32Array;
  readonly #latestEnd: Int32Array;

  constructor(query: string) {
    this.#query = query;
    this.length = query.length;
    this.folded = Uint16Array.from({ length: query.length }, (_, at) => foldCase(query.charCodeAt(at)));
    for (const [at, code] of this.folded.entries()) this.#places[code] = [at, ...(this.#places[code] ?? NONE)];
    this.#best = new Int32Array(query.length);
    this.#latest = new Int32Array(query.length);
    this.#latestEnd = new Int32Array(query.length);
  }

  isIn(text: string): boolean {
    let found = 0;
    for (let at = 0; at < text.length; at++) if (foldCase(text.charCodeAt(at)) === this.folded[found]) found++;
    return found === this.length;
  }

  /** The text must hold the query. With `highlights`, the places of its characters are added to that. */
  score(text: string, highlights?: number[]): number {
    const best = this.#best;
    const latest = this.#latest;
    const latestEnd = this.#latestEnd;
    const last = this.length - 1;
    const trails = highlights && { best: [] as Trail[], latest: [] as Trail[] };
    let laid = 0;
    let top = NEVER;
    let topTrail: Trail | undefined;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const places = this.#places[foldCase(code)];
      if (places === undefined) continue;
      const bonus = MATCH + (at === 0 ? AT_START : boundaryBonus(text.charCodeAt(at - 1), code));
      for (let index = 0; index < places.length; index++) {
        const place = places[index]!;
        if (place > laid) continue;
        const afterGap = place === 0 ? 0 : best[place - 1]! - GAP * (at - 1);
        const inRun = place > 0 && latestEnd[place - 1] === at - 1 ? latest[place - 1]! + IN_RUN : NEVER;
        const score = Math.max(afterGap, inRun) + bonus + (code === this.#query.charCodeAt(place) ? SAME_CASE : 0);
        const trail = trails && { at, previous: (inRun >= afterGap ? trails.latest : trails.best)[place - 1] };
        latest[place] = score;
        latestEnd[place] = at;
        if (trail) trails.latest[place] = trail;
        if (place === laid || score + GAP * at > best[place]!) {
          best[place] = score + GAP * at;
          if (trail) trails.best[place] = trail;
        }
        if (place === laid) laid++;
        if (place === last && score > top) {
          top = score;
          topTrail = trail;
        }
      }
    }
    for (let trail = topTrail; trail; trail = trail.previous) highlights?.unshift(trail.at);
    return top;
  }
}

function boundaryBonus(before: number, code: number): number {
  if (before === 47) return AFTER_SLASH;
  // `_`, `-`, `.` and a space.
  if (before === 95 || before === 45 || before === 46 || before === 32) return AT_BOUNDARY;
  return code >= 65 && code <= 90 && !(before >= 65 && before <= 90) ? AT_BOUNDARY : 0;
}
