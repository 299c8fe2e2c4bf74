import { leadingNumbers } from "./version-spec.js";

/** Each step is a solve, and the answer is only a hint. */
const MOST_STEPS = 4;

/**
 * The installable versions just below and just above one that is not, oldest first. The solver only ever gives the
 * newest that fits, so the one above is found by trying ever wider series and then stepping down.
 */
export async function nearestVersions(
  version: string,
  newest: (spec: string) => Promise<string | undefined>,
): Promise<string[]> {
  const numbers = leadingNumbers(version);
  const latest = await newest("*");
  if (latest === undefined) return [];
  if (numbers.length === 0) return [latest];
  const pivot = numbers.join(".");
  const below = await newest(`<${pivot}`);
  if (below === latest) return [latest];

  let above: string | undefined;
  for (let length = numbers.length - 1; length > 0 && above === undefined; length--) {
    const [series, last] = [numbers.slice(0, length - 1), numbers[length - 1]!];
    for (const step of [0, 1]) above ??= await newest(`>${pivot},${[...series, last + step].join(".")}.*`);
  }
  above ??= latest;
  for (let step = 0; step < MOST_STEPS; step++) {
    const closer: string | undefined = await newest(`>${pivot},<${above}`);
    if (closer === undefined) break;
    above = closer;
  }
  return below === undefined ? [above] : [below, above];
}
