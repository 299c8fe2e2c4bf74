import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { removeTree } from "@rbs/store/internal";

/** Lists, one on each line, the names beside it that an export wrote. */
const RECORD = ".rbs-export";
const HEADER = "# Written by `rbs export`, which replaces these when it is run again:";
const STAGING = ".rbs-export.partial";

/** The folders of `ctx.content.export`, as they are in `.rbs/bin`. */
export interface ExportParts {
  readonly runtime: string;
  readonly packages: string;
  readonly code: string;
}

/** Refuses all but a new folder, an empty one and an earlier export. Gives the names that may be replaced. */
export function checkDestination(folder: string): string[] {
  return explaining(folder, () => {
    if (!lstatSync(folder, { throwIfNoEntry: false })) return [];
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw occupied(`\`${folder}\` is not a folder`);
    const present = readdirSync(folder);
    if (present.length === 0) return [];
    const isRecorded = lstatSync(join(folder, RECORD), { throwIfNoEntry: false })?.isFile();
    const [header, ...names] = isRecorded ? readFileSync(join(folder, RECORD), "utf8").split("\n") : [];
    if (header !== HEADER) throw occupied(`\`${folder}\` has files in it, and is not an earlier export`);
    return present.filter((name) => name !== RECORD && names.includes(name));
  });
}

/**
 * Gives the path of the program. The earlier export stays until the new one is whole, and whatever the user has put
 * beside it stays for good. The record is written first, so an interrupted export can be repeated.
 */
export function writeExport({ runtime, packages, code }: ExportParts, folder: string): string {
  const earlier = checkDestination(folder);
  return explaining(folder, () => {
    // The launcher's name is the start of the other's.
    const names = readdirSync(code).sort();
    const foreign = names.find(
      (name) => !earlier.includes(name) && lstatSync(join(folder, name), { throwIfNoEntry: false }),
    );
    if (foreign) throw occupied(`\`${join(folder, foreign)}\` is in the way, and no export wrote it`);
    const record = (written: readonly string[]): void =>
      writeFileSync(join(folder, RECORD), `${[HEADER, ...new Set(written)].join("\n")}\n`);
    const staging = join(folder, STAGING);
    makeFolder(folder);
    record([...earlier, STAGING]);
    removeTree(staging);
    try {
      for (const part of [runtime, packages, code]) copy(part, staging, part !== code);
      const made = readdirSync(staging);
      record([...earlier, ...made, STAGING]);
      for (const name of earlier) if (name !== STAGING) removeTree(join(folder, name));
      for (const name of made) renameSync(join(staging, name), join(folder, name));
      removeTree(staging);
      record(made);
    } finally {
      removeTree(staging);
    }
    return join(folder, names[0]!);
  });
}

/** In `.rbs/bin`, a shared tree is an absolute link into the cache. */
function copy(source: string, destination: string, hasTrees: boolean): void {
  const facts = lstatSync(source);
  if (facts.isSymbolicLink()) {
    const target = readlinkSync(source);
    if (hasTrees && isAbsolute(target)) copy(target, destination, false);
    else symlinkSync(target, destination);
  } else if (facts.isDirectory()) {
    mkdirSync(destination, { recursive: true });
    for (const name of readdirSync(source)) copy(join(source, name), join(destination, name), hasTrees);
  } else {
    copyFileSync(source, destination, constants.COPYFILE_FICLONE);
    chmodSync(destination, facts.mode & 0o100 ? 0o755 : 0o644);
  }
}

/** Node's own `recursive` never returns where a disk refuses a new folder with ENOENT, as `/proc` does. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  makeFolder(dirname(path));
  mkdirSync(path);
}

function occupied(message: string): RbsError {
  return new RbsError("EXPORT_OCCUPIED", message, { hint: "name a new or empty folder" });
}

function explaining<Result>(folder: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof RbsError || !(cause instanceof Error) || !systemErrorCode(cause)) throw cause;
    throw new RbsError("EXPORT_FAILED", `cannot export to \`${folder}\`: ${cause.message}`, {
      hint: "name a folder that you can write to, on a disk with room",
      cause,
    });
  }
}
