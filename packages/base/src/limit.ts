import { type Location, RbsError } from "./error.js";

export interface Limit {
  /** What is measured, as a message names it: "a label", or a file's name in backticks. */
  readonly of: string;
  readonly most: number;
  /** "characters" unless given. */
  readonly unit?: string;
  readonly location?: Location | undefined;
}

/** Refuses input past one of the limits in docs/limits.md, which lie far above real files. It never quotes the input. */
export function checkLimit(amount: number, { of, most, unit = "characters", location }: Limit): void {
  if (amount <= most) return;
  throw new RbsError("INPUT_LIMIT", `${of} has more than ${most.toLocaleString("en-US")} ${unit}`, {
    location,
    hint: "check that it is what you meant to give, and that the program that wrote it did not run away",
  });
}

/** Cuts a file at any kind of line end. One with too many lines, or too wide a line, is refused. */
export function linesOf(text: string, file: string, { lines, width }: { lines: number; width: number }): string[] {
  const found = text.split(/\r\n|\r|\n/, lines + 2);
  checkLimit(found.length - 1, { of: `\`${file}\``, most: lines, unit: "lines" });
  const wide = found.findIndex((line) => line.length > width);
  checkLimit(found[wide]?.length ?? 0, { of: "this line", most: width, location: { file, line: wide + 1 } });
  return found;
}
