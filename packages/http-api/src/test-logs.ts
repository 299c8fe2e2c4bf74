/** Reads a window of a test's log, however large the log is, and no other file. */
import { constants } from "node:fs";
import { type FileHandle, open, realpath } from "node:fs/promises";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { TestLogResponse } from "@rbs/editor-sdk/schemas";

const STATE_FOLDER = ".rbs";
const LONGEST_ROW_BYTES = 1000;
const CHUNK_BYTES = 1 << 18;
const ROWS_PER_MARK = 256;
const MOST_INDEXES = 16;
const NEWLINE = 10;

interface Index {
  /** The offset of every `ROWS_PER_MARK`th row. */
  readonly marks: readonly number[];
  readonly rows: number;
}

/** By the file's identity and time. */
const indexes = new Map<string, Index>();

/** Opens a log, or with `ending` the report beside it. A test decides what is in its folder, so no link is followed. */
export async function openTestFile(root: string, log: string, ending = ".log"): Promise<FileHandle> {
  const parts = log.split("/");
  const isPlain = parts.every((part) => !["", ".", ".."].includes(part) && !part.includes("\\"));
  const notALog = new RbsError("PATH_OUTSIDE_ROOT", `\`${log}\` is not a test's log`, {
    hint: "give the `log` of a test's result",
  });
  if (!isPlain || !log.startsWith(`${STATE_FOLDER}/testlogs/`) || !log.endsWith(".log")) throw notALog;
  const wanted = log.replace(/\.log$/, ending);
  try {
    const path = join(await realpath(join(root, STATE_FOLDER)), wanted.slice(STATE_FOLDER.length));
    if ((await realpath(path)) !== path) throw notALog;
    const file = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    if ((await file.stat()).isFile()) return file;
    await file.close();
    throw notALog;
  } catch (error) {
    if (!["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"].includes(systemErrorCode(error) ?? "")) throw error;
    throw new RbsError("NOT_FOUND", `there is no \`${wanted}\``, { hint: "run the test again" });
  }
}

/** With `find`, the search goes on from the top once it has reached the end. */
export async function readRows(
  file: FileHandle,
  { from = 0, count = 200, find }: { from?: number | undefined; count?: number | undefined; find?: string | undefined },
): Promise<TestLogResponse> {
  const index = await indexOf(file);
  const each = (start: number, visit: (text: string, row: number) => boolean): Promise<void> => {
    const mark = Math.floor(start / ROWS_PER_MARK);
    let row = mark * ROWS_PER_MARK - 1;
    if (start >= index.rows) return Promise.resolve();
    return scan(file, index.marks[mark]!, (chunk, first, end) =>
      ++row < start ? true : visit(chunk.toString("utf8", first, end).replace(/\r?\n$/, ""), row),
    );
  };
  let first = find === undefined ? from : undefined;
  const needle = find?.toLowerCase() ?? "";
  for (const start of new Set([from, 0])) {
    if (first !== undefined) break;
    await each(start, (text, row) => {
      const plain = text.includes("\x1b") ? stripVTControlCharacters(text) : text;
      if (plain.toLowerCase().includes(needle)) first = row;
      return first === undefined && (start === from || row < from);
    });
  }
  const rows: string[] = [];
  if (first !== undefined) await each(first, (text) => rows.push(text) < count);
  return { from: first ?? from, rows, total_rows: index.rows };
}

async function indexOf(file: FileHandle): Promise<Index> {
  const { dev, ino, size, ctimeMs } = await file.stat();
  const key = [dev, ino, size, ctimeMs].join();
  const known = indexes.get(key);
  if (known) return known;
  const marks: number[] = [];
  let [rows, offset] = [0, 0];
  await scan(file, 0, (_chunk, start, end) => {
    if (rows++ % ROWS_PER_MARK === 0) marks.push(offset);
    offset += end - start;
    return true;
  });
  if (indexes.size >= MOST_INDEXES) indexes.delete(indexes.keys().next().value!);
  indexes.set(key, { marks, rows });
  return { marks, rows };
}

/** Visits each row from an offset on, with its line break, until `visit` gives false. */
async function scan(
  file: FileHandle,
  offset: number,
  visit: (chunk: Buffer, start: number, end: number) => boolean,
): Promise<void> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let position = offset, isLast = false; !isLast; ) {
    const chunk = buffer.subarray(0, (await file.read(buffer, 0, CHUNK_BYTES, position)).bytesRead);
    isLast = chunk.length < CHUNK_BYTES;
    let start = 0;
    while (start < chunk.length - (isLast ? 0 : LONGEST_ROW_BYTES)) {
      const end = endOfRow(chunk, start);
      if (!visit(chunk, start, end)) return;
      start = end;
    }
    position += start;
  }
}

function endOfRow(chunk: Buffer, start: number): number {
  const limit = start + LONGEST_ROW_BYTES;
  for (let index = start; index <= limit; index++) {
    if (index === chunk.length) return index;
    if (chunk[index] === NEWLINE) return index + 1;
  }
  // Not within a character.
  let end = limit;
  while (end > limit - 3 && (chunk[end]! & 0xc0) === 0x80) end--;
  return end;
}
