import { closeSync, openSync, readSync } from "node:fs";

const PT_LOAD = 1;
const PT_DYNAMIC = 2;
const PT_INTERP = 3;
const DT_NEEDED = 1;
const DT_STRTAB = 5;
const DT_RPATH = 15;
const DT_RUNPATH = 29;

/** What the loader needs to start a program or load a library. */
export interface Linkage {
  /** Equal for files that can be loaded together. */
  readonly architecture: string;
  readonly loader: string | undefined;
  readonly needed: readonly string[];
  readonly searchPath: readonly string[];
}

/** Undefined if the file is missing, unreadable or not ELF. Reading headers is a hundred times faster than `ldd`. */
export function readLinkage(path: string): Linkage | undefined {
  let descriptor: number | undefined;
  try {
    const file = openSync(path, "r");
    descriptor = file;
    return parse((position, length) => {
      const bytes = Buffer.alloc(Math.min(length, 1 << 16));
      return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, position));
    });
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function parse(read: (position: number, length: number) => Buffer): Linkage | undefined {
  const header = read(0, 64);
  if (header.toString("latin1", 0, 4) !== "\x7fELF") return undefined;
  const wordSize = header[4] === 2 ? 8 : 4;
  const little = header[5] === 1;
  const integer = (bytes: Buffer, offset: number, size: number): number => {
    if (size === 8) return Number(little ? bytes.readBigUInt64LE(offset) : bytes.readBigUInt64BE(offset));
    return little ? bytes.readUIntLE(offset, size) : bytes.readUIntBE(offset, size);
  };
  const text = (position: number): string => read(position, 4096).toString().split("\0", 1)[0] ?? "";

  const entrySize = integer(header, 30 + 3 * wordSize, 2);
  const entryCount = integer(header, 32 + 3 * wordSize, 2);
  const table = read(integer(header, 24 + wordSize, wordSize), entrySize * entryCount);
  const segments = Array.from({ length: entryCount }, (_, index) => {
    const word = (place: number): number => integer(table, index * entrySize + place * wordSize, wordSize);
    return { type: integer(table, index * entrySize, 4), offset: word(1), address: word(2), size: word(4) };
  });

  const tags: [tag: number, value: number][] = [];
  for (const segment of segments.filter(({ type }) => type === PT_DYNAMIC)) {
    const bytes = read(segment.offset, segment.size);
    for (let offset = 0; offset + 2 * wordSize <= bytes.length; offset += 2 * wordSize) {
      tags.push([integer(bytes, offset, wordSize), integer(bytes, offset + wordSize, wordSize)]);
    }
  }
  const strings = tags.find(([tag]) => tag === DT_STRTAB)?.[1] ?? 0;
  const holder = segments.findLast(({ type, address }) => type === PT_LOAD && address <= strings);
  const start = holder ? strings - holder.address + holder.offset : strings;
  const texts = (wanted: number): string[] => tags.filter(([tag]) => tag === wanted).map(([, at]) => text(start + at));
  const loader = segments.find(({ type }) => type === PT_INTERP);
  return {
    architecture: `${wordSize}-${integer(header, 18, 2)}`,
    loader: loader && text(loader.offset),
    needed: texts(DT_NEEDED),
    searchPath: [...texts(DT_RUNPATH), ...texts(DT_RPATH)].flatMap((list) => list.split(":")),
  };
}
