/** Small answers that the cache keeps one to a file, with a checksum, since damaged JSON is often still JSON. */
import { crc32 } from "node:zlib";
import { readIfPresent, writeFileAtomic } from "./files.js";

const framed = (text: string): string => `[${crc32(text)},${text}]`;

/** Undefined if the file is absent or damaged. */
export function readCheckedJson(path: string): unknown {
  const whole = readIfPresent(path)?.toString() ?? "";
  const text = whole.slice(whole.indexOf(",") + 1, -1);
  return text !== "" && whole === framed(text) ? JSON.parse(text) : undefined;
}

export function writeCheckedJson(path: string, value: unknown): void {
  writeFileAtomic(path, framed(JSON.stringify(value)));
}
