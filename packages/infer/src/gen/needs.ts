import type { Diagnostic, Location } from "@rbs/base";
import type { Import } from "../imports/import.js";
import type { SourceImports } from "../imports/read-imports.js";
import { covers } from "./directives.js";
import type { Provider } from "./ecosystem.js";
import { folderOf, join, upwardsFrom } from "./paths.js";
import { type Destination, isUnit, type Unit, type Units } from "./units.js";
import { formsIn } from "./value.js";

type Located = Import & { readonly location: Location };

/** What a unit's imports come to. */
export interface Needs {
  /** By attribute, each with the first import that asks for it. */
  readonly lists: ReadonlyMap<string, ReadonlyMap<Destination, Location>>;
  /** The indexes of all units that it depends on, by import or by attribute. */
  readonly edges: readonly number[];
  readonly problems: readonly Diagnostic[];
}

export interface Surroundings {
  readonly units: Units;
  readonly scans: ReadonlyMap<string, SourceImports>;
  /** The `resolve` and `ignore` directives, by folder. */
  readonly modules: ReadonlyMap<string, readonly (readonly [module: string, label: string])[]>;
}

export function needsOf(unit: Unit, { units, scans, modules }: Surroundings): Needs {
  const { survey, target } = unit;
  const lists = new Map<string, Map<Destination, Location>>();
  const edges = new Set<number>();
  const problems: Diagnostic[] = [];
  const add = (to: Destination, attribute: string | undefined, location: Location): void => {
    if (to === unit) return;
    if (isUnit(to)) edges.add(to.index);
    const name = typeof to === "object" && "file" in to ? "data" : (attribute ?? "deps");
    let list = lists.get(name);
    if (!list) lists.set(name, (list = new Map<Destination, Location>()));
    if (!list.has(to)) list.set(to, location);
  };
  const destinationsOf = (provider: Provider): Destination[] => {
    if (provider.kind === "file") return units.ownersOf(provider.path, unit);
    if (provider.kind === "label") return [provider.label];
    if (provider.kind === "target") return [units.byId(survey, provider.id) ?? []].flat();
    return provider.kind === "ambiguous" ? [...new Set(provider.candidates.flatMap(destinationsOf))] : [];
  };

  const follow = (written: Located): void => {
    const { location } = written;
    const imported =
      modules.size === 0
        ? written
        : direct(written, modules, (label) => add(units.byLabel(label), undefined, location));
    if (!imported) return;
    for (const provider of survey.resolve?.(imported, { file: location.file, target }) ?? []) {
      const found = destinationsOf(provider);
      const first = provider.kind === "ambiguous" ? provider.candidates[0] : provider;
      if (provider.kind === "missing" && !imported.optional) problems.push(noProvider(imported, unit, provider.hint));
      else if (found.length > 1) problems.push(severalProviders(imported, unit, found));
      else if (found[0]) add(found[0], first && "attribute" in first ? first.attribute : undefined, location);
    }
  };
  for (const path of unit.scanned) for (const imported of scans.get(path)?.imports ?? []) follow(imported);
  const taken = new Set(target.imports && target.sources?.filter((path) => !unit.sources.includes(path)));
  for (const imported of target.imports ?? []) if (!taken.has(imported.location.file)) follow(imported);
  for (const shape of formsIn(target.attributes ?? {})) {
    const to = shape.kind === "ref" ? units.byId(survey, shape.id) : undefined;
    if (isUnit(to) && to !== unit) edges.add(to.index);
  }
  return { lists, edges: [...edges], problems };
}

/** Applies the nearest directives to an import, and gives what they leave to the ecosystem. */
function direct(
  imported: Located,
  modules: Surroundings["modules"],
  use: (label: string) => void,
): Located | undefined {
  const folders = upwardsFrom(folderOf(imported.location.file));
  const isSettled = (name: string): boolean => {
    const [, label] = folders.flatMap((folder) => modules.get(folder) ?? []).find(([one]) => covers(one, name)) ?? [];
    if (label) use(label);
    return label !== undefined;
  };
  const { module } = imported;
  if (imported.names.length === 0) return isSettled(module) ? undefined : imported;
  const names = imported.names.filter(({ name }) => !isSettled(`${module}${module.endsWith(".") ? "" : "."}${name}`));
  return names.length === 0 ? undefined : { ...imported, names };
}

const buildFileOf = ({ target }: Unit): string => `\`${join(target.package, "BUILD.rbs")}\``;

function noProvider({ module, location }: Located, unit: Unit, hint: string | undefined): Diagnostic {
  const directives = `\`# rbs:resolve ${module} LABEL\` or \`# rbs:ignore ${module}\``;
  return {
    code: "NO_PROVIDER",
    message: `nothing provides \`${module}\``,
    location,
    hint: `${hint ? `${hint}, or ` : ""}put ${directives} in ${buildFileOf(unit)} or a BUILD file above it`,
  };
}

function severalProviders({ module, location }: Located, unit: Unit, found: readonly Destination[]): Diagnostic {
  const labels = found.map((to) => {
    if (typeof to === "string") return to;
    return isUnit(to) ? `//${to.target.package}:${to.target.name}` : to.file;
  });
  const example = labels.find((label) => /^(?:\/\/|@)/.test(label)) ?? "LABEL";
  return {
    code: "SEVERAL_PROVIDERS",
    message: `\`${module}\` has ${labels.length} providers: ${labels.map((label) => `\`${label}\``).join(", ")}`,
    location,
    hint: `choose one with \`# rbs:resolve ${module} ${example}\` in ${buildFileOf(unit)} or a BUILD file above it`,
  };
}
