import type { Repository } from "../../gen/ecosystem.js";
import { below, folderOf, isWithin, nameOf, relativeTo } from "../../gen/paths.js";
import { type Attributes, call, file, type Value } from "../../gen/value.js";
import { filterOf } from "./filtering.js";
import { type Resource, ROOT } from "./model.js";
import type { Module, Settings, Side } from "./module.js";
import { antMatcher } from "../wildcards.js";

/** Files that go from one folder to another, for a `java_resources`. */
export interface Copy {
  readonly from: string;
  readonly to: string;
  readonly files: readonly string[];
  readonly substitutions: Readonly<Record<string, string>>;
  readonly suffix?: string | undefined;
  readonly encoding?: string | undefined;
}

const NEVER_COPIED = antMatcher(["**/.gitignore", "**/.gitattributes", "**/.DS_Store", "**/*~"]);
/** A folder with such a file may be given a BUILD file, at which a glob would stop. */
const OTHER_CODE = /\.(?:py|go|[cm]?[jt]sx?)$|\/(?:pom\.xml|package\.json|go\.mod|pyproject\.toml)$/;

/** No two give the same name in the jar. */
export function resourcesOf(module: Module, side: Side, repository: Repository): Copy[] {
  const goal = side === "main" ? "resources" : "testResources";
  const [settings = module.settings("")] = module.runs("maven-resources-plugin", goal, { bound: true });
  const added = module.runs("build-helper-maven-plugin", side === "main" ? "add-resource" : "add-test-resource");
  const declared = [...module.pom[goal], ...added.flatMap(resourcesIn)].map((resource) => ({ resource, settings }));
  const classes = module.place(module.classesFolder(side))!;
  for (const run of module.runs("maven-resources-plugin", "copy-resources")) {
    const output = module.place(run.text("outputDirectory"));
    if (output === undefined || !isWithin(classes, output)) continue;
    for (const one of resourcesIn(run))
      declared.push({ resource: { ...one, target: `${ROOT}/${output}/${one.target ?? ""}` }, settings: run });
  }

  const plain = new Map<string, Copy>();
  const filtered: Copy[] = [];
  for (const { resource, settings } of declared) {
    const from = module.place(resource.directory);
    const target = resource.target ?? "";
    const place = module.place(target.startsWith(ROOT) ? target : `${ROOT}/${classes}/${target}`);
    if (from === undefined || place === undefined || !isWithin(classes, place)) continue;
    const to = place.slice(classes.length + 1);
    const files = filesOf(repository, from, resource);
    const filter = resource.filtering ? filterOf(module, settings, repository) : () => [];
    const found = files.map((path) => [path, filter(path)] as const).filter(([, pairs]) => pairs.length > 0);
    const encoding = settings.text("encoding", "project.build.sourceEncoding");
    const substitutions = Object.fromEntries(found.flatMap(([, pairs]) => pairs));
    const changed = found.map(([path]) => path);
    if (found.length > 0) filtered.push({ from, to, files: changed, substitutions, encoding });
    const earlier = plain.get(`${from}\n${to}`)?.files ?? [];
    plain.set(`${from}\n${to}`, { from, to, files: [...new Set([...earlier, ...files])].sort(), substitutions: {} });
  }
  // Maven does not copy over a file, but it does filter over one.
  const nameInJar = ({ from, to }: Copy, path: string): string => `${to}/${relativeTo(from, path)}`.replace(/^\//, "");
  const owners = new Map<string, Copy>();
  for (const copy of [...[...plain.values()].reverse(), ...filtered])
    for (const path of copy.files) owners.set(nameInJar(copy, path), copy);
  return [...plain.values(), ...filtered]
    .map((copy) => ({ ...copy, files: copy.files.filter((path) => owners.get(nameInJar(copy, path)) === copy) }))
    .filter(({ files }) => files.length > 0);
}

/** Sources that are made by filling in the POM's values, as projects do for their version. */
export function templatesOf(module: Module, side: Side, repository: Repository): Copy[] {
  const templated = module
    .runs("templating-maven-plugin", side === "main" ? "filter-sources" : "filter-test-sources")
    .flatMap((run): Copy[] => {
      const written = run.text(side === "main" ? "sourceDirectory" : "testSourceDirectory");
      const from = module.place(written ?? `src/${side}/java-templates`);
      const files = from === undefined ? [] : repository.filesBelow(from).filter((path) => /\.(?:java|kt)$/.test(path));
      const substitutions = Object.fromEntries(files.flatMap(filterOf(module, run, repository)));
      return files.length > 0 ? [{ from: from!, to: "", files, substitutions }] : [];
    });
  const replaced = (side === "main" ? module.runs("replacer", "replace") : []).flatMap((run): Copy[] => {
    const path = module.place(run.text("file"));
    const name = /[^/]+\.(?:java|kt)$/.exec(run.text("outputFile") ?? "")?.[0];
    if (path === undefined || name === undefined || !repository.has(path)) return [];
    const own = nameOf(path);
    if (!own.startsWith(name)) return [];
    const pairs = [run, ...run.items("replacements")].flatMap((one) =>
      one.has("token") ? [[one.text("token")!, one.text("value") ?? ""] as const] : [],
    );
    const substitutions = Object.fromEntries(pairs);
    return [
      { from: folderOf(path), to: "", files: [path], substitutions, suffix: own.slice(name.length) || undefined },
    ];
  });
  return [...templated, ...replaced];
}

/** The attributes of a `java_resources` in the module's package. */
export function copyAttributes(copy: Copy, module: Module, repository: Repository): Attributes {
  const isFiltered = Object.keys(copy.substitutions).length > 0;
  return {
    srcs: filesValue(copy, module, repository),
    strip_prefix: prefixOf(copy, module),
    prefix: copy.to || undefined,
    strip_suffix: copy.suffix,
    substitutions: isFiltered ? copy.substitutions : undefined,
    encoding: isFiltered && !/^utf-?8$/i.test(copy.encoding ?? "utf8") ? copy.encoding : undefined,
  };
}

export function prefixOf({ from }: Copy, { folder }: Module): string {
  return isWithin(folder, from) ? relativeTo(folder, from) : from || "/";
}

/** A glob if that says the same as the list. */
export function filesValue({ from, files }: Copy, { folder }: Module, repository: Repository): Value {
  const all = repository.filesBelow(from).filter((path) => !NEVER_COPIED(path));
  const chosen = new Set(files);
  const exclude = all.filter((path) => !chosen.has(path)).map((path) => relativeTo(folder, path));
  const isPlain = from !== folder && isWithin(folder, from) && !/[*?[{]/.test(from + exclude.join(""));
  if (!isPlain || exclude.length >= files.length || all.some((path) => OTHER_CODE.test(path))) return files.map(file);
  return call("glob", [[`${relativeTo(folder, from)}/**`]], exclude.length > 0 ? { exclude } : {});
}

export function filesOf(
  repository: Repository,
  folder: string,
  { includes, excludes }: Pick<Resource, "includes" | "excludes">,
): string[] {
  const [isIncluded, isExcluded] = [antMatcher(includes.length > 0 ? includes : ["**"]), antMatcher(excludes)];
  return repository.filesBelow(folder).filter((path) => {
    const name = below(folder, path);
    return isIncluded(name) && !isExcluded(name) && !NEVER_COPIED(name);
  });
}

function resourcesIn(run: Settings): Resource[] {
  return run.items("resources").map((one) => ({
    directory: one.text("directory") ?? "/",
    target: one.text("targetPath"),
    filtering: one.flag("filtering"),
    includes: one.list("includes"),
    excludes: one.list("excludes"),
  }));
}
