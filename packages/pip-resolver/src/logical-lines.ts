import { type Location, RbsError } from "@rbs/base";
import { checkLimit, decodeText, linesOf } from "@rbs/base/internal";
import { hideSecrets } from "./login.js";

/** A line of a requirements file, with its continuations joined and its comment cut off. */
export interface LogicalLine {
  readonly text: string;
  /** Of its first physical line. */
  readonly location: Location;
  /** Its own comment and the indented ones right below it, without their `#`. */
  readonly comments: readonly string[];
}

export function logicalLines(bytes: Uint8Array, file: string): LogicalLine[] {
  const physical = linesOf(decode(bytes, file), file, { lines: 200_000, width: 100_000 });
  const lines: LogicalLine[] = [];
  let comments: string[] = [];
  for (let index = 0; index < physical.length; index++) {
    const first = physical[index]!;
    const location = { file, line: index + 1, text: hideSecrets(first) };
    let joined = "";
    let part = first;
    while (part.endsWith("\\") && !isComment(part)) {
      joined += part.replace(/(?<!\\)\\+$/, "");
      checkLimit(joined.length, { of: "this line, with those that continue it,", most: 1_000_000, location });
      part = physical[++index] ?? "";
    }
    joined += isComment(part) ? ` ${part}` : part;
    const hash = joined.search(/\s#/);
    const text = (hash === -1 ? joined : joined.slice(0, hash)).trim();
    if (text !== "" || !/^\s+#/.test(first)) comments = [];
    if (hash !== -1) comments.push(joined.slice(hash + 2).trim());
    if (text !== "") lines.push({ text, location, comments });
  }
  return lines;
}

function isComment(line: string): boolean {
  return /^\s*#/.test(line);
}

/** Without a byte order mark, a `# coding: latin-1` comment in the first two lines names the encoding. */
function decode(bytes: Uint8Array, file: string): string {
  const head = Buffer.from(bytes.subarray(0, 512)).toString("latin1");
  const encoding = /^(?:[^\n\xef\xfe\xff]*\n)?#[^\n]*?coding[:=][ \t]*([-\w.]+)/.exec(head)?.[1];
  if (encoding === undefined || /^utf[-_]?8/i.test(encoding)) return decodeText(bytes, file);
  try {
    return new TextDecoder(encoding.replace(/^latin[-_]/i, "latin"), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new RbsError("BAD_ENCODING", `\`${file}\` cannot be read as \`${encoding}\` text`, {
      location: { file, line: 1 },
      hint: "save it as UTF-8",
      cause,
    });
  }
}
