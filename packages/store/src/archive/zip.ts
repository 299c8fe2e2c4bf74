import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { crc32, createInflateRaw, inflateRawSync } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { CHUNK_BYTES, readRange } from "../files.js";
import type { Unpacker } from "./unpacker.js";

const STORED = 0;
const DEFLATED = 8;
const FILE_TYPE = 0o170000;
const SYMBOLIC_LINK = 0o120000;
const LONGEST_LINK = 4096;

/** yauzl reads the directory. The contents are read here, since a stream for each of a wheel's small files is slow. */
export async function unpackZip(file: string, unpacker: Unpacker): Promise<void> {
  const descriptor = openSync(file, "r");
  try {
    for (const entry of await entriesOf(descriptor)) {
      const name = nameOf(entry);
      const mode = entry.externalFileAttributes >>> 16;
      if (name.endsWith("/")) {
        unpacker.directory(name);
      } else if (entry.isEncrypted()) {
        throw new Error(`\`${name}\` is encrypted`);
      } else if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
        throw new Error(`\`${name}\` uses compression method ${entry.compressionMethod}, not deflate`);
      } else if ((mode & FILE_TYPE) === SYMBOLIC_LINK) {
        if (entry.uncompressedSize > LONGEST_LINK) throw unpacker.refuse(`its link \`${name}\` has no valid target`);
        const chunks: Buffer[] = [];
        for await (const chunk of contentOf(descriptor, entry, name)) chunks.push(chunk);
        unpacker.symbolicLink(name, Buffer.concat(chunks).toString());
      } else {
        await unpacker.file(name, (mode & 0o111) !== 0, contentOf(descriptor, entry, name));
      }
      await unpacker.breathe();
    }
  } finally {
    closeSync(descriptor);
  }
}

async function entriesOf(descriptor: number): Promise<Entry[]> {
  class Reader extends yauzl.RandomAccessReader {
    override read(
      buffer: Buffer,
      offset: number,
      length: number,
      position: number,
      done: (error: Error | null, count?: number) => void,
    ): void {
      try {
        setImmediate(done, null, readRange(descriptor, position, length).copy(buffer, offset));
      } catch (error) {
        setImmediate(done, error as Error);
      }
    }
  }
  const zip = await new Promise<ZipFile>((resolve, reject) => {
    yauzl.fromRandomAccessReader(new Reader(), fstatSync(descriptor).size, { decodeStrings: false }, (error, opened) =>
      error ? reject(error) : resolve(opened),
    );
  });
  return new Promise((resolve, reject) => {
    const entries: Entry[] = [];
    zip.on("entry", (entry: Entry) => entries.push(entry));
    zip.on("error", reject).on("end", () => resolve(entries));
  });
}

/** Many programs write UTF-8 names without the flag that says so, and some write `\` between the parts. */
function nameOf(entry: Entry): string {
  const raw = entry.fileNameRaw;
  const flags = entry.generalPurposeBitFlag | (isUtf8(raw) ? 0x800 : 0);
  return yauzl.getFileNameLowLevel(flags, raw, entry.extraFields, false);
}

async function* contentOf(descriptor: number, entry: Entry, name: string): AsyncGenerator<Buffer> {
  const { relativeOffsetOfLocalHeader: offset, compressedSize, uncompressedSize } = entry;
  const header = readRange(descriptor, offset, 30);
  if (header.length < 30 || header.readUInt32LE(0) !== 0x04034b50) throw new Error(`\`${name}\` has no header`);
  const start = offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  let chunks: Iterable<Buffer> | AsyncIterable<Buffer> = rangeOf(descriptor, start, compressedSize);
  if (entry.compressionMethod === DEFLATED && compressedSize > 0) {
    chunks =
      Math.max(compressedSize, uncompressedSize) <= CHUNK_BYTES
        ? [inflateRawSync(readRange(descriptor, start, compressedSize), { maxOutputLength: uncompressedSize + 1 })]
        : pipeline(Readable.from(chunks), createInflateRaw({ chunkSize: CHUNK_BYTES / 4 }), () => {});
  }
  let size = 0;
  let checksum = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > uncompressedSize) break;
    if (chunk.length > 0) checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (size !== uncompressedSize || checksum !== entry.crc32) throw new Error(`\`${name}\` fails its checksum`);
}

function* rangeOf(descriptor: number, start: number, size: number): Generator<Buffer> {
  for (let done = 0; done < size; ) {
    const chunk = readRange(descriptor, start + done, Math.min(CHUNK_BYTES, size - done));
    if (chunk.length === 0) return;
    done += chunk.length;
    yield chunk;
  }
}
