import type { Shape, ThreadPattern } from "./protocol.js";

/** Rules out a file by its bytes, which is cheaper than decoding it. */
export interface Prefilter {
  load(pattern: ThreadPattern): void;
  /** Blind to the case of ASCII letters if there is a needle. */
  mayMatch(bytes: Uint8Array): boolean;
}

/**
 * A thread makes one and loads each pattern into its tables: V8 compiles a closure that exists only once to code twice
 * as fast. Self-contained: see `program.ts`.
 */
export function makePrefilter(): Prefilter {
  const folded = new Uint8Array(256);
  const shifts = new Uint8Array(1024);
  const links = new Int32Array(512);
  let needleLength = 0;
  let shape: Shape | undefined;

  /** Horspool's search, on pairs of bytes. */
  function holdsNeedle(bytes: Uint8Array, stride: number): boolean {
    const { length } = bytes;
    for (let end = stride; end < length; ) {
      const shift = shifts[((bytes[end - 1]! & 31) << 5) | (bytes[end]! & 31)]!;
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
  }

  /** The Shift-And method. */
  function hasShape(bytes: Uint8Array, first: number, last: number): boolean {
    const { length } = bytes;
    let state = 0;
    for (let at = 0; at < length; at++) {
      const byte = bytes[at]!;
      state = (((state << 1) | first) & links[byte]!) | (state & links[byte + 256]!);
      if ((state & last) !== 0) return true;
    }
    return false;
  }

  return {
    load(pattern) {
      ({ shape } = pattern);
      if (shape) links.set([...shape.enter, ...shape.stay]);
      needleLength = pattern.needle.length;
      const last = needleLength - 1;
      shifts.fill(last);
      for (let at = 0; at <= last; at++) {
        folded[at] = pattern.needle.charCodeAt(at) | 32;
        if (at > 0) shifts[((folded[at - 1]! & 31) << 5) | (folded[at]! & 31)] = last - at;
      }
    },
    mayMatch(bytes) {
      if (needleLength > 0) return holdsNeedle(bytes, needleLength - 1);
      return !shape || hasShape(bytes, shape.first, shape.last);
    },
  };
}
