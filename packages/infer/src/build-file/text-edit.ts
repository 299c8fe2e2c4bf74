import type { Span } from "@rbs/dsl";

/** Replaces a span of the original text. */
export interface TextEdit extends Span {
  readonly text: string;
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** The edits must be in order, and must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  return edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}
