import { checkLimit } from "@rbs/base/internal";

const MOST_REFERENCES = 10_000;
const DEEPEST = 100;

/**
 * For settings that name others, where a few lines can stand for billions. Call what it gives at each name that is
 * followed, with the number of those that led there. `of` is what a refusal calls the settings.
 */
export function expansionLimit(of: string): (depth?: number) => void {
  let count = 0;
  return (depth = 0) => {
    checkLimit(++count, { of, most: MOST_REFERENCES, unit: "references to follow" });
    checkLimit(depth, { of, most: DEEPEST, unit: "levels of references" });
  };
}
