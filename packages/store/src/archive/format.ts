import { closeSync, fstatSync, openSync } from "node:fs";
import { constants, gunzipSync } from "node:zlib";
import { readRange } from "../files.js";

export type Format = "zip" | "tar" | "gzip" | "bzip2" | "xz" | "zstd";

const MAGIC: readonly (readonly [Format, RegExp])[] = [
  ["zip", /^504b(?:0304|0506)/],
  ["gzip", /^1f8b08/],
  ["bzip2", /^425a683[1-9]/],
  ["xz", /^fd377a585a00/],
  // The second form is a skippable frame, with which parallel compressors start.
  ["zstd", /^(?:28b52ffd|5.2a4d18)/],
];

function headOf(file: string): Buffer {
  const descriptor = openSync(file, "r");
  try {
    return fstatSync(descriptor).isFile() ? readRange(descriptor, 0, 4096) : Buffer.alloc(0);
  } finally {
    closeSync(descriptor);
  }
}

/** Told by content, since an address need not end in a file name. */
export function formatOf(file: string): Format | undefined {
  const head = headOf(file);
  if (isTarHeader(head) || (head.length >= 1024 && head.every((byte) => byte === 0))) return "tar";
  const start = head.toString("hex", 0, 8);
  return MAGIC.find(([, magic]) => magic.test(start))?.[0];
}

/** Whether the file starts as a zip or a tar does. Under bzip2, xz or zstd a tar is assumed. */
export function isArchive(file: string): boolean {
  const format = formatOf(file);
  if (format === "tar") return isTarHeader(headOf(file));
  if (format !== "gzip") return format !== undefined;
  try {
    return isTarHeader(gunzipSync(headOf(file), { finishFlush: constants.Z_SYNC_FLUSH }));
  } catch {
    return false;
  }
}

/** The oldest form of tar has no magic number, but every form has a checksum, in which its own field counts as spaces. */
function isTarHeader(block: Buffer): boolean {
  if (block.length < 512) return false;
  const sum = block
    .subarray(0, 512)
    .reduce((total, byte, index) => total + (index >= 148 && index < 156 ? 32 : byte), 0);
  return sum === Number.parseInt(block.toString("latin1", 148, 156), 8);
}
