import { escapeCharacter, POSIX_CLASSES } from "./characters.js";

const ESCAPE = /^\\(?:[pPxu]\{[^}]*\}|[pP][A-Z]|k<[^>]*>|[^])/u;
const ANCHORS: Readonly<Record<string, string>> = { "\\A": "^", "\\z": "$" };

/**
 * Rewrites what people type for ripgrep, Go and Python into JavaScript's strict syntax: leading flags, `(?P<name>`,
 * `[[:alpha:]]`, `\x{…}`, `\pL`, `\A`, `\z`, escaped punctuation, and braces that count nothing.
 */
export function toJavaScript(typed: string): { source: string; ignoreCase: boolean | undefined } {
  const [flags = "", on = "", off = ""] = /^\(\?(?=[-imsu])([imsu]*)(?:-([ims]+))?\)/.exec(typed) ?? [];
  let source = "";
  let isInSet = false;
  for (let rest = typed.slice(flags.length); rest !== ""; ) {
    const [read, written] = isInSet ? readInSet(rest) : readOutsideSet(rest);
    if (isInSet ? read === "]" : read.startsWith("[")) isInSet = !isInSet;
    source += written;
    rest = rest.slice(read.length);
  }
  return { source, ignoreCase: on.includes("i") ? true : off.includes("i") ? false : undefined };
}

type Step = readonly [read: string, written: string];

function readOutsideSet(rest: string): Step {
  const [token = ""] = ESCAPE.exec(rest) ?? /^(?:\[\^?\]?|\(\?P<|\{\d+(?:,\d*)?\}|[^])/u.exec(rest) ?? [];
  if (token.startsWith("\\")) return [token, ANCHORS[token] ?? translateEscape(token)];
  if (token === "(?P<") return [token, "(?<"];
  if (token.startsWith("[")) return [token, token.replace("]", "\\]")];
  return [token, /^[{}\]]$/.test(token) ? `\\${token}` : token];
}

function readInSet(rest: string): Step {
  // A dash beside a class of characters is itself, as in `[\w-.]`.
  const [dashed] = /^(?:\\[dsw]-|-(?=\\[dsw]))/i.exec(rest) ?? [];
  if (dashed) return [dashed, dashed.replace("-", "\\-")];
  const [named, name = ""] = /^\[:(\w+):\]/.exec(rest) ?? [];
  const members = name === "word" ? "0-9A-Za-z_" : POSIX_CLASSES.get(name);
  if (named && members) return [named, members];
  const [token = ""] = ESCAPE.exec(rest) ?? /^[^]/u.exec(rest) ?? [];
  return [token, token.startsWith("\\") ? translateEscape(token) : token];
}

function translateEscape(escape: string): string {
  if (escape.startsWith("\\x{")) return `\\u${escape.slice(2)}`;
  if (/^\\p[A-Z]$/i.test(escape)) return `${escape.slice(0, 2)}{${escape[2]}}`;
  if (/^\\p\{\w+\}$/i.test(escape) && !isValid(escape)) {
    const script = escape.replace("{", "{Script=");
    return isValid(script) ? script : escape;
  }
  return /^\\[^A-Za-z0-9]$/u.test(escape) ? escapeCharacter(escape.slice(1)) : escape;
}

function isValid(source: string): boolean {
  try {
    return new RegExp(source, "u").unicode;
  } catch {
    return false;
  }
}
