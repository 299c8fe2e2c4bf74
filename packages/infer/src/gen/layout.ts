import { append } from "@rbs/base/internal";
import { compareWritten } from "../build-file/labels.js";
import type { UsersPart } from "./build-file.js";
import type { Survey } from "./ecosystem.js";
import { Packages, shortLabel } from "./labels.js";
import { LABEL_LISTS } from "./merge-value.js";
import { Names } from "./names.js";
import type { Needs } from "./needs.js";
import { join, nameOf } from "./paths.js";
import type { Wanted } from "./print.js";
import { Resources } from "./resources.js";
import { type Destination, isUnit, type Unit, type Units } from "./units.js";
import { type Attributes, addendsOf, call, entriesOf, Form, formsIn, isList, sum, type Value } from "./value.js";

export interface Ground {
  /** Sorted, and with the excluded ones. */
  readonly files: readonly string[];
  readonly users: ReadonlyMap<string, UsersPart>;
  /** Further folders that will have a BUILD file. */
  readonly borders: readonly string[];
  readonly isFrozen: (folder: string) => boolean;
}

/** Units that become one target, in the package of the first. */
interface Group {
  readonly members: readonly Unit[];
  readonly folder: string;
  readonly name: string;
}

/** Whose value is being written. */
interface Writer {
  readonly survey: Survey;
  readonly group?: Group;
}

/** Each target's package and name. It lasts while imports change, unless they change a cycle. */
export class Layout {
  readonly packages: Packages;
  readonly #units: Units;
  readonly #groups: Group[] = [];
  readonly #byFolder = new Map<string, Group[]>();
  readonly #aliases = new Map<string, Wanted[]>();
  readonly #resources: Resources;
  /** What each group last came to, and from which needs. One package may hold a thousand. */
  readonly #known = new Map<Group, { readonly basis: readonly Needs[]; readonly target: Wanted }>();

