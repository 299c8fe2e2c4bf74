import type { Placed } from "../path-filter.js";
import { foldCase } from "./scorer.js";

/** The case-folded names of a list of files, packed so that a pass over them touches only the files that match. */
export class NameTable<File extends Placed> {
  readonly #names: Packed;
  /** The folder of each run of files that share one, and where that run ends. */
  readonly #folders: Packed;
  readonly #runEnds: number[] = [];

  constructor(readonly files: readonly File[]) {
    for (let at = 1; at <= files.length; at++) if (files[at - 1]!.folder !== files[at]?.folder) this.#runEnds.push(at);
    this.#names = pack(files.map(({ name }) => name));
    this.#folders = pack(this.#runEnds.map((end) => files[end - 1]!.folder.prefix));
  }

  /** The files that hold the folded query's characters in order: in their name, or else in their path. */
  match(query: Uint16Array, admits: ((file: File) => boolean) | undefined): { byName: File[]; byPathOnly: File[] } {
    const names = this.#names;
    const { masks } = names;
    const restMasks = new Int32Array(query.length + 1);
    for (let at = query.length - 1; at >= 0; at--) restMasks[at] = restMasks[at + 1]! | bitOf(query[at]!);
    const whole = restMasks[0]!;
    const byName: File[] = [];
    const byPathOnly: File[] = [];
    for (let run = 0, at = 0; run < this.#runEnds.length; run++) {
      const inFolder = advance(this.#folders, run, query, 0);
      const rest = restMasks[inFolder]!;
      for (const end = this.#runEnds[run]!; at < end; at++) {
        const mask = masks[at]!;
        if ((mask & rest) !== rest) continue;
        const isByName = (mask & whole) === whole && advance(names, at, query, 0) === query.length;
        if (!isByName && advance(names, at, query, inFolder) < query.length) continue;
        const file = this.files[at]!;
        if (!admits || admits(file)) (isByName ? byName : byPathOnly).push(file);
      }
    }
    return { byName, byPathOnly };
  }
}

interface Packed {
  readonly codes: Uint16Array;
  /** Where each text starts in `codes`, and at last where they end. */
  readonly starts: Int32Array;
  /** One bit for each kind of character in a text. */
  readonly masks: Int32Array;
}

function pack(texts: readonly string[]): Packed {
  const codes = new Uint16Array(texts.reduce((sum, { length }) => sum + length, 0));
  const starts = new Int32Array(texts.length + 1);
  const masks = new Int32Array(texts.length);
  for (let index = 0, used = 0; index < texts.length; index++) {
    const text = texts[index]!;
    for (let at = 0; at < text.length; at++) masks[index]! |= bitOf((codes[used++] = foldCase(text.charCodeAt(at))));
    starts[index + 1] = used;
  }
  return { codes, starts, masks };
}

function bitOf(code: number): number {
  return 1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code % 6));
}

/** How many of the query's characters are found after a text, if `from` were before it. */
function advance({ codes, starts }: Packed, index: number, query: Uint16Array, from: number): number {
  let found = from;
  for (let at = starts[index]!, end = starts[index + 1]!; at < end && found < query.length; at++) {
    if (codes[at] === query[found]) found++;
  }
  return found;
}
