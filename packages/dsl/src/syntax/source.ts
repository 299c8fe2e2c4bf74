import { type Location, RbsError } from "@rbs/base";

/** Offsets into the source text, in UTF-16 code units. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. Columns count UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A file's text, and the way between offsets and lines. Only a line feed ends a line. */
export class Source {
  readonly file: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  positionAt(offset: number): Position & { readonly file: string } {
    const starts = this.#lines();
    let low = 0;
    for (let high = starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.file, line: low + 1, column: offset - starts[low]! + 1 };
  }

  offsetAt({ line, column }: Position): number {
    return Math.min(this.text.length, (this.#lines()[line - 1] ?? Infinity) + column - 1);
  }

  /** A location that shows the span's first line and underlines its part of it. */
  locate({ start, end }: Span): Location {
    const { file, line, column } = this.positionAt(start);
    const starts = this.#lines();
    const text = this.text.slice(starts[line - 1], starts[line]).replace(/\r?\n$/, "");
    return { file, line, column, length: Math.max(1, Math.min(end - start, text.length - column + 1)), text };
  }

  syntaxError(span: Span, message: string, hint?: string): RbsError {
    return new RbsError("STARLARK_SYNTAX", message, { location: this.locate(span), hint });
  }

  #lines(): number[] {
    if (this.#lineStarts !== undefined) return this.#lineStarts;
    const { text } = this;
    const starts = [text.startsWith("\ufeff") ? 1 : 0];
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
    return (this.#lineStarts = starts);
  }
}
