import { RbsError } from "./error.js";

/** Orders by code unit. `localeCompare` would give different results on differently configured machines. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** One word for a POSIX shell that stands for exactly `text`. */
export function shellQuote(text: string): string {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Decodes a file that a person saved: UTF-8, or UTF-16 after a byte order mark. The mark is dropped. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  const suspect = text.search(/\0|\ufffd/);
  if (suspect === -1 || (!text.includes("\0") && isValid(bytes, encoding))) return text;
  throw new RbsError("BAD_ENCODING", `\`${file}\` is not ${encoding.toUpperCase()} text`, {
    location: { file, line: text.slice(0, suspect).split("\n").length },
    hint: "save it as UTF-8",
  });
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
