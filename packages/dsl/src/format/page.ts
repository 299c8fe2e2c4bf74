import type { Source, Span } from "../syntax/source.js";
import type { Comment, SyntaxFile } from "../syntax/tree.js";

export const INDENT = 4;

/** The text being written, and the comments still to be placed in it. They are taken in order, so none is lost. */
export class Page {
  readonly source: Source;
  /** Where the next line starts. */
  margin = 0;
  /** How many brackets are open. Outside all of them, a broken line needs a backslash. */
  depth = 0;
  readonly #comments: readonly Comment[];
  readonly #lines: string[] = [];
  #line = "";
  #placed = 0;

  constructor({ source, comments }: SyntaxFile) {
    this.source = source;
    this.#comments = comments;
  }

  get column(): number {
    return this.#line === "" ? this.margin : this.#line.length - this.#line.lastIndexOf("\n") - 1;
  }

  get nextComment(): Comment | undefined {
    return this.#comments[this.#placed];
  }

  write(text: string): void {
    this.#line = (this.#line || " ".repeat(this.margin)) + text;
  }

  /** Does nothing at the start of a line. */
  endLine(): void {
    if (this.#line !== "") this.#lines.push(this.#line.trimEnd());
    this.#line = "";
  }

  /** Never two, and never at the top. */
  blankLine(): void {
    this.endLine();
    if (this.#lines.at(-1)) this.#lines.push("");
  }

  /** Goes on with an expression on a new line, after the comments that come before the offset. */
  continueAt(offset: number): void {
    this.commentsBefore(offset);
    if (this.depth === 0) this.write(" \\");
    this.endLine();
  }

  /** Writes the next comment, after the code on the line if it followed code, and ends the line. */
  comment(): void {
    const { text, ownLine } = this.#comments[this.#placed++]!;
    if (ownLine) this.endLine();
    if (this.#line !== "") this.#line = `${this.#line.trimEnd()}  `;
    this.write(text);
    this.endLine();
  }

  hasCommentBefore(offset: number): boolean {
    return this.nextComment !== undefined && this.nextComment.start < offset;
  }

  commentsBefore(offset: number): void {
    while (this.hasCommentBefore(offset)) {
      if (this.nextComment!.ownLine && this.followsBlankLine(this.nextComment!.start)) this.blankLine();
      this.comment();
    }
  }

  followsBlankLine(offset: number): boolean {
    const { text } = this.source;
    let lineEnds = 0;
    for (let at = offset - 1; at >= 0 && " \t\r\n".includes(text[at]!); at--) if (text[at] === "\n") lineEnds++;
    return lineEnds > 1;
  }

  textOf({ start, end }: Span): string {
    return this.source.text.slice(start, end);
  }

  breaksBetween(start: number, end: number): boolean {
    return this.textOf({ start, end }).includes("\n");
  }

  /** Whether a line ends after the first offset, between two items, or before the last offset. */
  breaksAround(items: readonly Span[], { start, end }: Span): boolean {
    return gapsAround(items, { start, end }).some((gap) => this.breaksBetween(gap.start, gap.end));
  }

  /** With the line ends and the byte order mark of the source. */
  toString(): string {
    const { text } = this.source;
    const lineEnd = text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
    return (text.startsWith("\ufeff") ? "\ufeff" : "") + this.#lines.map((line) => line + lineEnd).join("");
  }
}

function gapsAround(items: readonly Span[], whole: Span): Span[] {
  return [...items, undefined].map((item, at) => ({
    start: items[at - 1]?.end ?? whole.start,
    end: item?.start ?? whole.end,
  }));
}
