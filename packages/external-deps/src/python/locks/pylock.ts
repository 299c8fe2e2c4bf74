import { posix } from "node:path";
import { type Hashes, normalizeName, parseSpecifiers } from "@rbs/pip-resolver";
import { filenameOf } from "@rbs/pip-resolver/internal";
import type { LockedPackage } from "../lock.js";
import { inSubdirectory } from "../place.js";
import { conditionOf } from "./conditions.js";
import { chosen, gitAddress, type LockSource, lineOf, nameOf, placeOf } from "./entry.js";
import type { ListedFile } from "./listing.js";
import type { Table } from "./toml.js";

/** The two variables that only a lock's markers have. Each is a set of names. */
const MEMBERSHIP = /(["'])([^"']*)\1\s*(not\s+)?in\s+(extras|dependency_groups)\b/g;

/** The packages of a PEP 751 lock whose markers allow the chosen groups and extras. */
export function readPylock(lock: LockSource): LockedPackage[] {
  const { top } = lock;
  const format = top.required("lock-version");
  if (!format.startsWith("1.")) top.refuse(`the format is version ${format}`, "only version 1 can be read");
  const known = top.texts("dependency-groups");
  const usual = top.texts("default-groups");
  const groups = chosen("groups", { known: [...known, ...usual], usual }, lock);
  // A default group that is not offered for choice stands for the project's own dependencies.
  for (const group of usual) if (!known.includes(group)) groups.add(normalizeName(group));
  const extras = chosen("extras", { known: top.texts("extras"), usual: [] }, lock);
  const choices = new Set([
    ...[...groups].map((group) => `dependency-groups-${group}`),
    ...[...extras].map((extra) => `extras-${extra}`),
  ]);
  const requiresPython = top.reading(() => parseSpecifiers(top.text("requires-python") ?? ""));
  const entries = top.entries("packages");
  const edges = entries.flatMap((entry) =>
    entry.tables("dependencies").map((edge) => ({ from: nameOf(entry), to: normalizeName(edge.text("name") ?? "") })),
  );
  return entries.flatMap((entry) =>
    entry.reading(() => {
      const marker = entry
        .text("marker")
        ?.replace(MEMBERSHIP, (_, __, name: string, not, set: string) => `extra ${not ? "!=" : "=="} "${set}-${name}"`);
      const where = conditionOf(marker, (choice) => choices.has(choice));
      if (where === false) return [];
      const url = addressOf(entry, lock);
      const files = ["wheels", "sdist", "archive"].flatMap((key) => entry.tables(key));
      const listed = url === undefined ? files.map((file) => listedFile(file, lock)) : undefined;
      const via = edges.filter(({ to }) => to === nameOf(entry)).map(({ from }) => from);
      const listing = { requiresPython, files: listed, index: entry.text("index") };
      const editable = entry.table("directory")?.value("editable") === true;
      return lineOf(entry, { where, url, digests: files.map(hashesOf), via, editable, listing });
    }),
  );
}

function hashesOf(file: Table): Hashes {
  const table = file.table("hashes");
  return Object.fromEntries(table?.keys().map((key) => [key.toLowerCase(), table.required(key).toLowerCase()]) ?? []);
}

function locationOf(table: Table, lock: LockSource): string {
  return placeOf(table.text("path") ?? table.required("url"), lock);
}

function listedFile(file: Table, lock: LockSource): ListedFile {
  const place = locationOf(file, lock);
  return { filename: file.text("name") ?? filenameOf(place), place, hashes: hashesOf(file) };
}

function addressOf(entry: Table, lock: LockSource): string | undefined {
  const vcs = entry.table("vcs");
  if (vcs) {
    const type = vcs.required("type");
    if (type !== "git") entry.refuse(`a package comes from \`${type}\``, "only git repositories can be fetched");
    const repository = vcs.text("url") ?? posix.resolve(lock.files.root, locationOf(vcs, lock));
    return gitAddress(repository, vcs.required("commit-id"), vcs.text("subdirectory"));
  }
  const other = entry.table("directory") ?? entry.table("archive");
  return other && inSubdirectory(locationOf(other, lock), other.text("subdirectory"));
}
