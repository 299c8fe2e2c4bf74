import { posix, relative, sep } from "node:path";
import { decodeLeniently, RbsError } from "@rbs/base";
import { filenameOf, isUrl, type RequirementEntry } from "@rbs/pip-resolver";
import type { UserFile, UserFiles } from "../../ecosystem.js";
import { labelName } from "../label-name.js";
import { localCandidates } from "../local-wheel.js";
import type { Lock, LockedPackage } from "../lock.js";
import { splitPlace } from "../place.js";
import { type LockSelection, type LockSource, requirementOf } from "./entry.js";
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
  const packages = new Map<string, LockedPackage[]>();
  for (const line of linesOf({ path, top: Table.parse(path, bytes), selection, files })) {
    packages.set(labelName(line.name), [...(packages.get(labelName(line.name)) ?? []), line]);
  }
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

/** The entry's requirement. Without a name, an sdist has that of its file, and a folder the one that its project declares. */
export function namedRequirement(
  { requirement, location }: Pick<RequirementEntry, "requirement" | "location">,
  files: UserFiles,
): RequirementEntry["requirement"] {
  const { name, url = "", extras, marker } = requirement;
  const archive = /^([\w.-]+?)-\d[\w.!+]*\.(?:tar\.gz|tar\.bz2|tgz|zip)$/.exec(filenameOf(splitPlace(url).base))?.[1];
  if (name === undefined && archive) return { ...requirementOf(archive, extras, marker ?? true), url };
  if (name !== undefined || (isUrl(url) && !/^file:/i.test(url))) return requirement;
  for (const folder of localCandidates(url, location.file, files)) {
    const path = posix.join(relative(files.root, folder).split(sep).join("/"), splitPlace(url).subdirectory ?? "");
    const declared = declaredName(path, files);
    if (declared !== undefined) return { ...requirementOf(declared, extras, marker ?? true), url };
  }
  return requirement;
}

function declaredName(folder: string, files: UserFiles): string | undefined {
  const { path, bytes } = files.byPath(posix.join(folder, "pyproject.toml"));
  const top = bytes && Table.parse(path, bytes);
  const textOf = (name: string): string =>
    decodeLeniently(files.byPath(posix.join(folder, name)).bytes ?? new Uint8Array(), posix.join(folder, name));
  return (
    top?.table("project")?.text("name") ??
    top?.table("tool")?.table("poetry")?.text("name") ??
    /^\[metadata\](?:(?!^\[)[^])*?^name\s*[=:]\s*(\S+)/m.exec(textOf("setup.cfg"))?.[1] ??
    nameInSetupScript(textOf("setup.py"))
  );
}

/** The `name` that `setup()` is given as a string, or as a constant. The wheel is checked against it once it is built. */
function nameInSetupScript(script: string): string | undefined {
  const [, literal, constant] =
    /\bsetup\((?:[^()]|\([^()]*\))*?\bname\s*=\s*(?:["']([\w.-]+)["']|(\w+))\s*[,)]/.exec(script) ?? [];
  return (
    literal ?? (constant && new RegExp(`^${constant}\\s*=\\s*["']([\\w.-]+)["']\\s*(?:#|$)`, "m").exec(script)?.[1])
  );
}
