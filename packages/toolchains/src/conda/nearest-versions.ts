import { leadingNumbers } from "./version-spec.js";

/** Each step is a solve, and the answer is only a hint. */
const MOST_STEPS = 10;

/**
 * The installable versions just below and just above one that is not, oldest first. The solver only ever gives the
 * newest that fits, so the one above is found by trying ever wider series, and then halving the gap in each of its numbers.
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
  let steps = 0;
  for (let place = 0; place < leadingNumbers(above).length; place++) {
    const series = leadingNumbers(above).slice(0, place);
    let low = series.every((number, index) => number === numbers[index]) ? (numbers[place] ?? 0) : 0;
    let high: number = leadingNumbers(above)[place]!;
    while (low < high && steps++ < MOST_STEPS) {
      const middle = Math.floor((low + high) / 2);
      const closer: string | undefined = await newest(`>${pivot},<${[...series, middle + 1].join(".")}a0`);
      if (closer === undefined) low = middle + 1;
      else [above, high] = [closer, Math.min(middle, leadingNumbers(closer)[place] ?? 0)];
    }
  }
  return below === undefined ? [above] : [below, above];
}
