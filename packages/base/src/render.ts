import type { Diagnostic, Frame, Location } from "./error.js";

const WIDEST_EXCERPT = 160;
const MOST_FRAMES = 16;

export interface RenderOptions {
  readonly color?: boolean;
  readonly severity?: "error" | "warning";
}

export function formatLocation({ file, line, column }: Location): string {
  return column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
}

/** What went wrong, where, and what to do next. The text has no final newline. */
export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions = {}): string {
  const { color = false, severity = "error" } = options;
  const paint = (style: string, text: string): string => (color ? `\x1b[${style}m${text}\x1b[0m` : text);
  const { message, location, frames, detail, hint } = diagnostic;
  const lines = [`${paint(severity === "error" ? "1;31" : "1;33", `${severity}:`)} ${message}`];
  if (location) lines.push(`  ${formatLocation(location)}`, ...excerpt(location));
  if (frames && frames.length > 1) lines.push("  call stack, innermost last:", ...stackLines(frames));
  if (detail) lines.push(detail.trimEnd());
  if (hint) lines.push(`${paint("1;36", "hint:")} ${hint}`);
  return lines.join("\n");
}

function excerpt({ line, column, length = 1, text }: Location): string[] {
  if (text === undefined) return [];
  const offset = (column ?? 1) - 1;
  const start = text.length > WIDEST_EXCERPT ? Math.max(0, offset - WIDEST_EXCERPT / 2) : 0;
  // One space for each control character keeps the underline in place and the terminal unharmed.
  const shown = text.slice(start, start + WIDEST_EXCERPT).replace(/\p{Cc}/gu, " ");
  const source = `  ${line} | ${shown}`.trimEnd();
  if (column === undefined) return [source];
  const width = Math.max(1, Math.min(length, shown.length - (offset - start)));
  return [source, `  ${" ".repeat(String(line).length)} | ${" ".repeat(offset - start)}${"^".repeat(width)}`];
}

function stackLines(frames: readonly Frame[]): string[] {
  const lines = frames.map(({ name, location }) => `    ${formatLocation(location)} in ${name}`);
  const hidden = lines.length - MOST_FRAMES;
  if (hidden > 1) lines.splice(MOST_FRAMES / 2, hidden, `    ... ${hidden} more calls`);
  return lines;
}
