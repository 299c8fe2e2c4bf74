import type { AST } from "@eslint-community/regexpp";
import type { Shape } from "../threads/protocol.js";

const BITS = 32;
const MOST_BRANCHES = 8;
const NEWLINE = 10;

/** For each ASCII character, whether it is a member. */
type CharacterSet = readonly boolean[];

/** One character of `set`, or with `repeats` any number of them. */
interface Step {
  readonly set: CharacterSet;
  readonly repeats: boolean;
}

const ANYTHING: Step = { set: Array.from({ length: 128 }, () => true), repeats: true };

/**
 * Loosens a pattern to a few chains of character sets, which can be looked for in linear time with one machine word.
 * Every match has the shape. Undefined if every text has it, or if V8 does better without.
 */
export function shapeOf(pattern: AST.Pattern, ignoreCase: boolean): Shape | undefined {
  const sets = new Map<string, CharacterSet>();
  const setOf = (source: string): CharacterSet => {
    if (!sets.has(source)) {
      const regex = new RegExp(source, ignoreCase ? "ius" : "us");
      sets.set(
        source,
        Array.from({ length: 128 }, (_, code) => regex.test(String.fromCharCode(code))),
      );
    }
    return sets.get(source)!;
  };

  function ofBranches(alternatives: readonly AST.Alternative[]): Step[][] {
    const chains = alternatives.flatMap(({ elements }) =>
      joined(elements.slice(0, 2 * BITS).map(ofElement), elements.length > 2 * BITS),
    );
    return chains.length <= MOST_BRANCHES ? chains : [[ANYTHING]];
  }

  function ofElement(node: AST.Element): Step[][] {
    switch (node.type) {
      case "Assertion":
        return [[]];
      case "Backreference":
        return [[ANYTHING]];
      case "Group":
      case "CapturingGroup":
        return ofBranches(node.alternatives);
      case "Quantifier": {
        const inner = ofElement(node.element);
        const required = Array.from({ length: Math.min(node.min, BITS) }, () => inner);
        if (required.length === node.max) return joined(required, false);
        const set = ANYTHING.set.map((_, code) => inner.some((chain) => chain.some((step) => step.set[code])));
        return joined([...required, [[{ set, repeats: true }]]], false);
      }
      default:
        return [[{ set: setOf(node.raw), repeats: false }]];
    }
  }

  const chains = ofBranches(pattern.alternatives);
  return chains.every(startsRarely) ? undefined : pack(chains);
}

/** V8 skips through a text by a rare character near the start of a pattern. Without one, it backtracks at each word. */
function startsRarely(chain: readonly Step[]): boolean {
  for (const { set, repeats } of chain.slice(0, 8)) {
    if (repeats) break;
    if (!set[32] && set.slice(97, 123).filter(Boolean).length < 10) return true;
  }
  return false;
}

/** Each way through the parts. What would make too many or too long chains is left open. */
function joined(parts: readonly Step[][][], hasMore: boolean): Step[][] {
  let chains: Step[][] = [[]];
  for (const part of hasMore ? [...parts, [[ANYTHING]]] : parts) {
    const tails = chains.length * part.length <= MOST_BRANCHES ? part : [[ANYTHING]];
    chains = chains.flatMap((head) => tails.map((tail) => [...head, ...tail]));
    chains = chains.map((chain) => (chain.length > 2 * BITS ? [...chain.slice(0, 2 * BITS), ANYTHING] : chain));
  }
  return chains;
}

/** Each chain gets an equal share of the bits: one for each of its first single characters. */
function pack(chains: readonly Step[][]): Shape | undefined {
  // A byte beyond ASCII may be all or part of any character.
  const table = (): number[] => Array.from({ length: 256 }, (_, byte) => (byte < 128 ? 0 : -1));
  const shape = { enter: table(), stay: table(), first: 0, last: 0 };
  let used = 0;
  for (const chain of chains) {
    const start = used;
    for (const { set, repeats } of chain) {
      if (used - start === Math.floor(BITS / chains.length)) break;
      if (!repeats) used++;
      if (used === start) continue;
      const masks = repeats ? shape.stay : shape.enter;
      for (const [code, isMember] of set.entries()) if (isMember && code !== NEWLINE) masks[code]! |= 1 << (used - 1);
    }
    if (used === start) return undefined;
    shape.first |= 1 << start;
    shape.last |= 1 << (used - 1);
  }
  return shape;
}
