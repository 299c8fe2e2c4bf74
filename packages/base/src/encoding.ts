/** Files as people save them: UTF-8 with or without a byte order mark, or UTF-16 with one. */
import { RbsError } from "./error.js";
import { checkLimit } from "./limit.js";

const MOST_BYTES = 256_000_000;

/** A reader that knows a file's size calls this first, so that one past the limit is not read at all. */
export function checkTextSize(bytes: number, file: string): void {
  checkLimit(bytes, { of: `\`${file}\``, most: MOST_BYTES, unit: "bytes" });
}

function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  return mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
}

/** Decodes a file that a person saved, and drops the mark. Anything that would take a guess is refused. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = decodeLeniently(bytes, file);
  if (text.includes("\0")) throw refusal(bytes, { file, text, at: "\0" }, "it has a NUL byte");
  if (!text.includes("\ufffd") || isValid(bytes)) return text;
  const cause =
    encodingOf(bytes) === "utf-8" ? "it may be Latin-1, or another older encoding" : "it has half of a character";
  throw refusal(bytes, { file, text, at: "\ufffd" }, cause);
}

/** For a file whose own tool lets stray bytes pass, as in a comment. Only one that would be nonsense is refused. */
export function decodeLeniently(bytes: Uint8Array, file: string): string {
  checkTextSize(bytes.length, file);
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text[0] !== "\0" && text[1] !== "\0") return text;
  const start = Buffer.from(bytes.subarray(0, 8)).toString("latin1");
  const place = { file, text, at: "\0" };
  if (/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/.test(start)) throw refusal(bytes, place, "it is UTF-32");
  if (/^(?:(?:[\t-~]\0)+|(?:\0[\t-~])+)$/.test(start))
    throw refusal(bytes, place, "it looks like UTF-16 without a byte order mark");
  return text;
}

/** New text for a file, in the encoding of what it `replaces`, with its mark, and with CRLF if it had nothing else. */
export function encodeLike(replaces: Uint8Array | undefined, text: string): Buffer {
  if (replaces === undefined) return Buffer.from(text);
  const encoding = encodingOf(replaces);
  const old = new TextDecoder(encoding, { ignoreBOM: true }).decode(replaces);
  const ended = old.includes("\r\n") && !/(?<!\r)\n/.test(old) ? text.replace(/\r?\n/g, "\r\n") : text;
  const marked = old.startsWith("\ufeff") && !text.startsWith("\ufeff") ? `\ufeff${ended}` : ended;
  if (encoding === "utf-8") return Buffer.from(marked);
  return encoding === "utf-16le" ? Buffer.from(marked, "utf16le") : Buffer.from(marked, "utf16le").swap16();
}

function isValid(bytes: Uint8Array): boolean {
  try {
    new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function refusal(
  bytes: Uint8Array,
  { file, text, at }: Record<"file" | "text" | "at", string>,
  cause: string,
): RbsError {
  const end = text.indexOf(at);
  let line = 1;
  for (let index = 0; index < end; index++) if (text[index] === "\n") line++;
  return new RbsError("BAD_ENCODING", `\`${file}\` is not ${encodingOf(bytes).toUpperCase()} text: ${cause}`, {
    location: { file, line },
    hint: "save it as UTF-8",
  });
}
