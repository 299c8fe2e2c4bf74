/**
 * Whether bytes may hold an ASCII text in any case of letters. It is Horspool's search on pairs of bytes, which looks
 * at few of them and needs no decoding. Self-contained: see `program.ts`.
 */
export function makeNeedleTest(needle: string): (bytes: Uint8Array) => boolean {
  const folded = Uint8Array.from(needle, (character) => character.charCodeAt(0) | 32);
  const last = folded.length - 1;
  const shifts = new Uint8Array(1024).fill(last);
  for (let at = 1; at <= last; at++) shifts[((folded[at - 1]! & 31) << 5) | (folded[at]! & 31)] = last - at;

  return (bytes) => {
    const { length } = bytes;
    const table = shifts;
    const stride = last;
    for (let end = stride; end < length; ) {
      const shift = table[((bytes[end - 1]! & 31) << 5) | (bytes[end]! & 31)]!;
      // As a branch, the usual step does not have to wait for the loads above.
      if (shift === stride) {
        end += stride;
      } else if (shift > 0) {
        end += shift;
      } else {
        let at = 0;
        while (at <= stride && (bytes[end - stride + at]! | 32) === folded[at]) at++;
        if (at > stride) return true;
        end++;
      }
    }
    return false;
  };
}
