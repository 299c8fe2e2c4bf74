/** What tends to end a token, open a level or overflow a number, in any of the formats. */
const PIECES = [
  "()[]{}<>\"'`\\/*?!@#$%&=+-~^|:;,._ \t\n\r\0é€\ufeff\u2028\ud800".split(""),
  ["😀", "\r\n", "\\\n", "//", "**", "..", "${", '"""', "%", "%zz", "&#0;", "=>", "=="],
  ["0", "-1", "1e999", "4294967296", "9".repeat(25), "null", "[]", "{}", "__proto__", "constructor"],
].flat();

/** Damages samples in the same way for the same seed. Bytes go through it as Latin-1 text. */
export class Mutator {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** From 0 up to, but not including, `bound`. */
  below(bound: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * bound);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  /** One of the samples after a few small edits. */
  mutate(samples: readonly string[]): string {
    let text = this.pick(samples);
    for (let edits = 1 + this.below(3); edits > 0; edits--) {
      const at = this.below(text.length + 1);
      const [head, tail] = [text.slice(0, at), text.slice(at)];
      text = this.pick([
        () => head + this.pick(PIECES) + tail,
        () => head + tail.replace(/\w+|"[^"]*"/, () => this.pick(PIECES)),
        () => head + this.#partOf(this.pick(samples)) + tail,
        () => head + String.fromCharCode(this.below(256)) + tail.slice(1),
        () => head + tail.slice(1 + this.below(8)),
        () => head + tail.replace(/\n.*/, ""),
        () => (this.below(4) === 0 ? head : text),
      ])();
    }
    return text;
  }

  /** A sample in which one short part is repeated to `size` characters: deep nesting, a long word, or many lines. */
  swell(samples: readonly string[], size: number): { text: string; recipe: string } {
    const sample = this.pick(samples);
    const at = this.below(sample.length);
    const rest = sample.slice(at);
    const part = this.pick([
      this.pick(PIECES),
      rest[0]!,
      rest.slice(0, 2 + this.below(12)),
      /^[^]*?(?:\n.*|$)/.exec(rest)![0],
    ]);
    const tail = this.pick([rest, rest, this.pick(PIECES) + rest, ""]);
    const head = sample.slice(0, at);
    return {
      text: head + part.repeat(Math.ceil(size / part.length)) + tail,
      recipe: JSON.stringify([head.slice(-20), part, tail.slice(0, 20)]),
    };
  }

  #partOf(text: string): string {
    const start = this.below(text.length);
    return text.slice(start, start + 1 + this.below(24));
  }
}