  constructor(units: Units, cycles: readonly (readonly Unit[])[], ground: Ground, mentioned: ReadonlySet<string>) {
    this.#units = units;
    const cycleOf = new Map(cycles.flatMap((members) => members.map((unit) => [unit, members] as const)));
    const leaders = units.all.filter((unit) => (cycleOf.get(unit)?.[0] ?? unit) === unit);
    const wishOf = ({ target }: Unit): string => `//${target.package}:${target.name}`;
    const missed = cycles.flatMap((members) => members.slice(1)).filter((unit) => mentioned.has(wishOf(unit)));
    const homes = [...leaders, ...missed].map(({ target }) => target.package);
    this.packages = new Packages([...ground.users.keys(), ...ground.borders, ...homes]);

    const shapes = units.all.flatMap(({ target }) => [...formsIn(target.attributes ?? {})]);
    const names = new Names([
      ...ground.files,
      ...shapes.flatMap((shape) => (shape.kind === "file" ? shape.path : [])),
      ...[...ground.users].flatMap(([folder, { targets }]) => targets.map(({ name = "" }) => join(folder, name))),
      // The program of `//:a` would lie where the outputs of `//a:a` do.
      ...leaders.flatMap(({ target }) => (target.name === nameOf(target.package) ? target.package : [])),
    ]);
    for (const leader of leaders) {
      const { package: folder, name, rule } = leader.target;
      const group = { members: cycleOf.get(leader) ?? [leader], folder, name: names.give(folder, name, rule) };
      for (const { index } of group.members) this.#groups[index] = group;
      append(this.#byFolder, folder, group);
    }
    for (const unit of missed) {
      const { package: folder, name } = unit.target;
      const attributes = { actual: this.#labelOf(unit, folder) };
      if (names.give(folder, name, "alias") === name)
        append(this.#aliases, folder, { rule: "alias", name, load: undefined, attributes });
    }
    const plain = ground.files.filter((path) => !units.code.has(path));
    this.#resources = new Resources(plain, this.packages, names, ground.isFrozen);
    for (const shape of shapes) if (shape.kind === "resources") this.#resources.labelOf(shape.folder);
  }

  folderOf({ index }: Unit): string {
    return this.#groups[index]!.folder;
  }

  targetsOf(folder: string, needs: readonly Needs[]): Wanted[] {
    return [
      ...(this.#byFolder.get(folder) ?? []).map((group) => this.#keptTargetOf(group, needs)),
      ...(this.#aliases.get(folder) ?? []),
      ...(this.#resources.targets.get(folder) ?? []),
    ];
  }

  /** For the workspace file. */
  written(attributes: Attributes, survey: Survey): Attributes {
    return this.#write(attributes, { survey }) as Attributes;
  }

  #keptTargetOf(group: Group, needs: readonly Needs[]): Wanted {
    const basis = group.members.map(({ index }) => needs[index]!);
    const known = this.#known.get(group);
    if (known?.basis.every((one, at) => one === basis[at])) return known.target;
    const target = this.#targetOf(group, needs);
    this.#known.set(group, { basis, target });
    return target;
  }

  #targetOf(group: Group, needs: readonly Needs[]): Wanted {
    const { members, folder, name } = group;
    const { survey, target } = members[0]!;
    const attributes: Record<string, Value | undefined> = {};
    const labelLists = new Set<string>();
    const extend = (attribute: string, value: Value): void => {
      const known = attributes[attribute];
      attributes[attribute] = known === undefined ? value : joined(known, value);
    };
    for (const member of members) {
      const { sourcesAttribute = "srcs", attributes: own = {} } = member.target;
      const sources = member.sources.map((path) => this.packages.fileLabel(path, folder));
      if (sourcesAttribute && sources.length > 0) {
        extend(sourcesAttribute, sources);
        labelLists.add(sourcesAttribute);
      }
      for (const [attribute, value] of entriesOf(this.#write(own, { survey, group }) as Attributes))
        extend(attribute, value);
    }
    for (const { index } of members) {
      for (const [attribute, list] of needs[index]!.lists) {
        const outside = [...list.keys()].filter((to) => !isUnit(to) || this.#groups[to.index] !== group);
        extend(
          attribute,
          outside.map((to) => this.#labelOf(to, folder)).filter((label) => label !== `:${name}`),
        );
        labelLists.add(attribute);
      }
    }
    const { deps } = attributes;
    delete attributes.deps;
    const entries = entriesOf({ ...attributes, deps })
      .filter(([, value]) => !isList(value) || value.length > 0)
      .map(
        ([key, value]) =>
          [
            key,
            labelLists.has(key) || LABEL_LISTS.test(key) ? tidied(value, folder, labelLists.has(key)) : value,
          ] as const,
      );
    return { rule: target.rule, name, load: survey.loads?.[target.rule], attributes: Object.fromEntries(entries) };
  }

  #labelOf(to: Destination, from: string | undefined): string {
    if (typeof to === "string") return shortLabel(to, from);
    if (!isUnit(to)) return this.packages.fileLabel(to.file, from);
    const { folder, name } = this.#groups[to.index]!;
    return shortLabel(`//${folder}:${name}`, from);
  }

  /** Makes labels of the forms that stand for them. Undefined for one that stands for nothing. */
  #write(value: Value, writer: Writer): Value | undefined {
    if (typeof value !== "object" || value === null) return value;
    const all = (items: readonly Value[]): Value[] =>
      items.map((item) => this.#write(item, writer)).filter((item) => item !== undefined);
    if (isList(value)) return all(value);
    if (!(value instanceof Form))
      return Object.fromEntries(
        entriesOf(value)
          .map(([key, item]) => [key, this.#write(item, writer)])
          .filter(([, item]) => item !== undefined),
      ) as Attributes;
    const { shape } = value;
    const from = writer.group?.folder;
    switch (shape.kind) {
      case "call":
        return call(shape.callee, all(shape.positional), this.#write(shape.keywords, writer) as Attributes);
      case "sum":
        return all(shape.terms).reduce(joined, []);

      case "file":
        return this.packages.fileLabel(shape.path, from);
      case "resources": {
        const label = this.#resources.labelOf(shape.folder);
        return label && shortLabel(label, from);
      }
      case "ref": {
        const to = this.#units.byId(writer.survey, shape.id);
        return to === undefined || (isUnit(to) && this.#groups[to.index] === writer.group)
          ? undefined
          : this.#labelOf(to, from);
      }
    }
  }
}

/** Two lists as one, followed by any calls that were added to them. Of other values the first stands. */
function joined(first: Value, second: Value): Value {
  const terms = [...addendsOf(first), ...addendsOf(second)];
  if (!terms.every((term) => isList(term) || term instanceof Form)) return first;
  const [own = [], ...others] = terms.filter(isList);
  const known = new Set(own);
  const list = [...own, ...others.flat().filter((item) => !known.has(item))];
  const calls = new Map(terms.filter((term) => !isList(term)).map((term) => [JSON.stringify(term), term]));
  const parts = [...(list.length > 0 || calls.size === 0 ? [list] : []), ...calls.values()];
  return parts.length === 1 ? parts[0]! : sum(...parts);
}

/** A list that only its ecosystem has filled keeps its order, which may be that of a search path. */
function tidied(value: Value, folder: string, sorts: boolean): Value {
  if (value instanceof Form && value.shape.kind === "sum")
    return sum(...value.shape.terms.map((term) => tidied(term, folder, sorts)));
  if (!isList(value) || !value.every((item) => typeof item === "string")) return value;
  const labels = [...new Set(value.map((label) => (/^(?:\/\/|@)/.test(label) ? shortLabel(label, folder) : label)))];
  return sorts ? labels.sort(compareWritten) : labels;
}
