import { RbsError } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";
import { hideSecrets } from "./login.js";

/** Markers that tools write for many platforms and extras can run to pages. */
export const LONGEST_REQUIREMENT = 100_000;

/** A position in one PEP 508 string, shared by the parsers of requirements and markers. */
export class Scanner {
  position = 0;

  constructor(
    readonly text: string,
    private readonly subject: "requirement" | "marker",
  ) {
    checkLimit(text.length, { of: `a ${subject}`, most: LONGEST_REQUIREMENT });
  }

  /** Skips blanks, then takes what the sticky `pattern` matches, if it does. */
  take(pattern: RegExp): string | undefined {
    this.skipBlanks();
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return undefined;
    const start = this.position;
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  /** Skips blanks, then takes `character` if it is next. */
  accept(character: string): boolean {
    this.skipBlanks();
    if (this.text[this.position] !== character) return false;
    this.position++;
    return true;
  }

  atEnd(): boolean {
    this.skipBlanks();
    return this.position === this.text.length;
  }

  expected(what: string, hint?: string): never {
    const found = this.atEnd() ? "the end" : `\`${hideSecrets(this.text.slice(this.position))}\``;
    return this.fail(`expected ${what}, found ${found}`, hint);
  }

  fail(problem: string, hint?: string): never {
    const message = `\`${hideSecrets(this.text.trim())}\` is not a valid ${this.subject}: ${problem}`;
    throw new RbsError(`INVALID_${this.subject.toUpperCase()}`, message, { hint });
  }

  private skipBlanks(): void {
    while (this.text[this.position] === " " || this.text[this.position] === "\t") this.position++;
  }
}
