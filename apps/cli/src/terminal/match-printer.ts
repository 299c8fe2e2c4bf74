import type { FileMatches, Match } from "@rbs/workspace";
import { paint } from "./terminal.js";

export interface Layout {
  /** `lines` prints a line once, and `each` once for each match in it. */
  readonly mode: "files" | "count" | "count-matches" | "only" | "each" | "lines";
  readonly paths: "heading" | "inline" | "none";
  readonly lineNumbers: boolean;
  readonly columns: boolean;
  readonly before: number;
  readonly after: number;
  readonly nul: boolean;
  readonly color: boolean;
}

const CUT = "[...]";

/** Lays out matches as ripgrep does. */
export class MatchPrinter {
  private isFirst = true;

  constructor(private readonly layout: Layout) {}

  format({ path, matches }: FileMatches): string {
    const { mode, paths, nul, before, after } = this.layout;
    const name = this.paint("cyan", path);
    if (mode === "files") return `${name}${nul ? "\0" : "\n"}`;
    const byLine = new Map<number, Match[]>();
    for (const match of matches) if (!byLine.get(match.line)?.push(match)) byLine.set(match.line, [match]);
    const count = mode === "count" ? byLine.size : mode === "count-matches" ? matches.length : undefined;
    if (count !== undefined) return `${paths === "none" ? "" : name + (nul ? "\0" : ":")}${count}\n`;

    const context = new Map<number, string>();
    for (const [line, [first]] of before + after > 0 ? byLine : []) {
      for (const [at, text] of first!.pre_context.toReversed().slice(0, before).entries())
        context.set(line - at - 1, text);
      for (const [at, text] of first!.post_context.slice(0, after).entries()) context.set(line + at + 1, text);
    }
    const start = (line: number, separator: string): string =>
      (paths === "inline" ? name + (nul ? "\0" : separator) : "") +
      (this.layout.lineNumbers ? this.paint("green", String(line)) + separator : "");

    const gap = before + after > 0 ? "--\n" : "";
    let text = this.isFirst ? "" : paths === "heading" ? "\n" : gap;
    this.isFirst = false;
    if (paths === "heading") text += `${name}${nul ? "\0" : "\n"}`;
    let previous: number | undefined;
    for (const line of [...new Set([...byLine.keys(), ...context.keys()])].sort((a, b) => a - b)) {
      if (previous !== undefined && line > previous + 1) text += gap;
      previous = line;
      const found = byLine.get(line);
      if (!found) text += `${start(line, "-")}${context.get(line)}\n`;
      else for (const row of this.rows(found)) text += `${start(line, ":")}${row}\n`;
    }
    return text;
  }

  /** A very long line comes as a window on each match, and each window gets a row. */
  private rows(matches: readonly Match[]): string[] {
    const { mode, columns } = this.layout;
    const isWhole = matches[0]!.content_column === undefined;
    const groups = mode === "lines" && isWhole ? [matches] : matches.map((match) => [match]);
    return groups.map((group) => {
      const { column, content, content_column: offset = 0, match_text } = group[0]!;
      const place = columns ? `${column + 1}:` : "";
      if (mode === "only" && match_text !== "") return place + this.paint("red", match_text);
      let row = offset > 0 ? CUT : "";
      let at = 0;
      for (const match of group) {
        row += content.slice(at, match.column - offset) + this.paint("red", match.match_text);
        at = match.end_column - offset;
      }
      return `${place}${row}${content.slice(at)}${isWhole ? "" : CUT}`;
    });
  }

  private paint(style: Parameters<typeof paint>[1], text: string): string {
    return text === "" ? text : paint(this.layout, style, text);
  }
}
