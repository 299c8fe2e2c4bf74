import { posix } from "node:path";
import { RbsError } from "@rbs/base";
import { decodeLeniently, groupBy } from "@rbs/base/internal";
import type { UserFile, UserFiles } from "../../ecosystem.js";
import { labelName } from "../label-name.js";
import type { Lock, LockedPackage } from "../lock.js";
import type { LockSelection, LockSource } from "./entry.js";
import { readPoetryLock } from "./poetry-lock.js";
import { readPylock } from "./pylock.js";
import { Table } from "./toml.js";
import { readUvLock } from "./uv-lock.js";

export type { LockSelection };

/** Whether the file is a lock in TOML, by its name or else by its text. */
export function isProjectLock(path: string, bytes: Uint8Array | undefined): boolean {
  if (/^(?:uv\.lock|poetry\.lock|pylock\.(?:.+\.)?toml)$/.test(posix.basename(path))) return true;
  return bytes !== undefined && /^(?:\[\[packages?\]\]|lock-version = ["'])/m.test(decodeLeniently(bytes, path));
}

/** Reads a `uv.lock`, a `poetry.lock` or a `pylock.toml` as the lines that a requirements lock would have. */
export function readProjectLock({ path, bytes }: UserFile, selection: LockSelection, files: UserFiles): Lock {
  if (!bytes) throw new RbsError("MISSING_LOCK", `the lock \`${path}\` does not exist`);
  const lines = linesOf({ path, top: Table.parse(path, bytes), selection, files });
  const packages = groupBy(lines, ({ name }) => labelName(name));
  return { path, packages, constraints: [], options: [] };
}

function linesOf(lock: LockSource): LockedPackage[] {
  const { top } = lock;
  if (top.value("lock-version") !== undefined) return readPylock(lock);
  if (top.value("version") !== undefined) return readUvLock(lock);
  if (top.table("metadata")?.value("content-hash") !== undefined) return readPoetryLock(lock);
  throw new RbsError("INVALID_LOCK", `\`${lock.path}\` is not a lock of uv or Poetry, nor a \`pylock.toml\``, {
    hint: "have its tool export a `pylock.toml` or a requirements file",
  });
}
