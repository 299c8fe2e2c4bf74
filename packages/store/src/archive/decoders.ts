// oxlint-disable-next-line typescript/triple-slash-reference -- packages that import this source need these types too
/// <reference path="./bzip2-library.d.ts" />
import { closeSync, createReadStream, fstatSync, openSync } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { CHUNK_BYTES, readRange } from "../files.js";
import type { Format } from "./format.js";
import { decodeZstd } from "./zstd.js";

/** The bytes of the tar inside `file`, in pieces of bounded size. Throws if the file is cut short or damaged. */
export function decode(file: string, format: Exclude<Format, "zip">): AsyncIterable<Uint8Array> {
  switch (format) {
    case "tar":
      return read(file);
    case "gzip":
      return pipeline(read(file), createGunzip({ chunkSize: CHUNK_BYTES / 4 }), () => {});
    case "bzip2":
      return decodeBzip2(file);
    case "xz":
      return decodeXz(file);
    case "zstd":
      return decodeZstd(read(file));
  }
}

function read(file: string): Readable {
  return createReadStream(file, { highWaterMark: CHUNK_BYTES });
}

async function* decodeXz(file: string): AsyncGenerator<Uint8Array> {
  const { default: library } = await import("xz-decompress");
  const input = read(file);
  try {
    yield* new library.XzReadableStream(Readable.toWeb(input) as ReadableStream<Uint8Array>);
  } finally {
    input.destroy();
  }
}

/** The library's stream decodes its last megabyte in one go, which can be terabytes. This goes block by block. */
async function* decodeBzip2(file: string): AsyncGenerator<Uint8Array> {
  const { default: bzip2 } = await import("unbzip2-stream/lib/bzip2.js");
  const { default: bitIterator } = await import("unbzip2-stream/lib/bit_iterator.js");
  const descriptor = openSync(file, "r");
  try {
    const { size } = fstatSync(descriptor);
    let position = 0;
    const bits = bitIterator(() => {
      const chunk = readRange(descriptor, position, CHUNK_BYTES);
      if (chunk.length === 0) throw new Error("unexpected end of file");
      position += chunk.length;
      return chunk;
    });
    while (bits.bytesRead < size) {
      const work = new Int32Array(100_000 * bzip2.header(bits));
      for (let checksum: number | null = 0; checksum !== null; ) {
        const full: Buffer[] = [];
        let output = Buffer.allocUnsafe(CHUNK_BYTES);
        let length = 0;
        const write = (byte: number): void => {
          if (length === CHUNK_BYTES) {
            full.push(output);
            [output, length] = [Buffer.allocUnsafe(CHUNK_BYTES), 0];
          }
          output[length++] = byte;
        };
        checksum = bzip2.decompress(bits, write, work, work.length, checksum);
        yield* full;
        if (length > 0) yield output.subarray(0, length);
      }
    }
  } finally {
    closeSync(descriptor);
  }
}
