import { posix } from "node:path";
import { RbsError } from "@rbs/base";
import { groupBy } from "@rbs/base/internal";
import { normalizeName, parseSpecifiers, type Requirement } from "@rbs/pip-resolver";
import { filenameOf, isUrl } from "@rbs/pip-resolver/internal";
import type { LockedPackage } from "../lock.js";
import { inSubdirectory } from "../place.js";
import { allOf, anyOf, type Condition, conditionOf, onExtra } from "./conditions.js";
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
import type { ListedFile } from "./listing.js";
import { reach, type Step } from "./reach.js";
import type { Table } from "./toml.js";

const EXTRAS = "optional-dependencies";
const GROUPS = "dev-dependencies";

/** The packages that the members of a `uv.lock` need, with the chosen groups and extras. */
export function readUvLock(lock: LockSource): LockedPackage[] {
  if (lock.top.value("version") !== 1) {
    lock.top.refuse(`the format is version ${String(lock.top.value("version"))}`, "only version 1 can be read");
  }
  return new UvLock(lock).lines();
}

/** A package, or one of its extras. */
interface Node {
  readonly entry: Table;
  readonly edges: readonly Table[];
}

class UvLock {
  private readonly entries: readonly Table[];
  private readonly byName: ReadonlyMap<string, Table[]>;
  private readonly nodes = new Map<Table, Map<string, Node>>();
  private readonly members: readonly Table[];
  private readonly groups: ReadonlySet<string>;
  private readonly extras: ReadonlySet<string>;
  /** How markers name the chosen parts of members, when some of those conflict. */
  private readonly choices = new Set<string>();
  private readonly manifest: Table | undefined;

  constructor(private readonly lock: LockSource) {
    this.manifest = lock.top.table("manifest");
    this.entries = lock.top.entries("package");
    this.byName = groupBy(this.entries, nameOf);
    const listed = this.manifest?.texts("members").map(normalizeName) ?? [];
    this.members = this.entries.filter((entry) => listed.includes(nameOf(entry)) || folderOf(entry) === ".");
    const keys = (key: string): string[] => this.members.flatMap((member) => member.table(key)?.keys() ?? []);
    const known = [...keys(GROUPS), ...(this.manifest?.table("dependency-groups")?.keys() ?? [])];
    this.groups = chosen("groups", { known, usual: defaultGroups(lock) }, lock);
    this.extras = chosen("extras", { known: keys(EXTRAS), usual: [] }, lock);
    for (const name of this.members.map(nameOf)) {
      this.choices.add(`project-${name.length}-${name}`);
      for (const extra of this.extras) this.choices.add(`extra-${name.length}-${name}-${extra}`);
      for (const group of this.groups) this.choices.add(`group-${name.length}-${name}-${group}`);
    }
    this.refuseConflicts();
  }

  lines(): LockedPackage[] {
    const { manifest, members } = this;
    const chosenOf = (table: Table | undefined, names: ReadonlySet<string>): Table[] =>
      table?.keys().flatMap((key) => (names.has(normalizeName(key)) ? table.tables(key) : [])) ?? [];
    const loose = [
      ...(manifest?.tables("requirements") ?? []),
      ...chosenOf(manifest?.table("dependency-groups"), this.groups),
    ];
    const own = members.flatMap((member) => [
      ...member.tables("dependencies"),
      ...chosenOf(member.table(EXTRAS), this.extras),
      ...chosenOf(member.table(GROUPS), this.groups),
    ]);
    const starts = [
      ...members.map((member) => ({ to: this.node(member, ""), where: true })),
      ...[...own, ...loose].flatMap((edge) => this.steps(edge)),
    ];
    const reached = reach(starts, ({ edges }) => edges.flatMap((edge) => this.steps(edge)));
    const requiresPython = this.lock.top.reading(() => parseSpecifiers(this.lock.top.text("requires-python") ?? ""));
    return this.entries.flatMap((entry) =>
      entry.reading(() => {
        const forks = entry.texts("resolution-markers").map((text) => this.condition(text));
        const where = allOf([reached.get(this.node(entry, "")) ?? false, forks.length === 0 || anyOf(forks)]);
        if (where === false) return [];
        // As `name[extra]` in a requirements lock, what the user asked for holds for the package's own target.
        const asked = [...own, ...loose].filter((edge) => nameOf(edge) === nameOf(entry)).flatMap(extrasOf);
        const extras = [...asked, ...(members.includes(entry) ? this.extras : [])];
        const files = [...entry.tables("wheels"), ...entry.tables("sdist")];
        const url = addressOf(entry, this.lock);
        const listing = {
          requiresPython,
          files: url === undefined ? files.map((file) => listedFile(file, entry, this.lock)) : undefined,
          requires: this.requirementsOf(entry, reached),
          virtual: entry.table("source")?.text("virtual") !== undefined,
        };
        const editable = entry.table("source")?.text("editable") !== undefined;
        return lineOf(entry, { where, url, digests: files.map(hashesOf), extras, editable, listing });
      }),
    );
  }

