import { randomBytes } from "node:crypto";
import { closeSync, constants, fstatSync, openSync, writeFileSync } from "node:fs";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { leniently } from "@rbs/base/internal";
import { markOf } from "@rbs/exec/internal";
import { readRange, writeFileAtomic } from "@rbs/store/internal";

const FORMAT = "rbs action history 1";
const HEADING = new RegExp(`^${FORMAT} [0-9a-f]{16}\n$`);
const HEADING_BYTES = FORMAT.length + 18;
const MOST_BYTES = 48 << 20;
const COMPRESS_ABOVE = 2048;
const [TAB, NEWLINE] = [9, 10];

/** What is known of a record without reading it. */
export interface Stub {
  readonly label: string;
  /** Tells the actions of a target apart. */
  readonly name: string;
  /** Equal while there is nothing new to record. */
  readonly version: string;
  readonly offset: number;
  readonly length: number;
}

/**
 * The latest record of each action, in a file that is only appended to until most of it is dead. Records stay on
 * disk, and memory holds where they are. A line is a checksum, a stub and a record, and one that is damaged is passed
 * over. A file of another format is started afresh. History is never worth a failed build, so a refusal by the system
 * only loses records. One process writes at a time.
 */
export class ActionLog<Record> {
  private readonly stubs = new Map<string, readonly Stub[]>();
  private heading = "";
  /** The end of the last whole line. */
  private end = 0;
  private size = 0;
  private liveBytes = 0;
  private descriptor: number | undefined;
  private isOpen = false;

  constructor(
    private readonly path: string,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  /** Oldest first. */
  stubsOf(label: string): readonly Stub[] {
    this.open();
    return this.stubs.get(label) ?? [];
  }

  read({ offset, length }: Stub): Record | undefined {
    const line = leniently(() => readRange(this.descriptor!, offset, length - 1));
    const text = line && fieldsOf(line)?.record.toString();
    if (text === undefined) return undefined;
    return JSON.parse(text.startsWith("{") ? text : inflateRawSync(Buffer.from(text, "base64")).toString()) as Record;
  }

  write({ label, name, version }: Omit<Stub, "offset" | "length">, record: Record): void {
    this.open();
    const json = JSON.stringify(record);
    const text = json.length > COMPRESS_ABOVE ? deflateRawSync(json, { level: 1 }).toString("base64") : json;
    const body = `${JSON.stringify([label, name, version])}\t${text}`;
    const line = Buffer.from(`${markOf(body)}\t${body}\n`);
    const isWritten = leniently(() => {
      if (this.descriptor === undefined) this.replace([]);
      // A line that was cut short must not take this one with it.
      if (this.size > this.end) writeFileSync(this.descriptor!, "\n");
      const offset = this.size + Number(this.size > this.end);
      writeFileSync(this.descriptor!, line);
      this.add({ label, name, version, offset, length: line.length });
      this.size = this.end = offset + line.length;
      return true;
    });
    if (!isWritten) this.close();
  }

  /** Drops dead records, and the oldest living ones if the file is too large. Only the writer may call it. */
  compact(): void {
    const slack = this.mostBytes / 48;
    if (this.descriptor === undefined || this.size <= Math.min(this.mostBytes, 2 * this.liveBytes + slack)) return;
    let room = (this.mostBytes * 2) / 3;
    const kept = [...this.stubs.values()]
      .flat()
      .sort((a, b) => b.offset - a.offset)
      .filter(({ length }) => (room -= length) >= 0);
    leniently(() => this.replace(kept.reverse().map((stub) => readRange(this.descriptor!, stub.offset, stub.length))));
  }

  /** The next use looks at the file again, which others may have changed. */
  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    this.isOpen = false;
  }

  private replace(lines: readonly Buffer[]): void {
    this.close();
    writeFileAtomic(this.path, Buffer.concat([Buffer.from(`${FORMAT} ${randomBytes(8).toString("hex")}\n`), ...lines]));
    this.open();
  }

  private open(): void {
    if (this.isOpen) return;
    this.isOpen = true;
    const isSound = leniently(() => {
      const descriptor = (this.descriptor = openSync(this.path, constants.O_RDWR | constants.O_APPEND));
      const heading = readRange(descriptor, 0, HEADING_BYTES).toString();
      this.size = fstatSync(descriptor).size;
      if (!HEADING.test(heading) || this.size > 16 * this.mostBytes) return false;
      if (heading !== this.heading || this.size < this.end) this.forget(heading);
      this.scan(readRange(descriptor, this.end, this.size - this.end));
      return true;
    });
    if (isSound) return;
    this.close();
    this.forget("");
    this.isOpen = true;
  }

  private forget(heading: string): void {
    this.stubs.clear();
    this.heading = heading;
    this.end = heading.length;
    this.liveBytes = 0;
  }

  private scan(bytes: Buffer): void {
    let start = 0;
    for (let stop = bytes.indexOf(NEWLINE); stop >= 0; start = stop + 1, stop = bytes.indexOf(NEWLINE, start)) {
      const fields = fieldsOf(bytes.subarray(start, stop));
      if (!fields) continue;
      const [label, name, version] = JSON.parse(fields.stub.toString()) as [string, string, string];
      this.add({ label, name, version, offset: this.end + start, length: stop + 1 - start });
    }
    this.end += start;
  }

  private add(stub: Stub): void {
    const known = this.stubs.get(stub.label) ?? [];
    const old = known.find(({ name }) => name === stub.name);
    this.liveBytes += stub.length - (old?.length ?? 0);
    this.stubs.set(stub.label, known.filter((other) => other !== old).concat(stub));
  }
}

function fieldsOf(line: Buffer): { stub: Buffer; record: Buffer } | undefined {
  const first = line.indexOf(TAB);
  const second = line.indexOf(TAB, first + 1);
  if (second < 0 || line.toString("latin1", 0, first) !== markOf(line.subarray(first + 1))) return undefined;
  return { stub: line.subarray(first + 1, second), record: line.subarray(second + 1) };
}
