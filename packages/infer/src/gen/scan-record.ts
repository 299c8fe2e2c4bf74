import { readFileSync } from "node:fs";
import { sha256 } from "@rbs/base";
import { leniently } from "@rbs/base/internal";
import { writeFileAtomic } from "@rbs/store/internal";
import type { Packed } from "../imports/packed.js";

/** Where parsed imports are kept for the next process, and the build of RBS that may trust them. */
export interface RecordPlace {
  readonly path: string;
  readonly buildId: string;
}

/** By key. Empty if the record is missing, damaged or another build's. */
export function readRecord({ path, buildId }: RecordPlace): Map<string, Packed> {
  const text = leniently(() => readFileSync(path, "utf8")) ?? "";
  const body = text.slice(text.indexOf("\n") + 1);
  if (!text.startsWith(`${buildId} ${sha256(body)}\n`)) return new Map();
  const entryOf = (line: string) =>
    [line.slice(0, line.indexOf(" ")), line.slice(line.indexOf(" ") + 1) as Packed] as const;
  return new Map(body.split("\n").map(entryOf));
}

export function writeRecord({ path, buildId }: RecordPlace, entries: Iterable<{ key: string; packed: Packed }>): void {
  const body = Array.from(entries, ({ key, packed }) => `${key} ${packed}`).join("\n");
  leniently(() => writeFileAtomic(path, `${buildId} ${sha256(body)}\n${body}`));
}
