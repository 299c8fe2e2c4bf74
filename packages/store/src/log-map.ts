import { closeSync, fstatSync, openSync, type Stats, statSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { isMissing, readRange, removeTree, withParent, writeFileAtomic } from "./files.js";
import { withLock } from "./lock.js";

const FLUSH_DELAY_MS = 100;
const READ_BYTES = 16 << 20;
const TAIL_BYTES = 128;
const NEWLINE = 10;

/** How far the file has been read. A new file may get an old one's inode, so the last bytes read are compared too. */
interface Position {
  readonly identity: string;
  readonly offset: number;
  readonly tail: Buffer;
}

/**
 * A persistent map of JSON values on an append-only file, which several processes may share.
 *
 * A line is `<crc32> <key as JSON>\t<value as JSON>`, with an empty value for a deletion. A batch of lines is one
 * append that starts with a newline, so a write that was cut short spoils only itself. Bad lines are skipped.
 */
export class LogMap<T> {
  readonly #path: string;
  /** Values as text. Undefined until the file is first needed. */
  #entries: Map<string, string> | undefined;
  /** Not yet written. "" is a deletion. */
  readonly #pending = new Map<string, string>();
  #position: Position | undefined;
  #lineCount = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  get(key: string): T | undefined {
    const text = (this.#entries ?? this.#read()).get(key);
    return text === undefined ? undefined : (JSON.parse(text) as T);
  }

  set(key: string, value: T): void {
    this.#change(key, JSON.stringify(value) ?? "");
  }

  delete(key: string): void {
    this.#change(key, "");
  }

  keys(): Iterable<string> {
    return (this.#entries ?? this.#read()).keys();
  }

  /** Writes all that is pending at once. This also happens by itself shortly after a change. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#pending.size === 0) return;
    this.#append(Buffer.from(formatLines(this.#pending)), this.#pending.size);
    this.#pending.clear();
  }

  /** Reads what others have appended, and notices if the file was replaced or deleted. */
  refresh(): void {
    if (this.#entries !== undefined) this.#read();
  }

  /** Rewrites the file if most of its lines are dead, or `eagerly` if any is. What others append meanwhile is kept. */
  async compact({ eagerly = false }: { eagerly?: boolean } = {}): Promise<void> {
    const isWorthIt = (): boolean => (eagerly ? 1 : 2) * this.#read().size < this.#lineCount;
    this.flush();
    if (!isWorthIt()) return;
    await withLock(this.#path, {}, () => {
      // Windows replaces no file that is open, so there the last moment's lines can be lost.
      if (process.platform === "win32") return isWorthIt() ? this.#rewrite() : undefined;
      const old = openIfPresent(this.#path);
      if (old === undefined) return;
      try {
        if (!isWorthIt()) return;
        const offset = this.#position?.offset ?? 0;
        this.#rewrite();
        const late = readRange(old, offset, Math.max(0, fstatSync(old).size - offset));
        if (late.length > 0) this.#append(Buffer.concat([Buffer.of(NEWLINE), late]), 0);
      } finally {
        closeSync(old);
      }
    });
  }

  async clear(): Promise<void> {
    this.#pending.clear();
    await withLock(this.#path, {}, () => {
      removeTree(this.#path);
      this.#entries = this.#position = undefined;
    });
  }

  close(): void {
    this.flush();
  }

  #rewrite(): void {
    writeFileAtomic(this.#path, formatLines(this.#entries ?? []));
    this.#position = undefined;
  }

  #change(key: string, text: string): void {
    if (this.#entries !== undefined) apply(this.#entries, key, text);
    this.#pending.set(key, text);
    this.#timer ??= setTimeout(() => {
      try {
        this.flush();
      } catch {
        // The lines stay pending, so the owner's next `flush` reports the fault.
      }
    }, FLUSH_DELAY_MS);
  }

  #append(bytes: Buffer, lineCount: number): void {
    for (;;) {
      const descriptor = withParent(this.#path, () => openSync(this.#path, "a"));
      try {
        writeFileSync(descriptor, bytes);
        const facts = fstatSync(descriptor);
        // The file was compacted or deleted under this write, which may therefore have been missed.
        if (statSync(this.#path, { throwIfNoEntry: false })?.ino !== facts.ino) continue;
        const known = this.#position;
        if (known?.identity === identityOf(facts) && known.offset + bytes.length === facts.size) {
          this.#position = { identity: known.identity, offset: facts.size, tail: tailOf(bytes) };
          this.#lineCount += lineCount;
        }
        return;
      } finally {
        closeSync(descriptor);
      }
    }
  }

  #read(): Map<string, string> {
    const descriptor = openIfPresent(this.#path);
    try {
      const facts = descriptor === undefined ? undefined : fstatSync(descriptor);
      const known = this.#position;
      const continues =
        descriptor !== undefined &&
        facts !== undefined &&
        known?.identity === identityOf(facts) &&
        readRange(descriptor, known.offset - known.tail.length, known.tail.length).equals(known.tail);
      if (!continues || this.#entries === undefined) {
        this.#entries = new Map();
        this.#position = undefined;
        this.#lineCount = 0;
      }
      const entries = this.#entries;
      if (descriptor !== undefined && facts !== undefined) this.#readOnward(descriptor, facts, entries);
      for (const [key, text] of this.#pending) apply(entries, key, text);
      return entries;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  #readOnward(descriptor: number, facts: Stats, entries: Map<string, string>): void {
    let offset = this.#position?.offset ?? 0;
    for (let length = READ_BYTES; offset < facts.size; ) {
      const chunk = readRange(descriptor, offset, Math.min(length, facts.size - offset));
      const whole = chunk.subarray(0, chunk.lastIndexOf(NEWLINE) + 1);
      if (whole.length === 0) {
        // A last line with no end may still be being written.
        if (chunk.length < length) return;
        length *= 2;
        continue;
      }
      for (const line of whole.toString().split("\n")) {
        if (line === "") continue;
        this.#lineCount++;
        const body = line.slice(9);
        if (Number.parseInt(line.slice(0, 8), 16) !== crc32(body) || body === "") continue;
        const tab = body.indexOf("\t");
        const key = body.slice(1, tab - 1);
        apply(entries, key.includes("\\") ? (JSON.parse(`"${key}"`) as string) : key, body.slice(tab + 1));
      }
      offset += whole.length;
      this.#position = { identity: identityOf(facts), offset, tail: tailOf(whole) };
    }
  }
}

function apply(entries: Map<string, string>, key: string, text: string): void {
  if (text === "") entries.delete(key);
  else entries.set(key, text);
}

function formatLines(entries: Iterable<readonly [string, string]>): string {
  let lines = "\n";
  for (const [key, text] of entries) {
    const body = `${JSON.stringify(key)}\t${text}`;
    lines += `${crc32(body).toString(16).padStart(8, "0")} ${body}\n`;
  }
  return lines;
}

function identityOf(facts: Stats): string {
  return `${facts.ino} ${facts.birthtimeMs}`;
}

function tailOf(bytes: Buffer): Buffer {
  return Buffer.from(bytes.subarray(-TAIL_BYTES));
}

function openIfPresent(path: string): number | undefined {
  try {
    return openSync(path, "r");
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}
