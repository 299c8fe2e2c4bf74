/** Bloom filters of the trigrams in a text, blind to the case of ASCII letters. */
export interface Trigrams {
  /** The distinct trigrams, valid until the next call. */
  of(bytes: Uint8Array): Int32Array;
  /** The number of words in a filter for so many trigrams. */
  wordsFor(count: number): number;
  /** A trigram's place in a filter: the word, as a fraction of 2^16, and the two bits in it. */
  placeOf(trigram: number): number;
  bitsOf(trigram: number): number;
  /** Whether the text has a Kelvin sign or a long s, which match ASCII letters when case is ignored. */
  hasOddCase(bytes: Buffer): boolean;
}

/** Self-contained: see `program.ts`. */
export function makeTrigrams(): Trigrams {
  const { isAscii } = process.getBuiltinModule("node:buffer");
  const BITS_PER_TRIGRAM = 6;
  // Six bits for each byte keep the table of all trigrams in the processor's cache.
  const classes = Uint8Array.from({ length: 256 }, (_, byte) => byte % 64);
  const distinct = "abcdefghijklmnopqrstuvwxyz0123456789_ .,;:()[]{}<>=+-*/&#\"'\t\n!%@";
  for (let code = 0; code < 128; code++) {
    const index = distinct.indexOf(String.fromCharCode(code).toLowerCase());
    classes[code] = index === -1 ? 61 + (code % 3) : index;
  }
  const seen = new Uint8Array(2 ** 18);
  const found = new Int32Array(2 ** 18 + 1);
  const oddCases = [Buffer.from("\u212a"), Buffer.from("\u017f")];

  return {
    of(bytes) {
      const { length } = bytes;
      let count = 0;
      let trigram = length > 2 ? (classes[bytes[0]!]! << 6) | classes[bytes[1]!]! : 0;
      for (let at = 2; at < length; at++) {
        trigram = ((trigram << 6) | classes[bytes[at]!]!) & 0x3ffff;
        // Without a branch, which would often be mispredicted.
        found[count] = trigram;
        count += seen[trigram]! ^ 1;
        seen[trigram] = 1;
      }
      for (let at = 0; at < count; at++) seen[found[at]!] = 0;
      return found.subarray(0, count);
    },
    wordsFor: (count) => Math.min(2 ** 15, Math.ceil((count * BITS_PER_TRIGRAM) / 32) + 1),
    placeOf: (trigram) => Math.imul(trigram + 1, 0x9e3779b1) >>> 16,
    bitsOf(trigram) {
      const hash = Math.imul(trigram ^ (trigram >>> 7), 0x85ebca6b);
      return (1 << (hash >>> 27)) | (1 << ((hash >>> 22) & 31));
    },
    hasOddCase: (bytes) => !isAscii(bytes) && oddCases.some((sequence) => bytes.includes(sequence)),
  };
}
