import type { Match } from "../api.js";
import type { Hits, MatchSettings } from "./protocol.js";

/** Finds at most `maxResults` matches in UTF-8 text. */
export type Matcher = (bytes: Buffer, maxResults: number) => Hits;

/** Self-contained: see `program.ts`. */
export function makeMatcher({ pattern, invert, contextLines, maxPerFile }: MatchSettings): Matcher {
  const { isAscii } = process.getBuiltinModule("node:buffer");
  const LONGEST_LINE = 1000;
  const WINDOW_MARGIN = 100;
  const HEAVIEST_FILE = 2 ** 24;
  const MATCH_WEIGHT = 100;
  const ascii = new RegExp(pattern.ascii.source, pattern.ascii.flags);
  const unicode = new RegExp(pattern.unicode.source, pattern.unicode.flags);

  const splitsPair = (text: string, at: number): boolean => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

  function lineEnd(text: string, from: number): number {
    const end = text.indexOf("\n", from);
    return end === -1 ? text.length : end;
  }

  function clipped(text: string, start: number, end: number): string {
    const limit = start + LONGEST_LINE;
    return text.slice(start, end <= limit ? end : splitsPair(text, limit) ? limit - 1 : limit);
  }

  function contextOf(text: string, start: number, end: number): Pick<Match, "pre_context" | "post_context"> {
    const before: string[] = [];
    const after: string[] = [];
    for (let next = start; next > 0 && before.length < contextLines; ) {
      const from = next === 1 ? 0 : text.lastIndexOf("\n", next - 2) + 1;
      before.push(clipped(text, from, next - 1));
      next = from;
    }
    for (let from = end + 1; from < text.length && after.length < contextLines; ) {
      const to = lineEnd(text, from);
      after.push(clipped(text, from, to));
      from = to + 1;
    }
    return { pre_context: before.reverse(), post_context: after };
  }

  function contentOf(line: string, column: number, endColumn: number): Pick<Match, "content" | "content_column"> {
    if (line.length <= LONGEST_LINE) return { content: line };
    let from = Math.max(0, column - WINDOW_MARGIN);
    let to = endColumn + WINDOW_MARGIN;
    if (splitsPair(line, from)) from--;
    if (splitsPair(line, to)) to++;
    return { content: line.slice(from, to), content_column: from };
  }

  /** The next match at or after `from`. There is no line after the last line break. */
  function next(regex: RegExp, text: string, from: number): RegExpExecArray | null {
    for (regex.lastIndex = from; ; ) {
      const found = regex.exec(text);
      if (!found) return null;
      if (found.index === text.length && (text === "" || text.endsWith("\n"))) return null;
      if (!splitsPair(text, found.index)) return found;
      regex.lastIndex = found.index + 1;
    }
  }

  return (bytes, maxResults) => {
    const isPlain = isAscii(bytes);
    let text = bytes.toString(isPlain ? "latin1" : "utf8");
    if (bytes.includes(13)) text = text.replaceAll("\r\n", "\n");
    const regex = isPlain ? ascii : unicode;
    const matches: Match[] = [];
    let weight = 0;
    let lines = 0;
    let found = next(regex, text, 0);

    for (let line = 1, start = 0; start < text.length && (found || invert); line++) {
      const end = lineEnd(text, start);
      const isHit = found !== null && found.index <= end;
      if (isHit !== invert) {
        if (lines++ === maxPerFile) return { matches, cut: "file limit", weight };
        const whole = text.slice(start, end);
        const context = contextOf(text, start, end);
        const contextWeight = [...context.pre_context, ...context.post_context].reduce(
          (sum, { length }) => sum + length + 4,
          0,
        );
        const add = (column: number, matched: string): Hits | undefined => {
          if (matches.length >= maxResults) return { matches, cut: "search limit", weight };
          if (weight > HEAVIEST_FILE) return { matches, cut: "file limit", weight };
          const endColumn = column + matched.length;
          const content = contentOf(whole, column, endColumn);
          matches.push({ line, column, end_column: endColumn, ...content, match_text: matched, ...context });
          weight += MATCH_WEIGHT + content.content.length + matched.length + contextWeight;
          return undefined;
        };
        // An empty match is told only for a line that has no other.
        const count = matches.length;
        const firstColumn = found && !invert ? found.index - start : 0;
        while (found && found.index <= end) {
          const { index, 0: matched } = found;
          const stop = matched === "" ? undefined : add(index - start, matched);
          if (stop) return stop;
          found = next(regex, text, index + (matched.length || (splitsPair(text, index + 1) ? 2 : 1)));
        }
        const stop = matches.length === count ? add(firstColumn, "") : undefined;
        if (stop) return stop;
      } else if (isHit) {
        found = next(regex, text, end + 1);
      }
      start = end + 1;
    }
    return { matches, cut: undefined, weight };
  };
}
