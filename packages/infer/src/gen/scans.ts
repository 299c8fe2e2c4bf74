import { extname } from "node:path";
import { type Diagnostic, RbsError, sha256 } from "@rbs/base";
import { type Packed, unpack } from "../imports/packed.js";
import type { SourceImports } from "../imports/read-imports.js";
import { scanMany } from "../imports/scan-many.js";
import { decodeSource, type Files } from "./files.js";
import { type RecordPlace, readRecord, writeRecord } from "./scan-record.js";

/** Fewer files are parsed again about as fast as the record is written. */
const WORTH_RECORDING = 50;

interface Scan extends SourceImports {
  /** The same for files that must parse alike. */
  readonly key: string;
  readonly packed: Packed;
}

/** The imports of source files, each parsed once until its bytes change. */
export class Scans {
  readonly #files: Files;
  readonly #record: RecordPlace | undefined;
  readonly #scans = new Map<string, Scan>();
  #unrecorded = 0;

  constructor(files: Files, record: RecordPlace | undefined) {
    this.#files = files;
    this.#record = record;
  }

  forget(path: string): void {
    this.#scans.delete(path);
  }

  /** A file that cannot be read or parsed is among `problems`. */
  async of(
    wanted: readonly string[],
    signal: AbortSignal | undefined,
  ): Promise<{ scans: ReadonlyMap<string, SourceImports>; problems: Diagnostic[] }> {
    const scans = this.#scans;
    const problems: Diagnostic[] = [];
    const recorded = scans.size === 0 && this.#record ? readRecord(this.#record) : undefined;
    const put = (file: string, key: string, packed: Packed) =>
      scans.set(file, { ...unpack(packed, file), key, packed });
    const unknown: { file: string; key: string; text: string }[] = [];
    for (const file of wanted) {
      if (scans.has(file)) continue;
      try {
        const bytes = this.#files.bytes(file) ?? Buffer.alloc(0);
        const key = sha256(bytes) + extname(file);
        const packed = recorded?.get(key);
        if (packed) put(file, key, packed);
        else unknown.push({ file, key, text: decodeSource(bytes) });
      } catch (error) {
        if (!(error instanceof RbsError)) throw error;
        problems.push(error.toJSON());
      }
    }
    for (const [at, packed] of (await scanMany(unknown, signal)).entries())
      put(unknown[at]!.file, unknown[at]!.key, packed);
    this.#unrecorded += unknown.length;
    if (this.#record && this.#unrecorded >= WORTH_RECORDING) {
      writeRecord(this.#record, scans.values());
      this.#unrecorded = 0;
    }
    for (const file of wanted) {
      const location = scans.get(file)?.syntaxError;
      if (!location) continue;
      problems.push({
        code: "SOURCE_SYNTAX",
        message: `\`${file}\` does not parse, so some of its imports may be missed`,
        location,
        hint: `mend it, or leave it out with \`# rbs:exclude ${file}\` in the root's BUILD file`,
      });
    }
    return { scans, problems };
  }
}
