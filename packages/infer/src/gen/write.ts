import { chmodSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";

export interface Change {
  readonly path: string;
  /** Undefined for a file that is not there. */
  readonly before: Buffer | undefined;
  readonly after: Buffer | undefined;
}

/** Makes all the changes, or none. A file that someone has changed since it was read is not overwritten. */
export function writeChanges(root: string, changes: readonly Change[]): void {
  const undo: (() => void)[] = [];
  let current = "";
  try {
    for (const { path, before, after } of changes) {
      const place = `${root}/${(current = path)}`;
      if (!before) {
        create(place, after!, undo);
        continue;
      }
      if (!readFileSync(place).equals(before)) {
        throw new RbsError("FILE_CHANGED", `\`${path}\` changed while its new text was worked out`, {
          hint: "nothing was written; run the command again",
        });
      }
      if (after) replace(realpathSync(place), after);
      else rmSync(place);
      undo.push(() => writeFileSync(place, before));
    }
  } catch (cause) {
    for (const step of undo.reverse()) step();
    const code = systemErrorCode(cause);
    if (code === undefined) throw cause;
    throw new RbsError("UNWRITABLE_PATH", `\`${current}\` cannot be written (${code})`, {
      hint: `nothing was written; ${code === "EEXIST" ? "move what has that name" : "check its folder's permissions and the free space"}`,
      cause,
    });
  }
}

function create(place: string, bytes: Buffer, undo: (() => void)[]): void {
  const made = mkdirSync(dirname(place), { recursive: true });
  if (made) undo.push(() => rmSync(made, { recursive: true, force: true }));
  const remove = (): void => rmSync(place, { force: true });
  try {
    writeFileSync(place, bytes, { flag: "wx" });
  } catch (error) {
    if (["ENOSPC", "EDQUOT", "EFBIG", "EIO"].includes(systemErrorCode(error) ?? "")) remove();
    throw error;
  }
  undo.push(remove);
}

function replace(place: string, bytes: Buffer): void {
  const temporary = `${dirname(place)}/.rbs-${process.pid}.tmp`;
  try {
    writeFileSync(temporary, bytes);
    chmodSync(temporary, statSync(place).mode);
    renameSync(temporary, place);
  } finally {
    rmSync(temporary, { force: true });
  }
}
