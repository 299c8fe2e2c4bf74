import { normalizeName, parseRequirement, type Requirement } from "@rbs/pip-resolver";
import type { LockedPackage } from "../lock.js";
import { inSubdirectory } from "../place.js";
import { anyOf, type Condition, conditionOf } from "./conditions.js";
import {
  chosen,
  gitAddress,
  hashesOf,
  type LockSource,
  lineOf,
  nameOf,
  placeOf,
  projectBeside,
  requirementOf,
} from "./entry.js";
import type { Table } from "./toml.js";

const MAIN = "main";

/** The packages of a `poetry.lock` that are in the main group or a chosen one, with the chosen extras. */
export function readPoetryLock(lock: LockSource): LockedPackage[] {
  const { top } = lock;
  const metadata = top.table("metadata");
  const format = metadata?.text("lock-version") ?? "1.0";
  if (!/^[12]\./.test(format)) top.refuse(`the format is version ${format}`, "only versions 1 and 2 can be read");
  const entries = top.entries("package");
  const known = [MAIN, ...entries.flatMap(groupsOf)];
  const groups = chosen("groups", { known, usual: usualGroups(known, lock) }, lock).add(MAIN);
  const extras = chosen("extras", { known: top.table("extras")?.keys() ?? [], usual: [] }, lock);
  const ofExtras = packagesOfExtras(extras, entries, top);

  const whereOf = (entry: Table): Condition => {
    const markers = entry.value("markers");
    if (markers === undefined && entry.value("optional") === true && groupsOf(entry).length === 1) {
      if (!ofExtras.has(nameOf(entry))) return false;
    }
    const markerFor = (group: string) => (typeof markers === "string" ? markers : entry.table("markers")?.text(group));
    const taken = groupsOf(entry).filter((group) => groups.has(normalizeName(group)));
    return anyOf(taken.map((group) => conditionOf(markerFor(group), (extra) => extras.has(extra))));
  };
  const taken = entries
    .map((entry) => ({ entry, where: entry.reading(() => whereOf(entry)) }))
    .filter(({ where }) => where !== false);
  const names = new Set(taken.map(({ entry }) => nameOf(entry)));
  const oldFiles = metadata?.table("files");
  const lines = taken.map(({ entry, where }) =>
    entry.reading(() => {
      const oldKey = oldFiles?.keys().find((key) => normalizeName(key) === nameOf(entry));
      const files = oldKey === undefined ? entry.tables("files") : oldFiles!.tables(oldKey);
      const source = entry.table("source");
      const listing = {
        requiresPython: [],
        index: source?.text("type") === "legacy" ? source.required("url") : undefined,
        // Poetry leaves out what its project can never need.
        requires: requirementsOf(entry).filter(({ name }) => names.has(name)),
      };
      const [url, editable] = [source && addressOf(source, lock), entry.value("develop") === true];
      return lineOf(entry, { where, url, digests: files.map(hashesOf), editable, listing });
    }),
  );
  return [...lines, ...rootProject(lock, names, extras)];
}

/** The project beside the lock, which Poetry installs as an editable but does not list. */
function rootProject(lock: LockSource, locked: ReadonlySet<string>, extras: ReadonlySet<string>): LockedPackage[] {
  const top = projectBeside(lock);
  const [standard, own] = [top?.table("project"), top?.table("tool")?.table("poetry")];
  const name = standard?.text("name") ?? own?.text("name");
  if (name === undefined || locked.has(normalizeName(name))) return [];
  const virtual = own?.value("package-mode") === false;
  if (virtual && !/^[a-z0-9](?:[\w.-]*[a-z0-9])?$/i.test(name)) return [];
  const declared = (): Requirement[] => {
    const optional = standard?.table("optional-dependencies");
    const ofExtras = optional?.keys().flatMap((key) => (extras.has(normalizeName(key)) ? optional.texts(key) : []));
    const written = [...(standard?.texts("dependencies") ?? []), ...(ofExtras ?? [])];
    const all = [...written.map((text) => parseRequirement(text)), ...(own ? requirementsOf(own) : [])];
    return all.filter((requirement) => locked.has(requirement.name));
  };
  return top!.reading(() => [
    {
      ...requirementOf(name, [...extras], true),
      url: placeOf(".", lock),
      version: undefined,
      hashes: [],
      via: [],
      editable: true,
      location: top!.location,
      listing: { requiresPython: [], virtual, unlisted: true, requires: virtual ? declared() : undefined },
    },
  ]);
}

/** Format 2.0 records no groups, and those before it a category. */
function groupsOf(entry: Table): string[] {
  return entry.value("groups") === undefined ? [entry.text("category") ?? MAIN] : entry.texts("groups");
}

function usualGroups(known: readonly string[], lock: LockSource): string[] {
  const declared = projectBeside(lock)?.table("tool")?.table("poetry")?.table("group");
  const optional = declared?.keys().filter((group) => declared.table(group)?.value("optional") === true) ?? [];
  return known.filter((group) => !optional.map(normalizeName).includes(normalizeName(group)));
}

/** Before format 2.1 an optional package has no marker, and belongs to an extra by being reached from it. */
function packagesOfExtras(extras: ReadonlySet<string>, entries: readonly Table[], top: Table): Set<string> {
  const table = top.table("extras");
  const listed = table?.keys().flatMap((key) => (extras.has(normalizeName(key)) ? table.texts(key) : [])) ?? [];
  const names = new Set(listed.map((text) => normalizeName(/^[\w.-]*/.exec(text)![0])));
  for (const name of names) {
    for (const entry of entries.filter((other) => nameOf(other) === name)) {
      for (const needed of entry.table("dependencies")?.keys() ?? []) names.add(normalizeName(needed));
    }
  }
  return names;
}

/** Poetry lists an extra's dependencies with the others, but only if something asked for that extra. */
function requirementsOf(entry: Table): Requirement[] {
  const table = entry.table("dependencies");
  if (!table) return [];
  return table.keys().flatMap((name) => {
    const forms = typeof table.value(name) === "string" ? [undefined] : table.tables(name);
    const where = anyOf(forms.map((form) => conditionOf(form?.text("markers"), () => true)));
    return where === false ? [] : requirementOf(name, [], where);
  });
}

function addressOf(source: Table, lock: LockSource): string | undefined {
  const type = source.required("type");
  const subdirectory = source.text("subdirectory");
  if (type === "legacy") return undefined;
  if (type === "git") {
    const commit = source.text("resolved_reference") ?? source.required("reference");
    return gitAddress(source.required("url"), commit, subdirectory);
  }
  if (!["url", "file", "directory"].includes(type)) source.refuse(`the source type \`${type}\` is not known`);
  return inSubdirectory(placeOf(source.required("url"), lock), subdirectory);
}
