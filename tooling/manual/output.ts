/** Compares what a page shows with what a command printed. */
import { expect } from "vitest";

/** Hides what differs from one run or machine to the next. */
function steady(text: string): string {
  return text
    .replace(/\d{4}-\d\d-\d\d[ T][\d:.]+Z?/g, "DATE")
    .replace(/\b(?:\d+m ?)?\d+(?:\.\d+)?m?s\b( +)?/g, (_, gap) => (gap ? "TIME " : "TIME"))
    .replace(/\b(?:linux|darwin)-(?:amd64|arm64)\b/g, "PLATFORM");
}

/** The shown lines are printed whole, and one after another. A line of `...` stands for any that are left out. */
export function expectShown(printed: string, shown: string): void {
  for (const part of shown.split(/^\.\.\.\n/m)) expect(`\n${steady(printed)}`).toContain(`\n${steady(part)}`);
}

/** The shown fields and elements are among those printed. `…` stands for any text. */
export function expectShownJson(printed: string, shown: string, varying: readonly string[] = []): void {
  const matcher = JSON.parse(steady(shown), (key, value: unknown) => {
    if (value === "…" || varying.includes(key)) return expect.anything();
    if (Array.isArray(value)) return value.length > 0 ? expect.arrayContaining(value) : value;
    return typeof value === "object" && value !== null ? expect.objectContaining(value) : value;
  }) as unknown;
  expect(JSON.parse(steady(printed))).toEqual(matcher);
}
