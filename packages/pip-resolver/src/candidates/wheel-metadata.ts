import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { crc32, inflateRawSync } from "node:zlib";
import { normalizeName, type ProjectName } from "../name.js";

export interface FilePart {
  readonly start: number;
  readonly bytes: Buffer;
}

/** Reads `length` bytes from `start`, or without it the last ones. Gives nothing if parts cannot be had. */
export type PartReader = (range: { start?: number; length: number }) => Promise<FilePart | undefined>;

/** In most wheels this holds the metadata's entry in the directory, and in small ones the metadata itself. */
const TAIL_BYTES = 32 << 10;
/** The end record, with the longest comment and the records of zip64. */
const LONGEST_END = 22 + 0xffff + 20 + 56;
/** Room for a local header's name and extra fields, whose size is known only once it is read. */
const HEADER_SLACK = 512;
const MOST_METADATA_BYTES = 64 << 20;
const OVERFLOW = 0xffffffff;
const SUFFIX = ".dist-info/METADATA";
const SIGNATURES = { local: "PK\x03\x04", central: "PK\x01\x02", end: "PK\x05\x06", end64: "PK\x06\x06" } as const;

interface Entry {
  readonly method: number;
  readonly checksum: number;
  readonly compressedSize: number;
  readonly offset: number;
}

/**
 * The text of a wheel's `METADATA`, in as few reads as can be. Wheels keep that file near their end, so the rest of the
 * directory, which may be megabytes, is read only if the tail lacks it. Gives nothing if no sound copy is found.
 */
export async function readWheelMetadata(name: ProjectName, read: PartReader): Promise<string | undefined> {
  let tail = await read({ length: TAIL_BYTES });
  if (!tail) return undefined;
  let entry = findEntry(name, tail.bytes);
  if (!entry && tail.start > 0) {
    if (directoryStart(tail.bytes) === undefined) tail = await read({ length: LONGEST_END });
    const start = tail && directoryStart(tail.bytes);
    if (!tail || start === undefined) return undefined;
    if (start < tail.start) {
      const rest = await read({ start, length: tail.start - start });
      if (!rest) return undefined;
      tail = { start, bytes: Buffer.concat([rest.bytes, tail.bytes]) };
    }
    entry = findEntry(name, tail.bytes);
  }
  if (!entry || entry.compressedSize > MOST_METADATA_BYTES) return undefined;

  const { offset, compressedSize } = entry;
  let bytes =
    offset >= tail.start
      ? tail.bytes.subarray(offset - tail.start)
      : (await read({ start: offset, length: HEADER_SLACK + compressedSize }))?.bytes;
  if (!bytes || bytes.length < 30 || bytes.toString("latin1", 0, 4) !== SIGNATURES.local) return undefined;
  const headerSize = 30 + bytes.readUInt16LE(26) + bytes.readUInt16LE(28);
  const length = headerSize + compressedSize;
  if (bytes.length < length) bytes = (await read({ start: offset, length }))?.bytes;
  return bytes && decompress(entry, bytes.subarray(headerSize, length))?.toString();
}

export function localParts(path: string): PartReader {
  return async (range) => {
    const descriptor = openSync(path, "r");
    try {
      const { size } = fstatSync(descriptor);
      const start = Math.min(range.start ?? Math.max(0, size - range.length), size);
      const bytes = Buffer.allocUnsafe(Math.min(range.length, size - start));
      return { start, bytes: bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start)) };
    } finally {
      closeSync(descriptor);
    }
  };
}

/** Looks for the entry by its name, and then for a directory header that ends where the name starts. */
function findEntry(name: ProjectName, bytes: Buffer): Entry | undefined {
  for (let at = bytes.lastIndexOf(SUFFIX); at > 0; at = bytes.lastIndexOf(SUFFIX, at - 1)) {
    const header = bytes.lastIndexOf(SIGNATURES.central, at, "latin1");
    const end = at + SUFFIX.length;
    if (header === -1 || header + 46 > at || header + 46 + bytes.readUInt16LE(header + 28) !== end) continue;
    const folder = bytes.toString("utf8", header + 46, at);
    if (folder.includes("/") || !`${normalizeName(folder)}-`.startsWith(`${name}-`)) continue;
    const wide = wideFields(bytes.subarray(end, end + bytes.readUInt16LE(header + 30)));
    const [, compressedSize, offset] = [24, 20, 42].map((field) => {
      const value = bytes.readUInt32LE(header + field);
      return value === OVERFLOW ? wide.shift() : value;
    });
    if (compressedSize === undefined || offset === undefined) return undefined;
    return {
      method: bytes.readUInt16LE(header + 10),
      checksum: bytes.readUInt32LE(header + 16),
      compressedSize,
      offset,
    };
  }
  return undefined;
}

/** The numbers of a zip64 extra field, which stand in turn for the header's fields that overflowed. */
function wideFields(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const field = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    return Array.from({ length: field.length >> 3 }, (_, index) => Number(field.readBigUInt64LE(8 * index)));
  }
  return [];
}

function directoryStart(tail: Buffer): number | undefined {
  const end = tail.lastIndexOf(SIGNATURES.end, -22, "latin1");
  if (end === -1) return undefined;
  const start = tail.readUInt32LE(end + 16);
  if (start !== OVERFLOW) return start;
  const wide = tail.lastIndexOf(SIGNATURES.end64, end, "latin1");
  return wide === -1 || wide + 56 > end ? undefined : Number(tail.readBigUInt64LE(wide + 48));
}

function decompress({ method, checksum }: Entry, compressed: Buffer): Buffer | undefined {
  try {
    const bytes = method === 0 ? compressed : inflateRawSync(compressed, { maxOutputLength: MOST_METADATA_BYTES });
    return crc32(bytes) === checksum ? bytes : undefined;
  } catch {
    return undefined;
  }
}