  private requirementsOf(entry: Table, reached: ReadonlyMap<Node, Condition>): Requirement[] {
    return ["", ...(entry.table(EXTRAS)?.keys().map(normalizeName) ?? [])].flatMap((extra) =>
      this.node(entry, extra).edges.flatMap((edge) => {
        const where = allOf([this.condition(edge.text("marker")), extra === "" || onExtra(extra)]);
        const isTaken = this.steps(edge).some(({ to }) => reached.has(to));
        return where !== false && isTaken ? requirementOf(edge.required("name"), extrasOf(edge), where) : [];
      }),
    );
  }

  private node(entry: Table, extra: string): Node {
    if (!this.nodes.has(entry)) this.nodes.set(entry, new Map());
    const nodes = this.nodes.get(entry)!;
    if (!nodes.has(extra)) {
      const optional = entry.table(EXTRAS);
      const key = optional?.keys().find((written) => normalizeName(written) === extra);
      const edges = extra === "" ? entry.tables("dependencies") : key === undefined ? [] : optional!.tables(key);
      nodes.set(extra, { entry, edges });
    }
    return nodes.get(extra)!;
  }

  /** An edge gives a version and a source only where the name has several entries. */
  private steps(edge: Table): Step<Node>[] {
    const agrees = (entry: Table, key: string): boolean =>
      edge.value(key) === undefined || JSON.stringify(edge.value(key)) === JSON.stringify(entry.value(key));
    const targets = this.byName
      .get(nameOf(edge))
      ?.filter((entry) => agrees(entry, "version") && agrees(entry, "source"));
    if (!targets?.length) {
      const needer = edge.location.text?.match(/"(.*)"/)?.[1] ?? "the project";
      const message = `\`${needer}\` needs \`${nameOf(edge)}\`, which \`${this.lock.path}\` does not have`;
      throw new RbsError("MISSING_FROM_LOCK", message, { location: edge.location, hint: "run `uv lock`" });
    }
    const where = edge.reading(() => this.condition(edge.text("marker")));
    return targets.flatMap((entry) => ["", ...extrasOf(edge)].map((extra) => ({ to: this.node(entry, extra), where })));
  }

  private condition(marker: string | undefined): Condition {
    return conditionOf(marker, (name) => this.choices.has(name));
  }

  private refuseConflicts(): void {
    const { top, path } = this.lock;
    for (const set of [top.value("conflicts") ?? []].flat()) {
      const active = [set].flat().flatMap((item) => {
        const part = top.child("conflicts", item);
        const name = normalizeName(part.required("package"));
        const kind = ["extra", "group"].find((key) => part.text(key) !== undefined);
        if (kind === undefined) return [];
        const choice = normalizeName(part.required(kind));
        return this.choices.has(`${kind}-${name.length}-${name}-${choice}`) ? `the ${kind} \`${choice}\`` : [];
      });
      if (active.length < 2) continue;
      throw new RbsError("CONFLICTING_PINS", `\`${path}\` says that ${active.join(" and ")} exclude each other`, {
        hint: "declare a hub for each, with its own `groups` and `extras`",
      });
    }
  }
}

function extrasOf(edge: Table): string[] {
  return [...edge.texts("extra"), ...edge.texts("extras")].map(normalizeName);
}

function folderOf(entry: Table): string | undefined {
  const source = entry.table("source");
  return source?.text("editable") ?? source?.text("virtual") ?? source?.text("directory");
}

function defaultGroups(lock: LockSource): string[] {
  const settings = projectBeside(lock)?.table("tool")?.table("uv");
  const written = settings?.value("default-groups");
  return written === undefined ? ["dev"] : written === "all" ? ["*"] : settings!.texts("default-groups");
}

/** Nothing for a package of an index. */
function addressOf(entry: Table, lock: LockSource): string | undefined {
  const source = entry.table("source") ?? entry.refuse("`source` is missing");
  if (source.text("registry") !== undefined) return undefined;
  const git = source.text("git");
  if (git !== undefined) {
    const [, repository, query = "", commit] = /^([^?#]+)(?:\?([^#]*))?#(\w+)$/.exec(git) ?? [];
    if (!repository || !commit) return entry.refuse("a git source has no commit");
    return gitAddress(repository, commit, new URLSearchParams(query).get("subdirectory"));
  }
  const place = folderOf(entry) ?? source.text("path") ?? source.text("url");
  if (place === undefined) return entry.refuse(`the source \`${source.keys().join(", ")}\` is not known`);
  return inSubdirectory(placeOf(place, lock), source.text("subdirectory"));
}

/** A file of an index that is a folder has a path within it. */
function listedFile(file: Table, entry: Table, lock: LockSource): ListedFile {
  const registry = entry.table("source")!.required("registry");
  const written = file.text("url") ?? file.required("path");
  const inFolder = isUrl(registry) ? `${registry.replace(/\/$/, "")}/${written}` : posix.join(registry, written);
  const place = placeOf(isUrl(written) || posix.isAbsolute(written) ? written : inFolder, lock);
  return { filename: filenameOf(place), place, hashes: hashesOf(file) };
}
