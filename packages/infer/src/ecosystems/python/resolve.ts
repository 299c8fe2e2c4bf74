/** Says what provides an import, searching as Python would when the project's tests run. */
import type { Provider, Repository } from "../../gen/ecosystem.js";
import { folderOf, isWithin, join, nameOf, upwardsFrom } from "../../gen/paths.js";
import type { Import } from "../../imports/import.js";
import { factsOf } from "./facts.js";
import type { Layout, Place } from "./layout.js";
import type { Found } from "./modules.js";
import { STANDARD_LIBRARY } from "./standard-library.js";

export class Resolver {
  private readonly changesPath = new Map<Place, boolean>();

  constructor(
    private readonly repository: Repository,
    private readonly layout: Layout,
  ) {}

  resolve(imported: Import, file: string): Provider[] {
    const { modules, places } = this.layout;
    const place = this.layout.placeOf(file);
    const dots = /^\.*/.exec(imported.module)![0].length;
    const parts = imported.module
      .slice(dots)
      .split(".")
      .filter((part) => part !== "");
    const from = (root: string): Provider[] => this.within(root, { parts, imported, file });
    if (dots > 0) {
      const root = upwardsFrom(folderOf(file))[dots - 1];
      return root === undefined ? [{ kind: "missing", hint: "keep it within the workspace" }] : from(root);
    }
    const [top = ""] = parts;
    // A name with no `__init__.py` anywhere gives way to all others.
    const holds = (root: string): boolean => modules.find(root, [top]).file !== undefined;
    const reaches = (root: string): boolean => {
      const deepest = [[], ...imported.names.map(({ name }) => [name])].map((more) =>
        modules.find(root, [...parts, ...more]),
      );
      return deepest.some((found) => found.file !== undefined && found.depth > 1);
    };
    const among = (roots: readonly string[], test: (root: string) => boolean): Provider[] | undefined => {
      const found = [...new Set(roots)].filter(test).map(from);
      return found.length > 1 ? [{ kind: "ambiguous", candidates: found.flatMap((one) => one.slice(0, 1)) }] : found[0];
    };
    const beside = upwardsFrom(folderOf(file)).filter(
      (folder) => !modules.initOf(folder) && isWithin(place.project.folder, folder),
    );
    const isItself = modules.find(beside[0] ?? "", [top]).file === file && !file.endsWith("__init__.py");
    const own = beside.slice(0, isItself ? 0 : 1).filter((folder) => !place.roots.includes(folder));
    if (
      STANDARD_LIBRARY.has(top) &&
      !place.roots.some((root) => holds(root) && modules.find(root, [top]).file !== file)
    )
      return [];
    const external = (): Provider[] | undefined => {
      const names = imported.names.length > 0 ? imported.names.map(({ name }) => `.${name}`) : [""];
      const found = names.flatMap((name) => place.packages?.providerOf(imported.module + name) ?? []);
      return found.length > 0
        ? [...new Set(found)].filter((one, index) => index === 0 || one.kind !== "ambiguous")
        : undefined;
    };
    const elsewhere = places.flatMap((other) => (other === place ? [] : other.roots));
    const partners = places.flatMap((other) =>
      other !== place && other.packages && other.packages === place.packages ? other.roots : [],
    );
    const first = (roots: readonly string[]): Provider[] | undefined => {
      const root = roots.find(holds) ?? roots.find(reaches);
      return root === undefined ? undefined : from(root);
    };
    const found =
      among(own, holds) ??
      among(place.roots, holds) ??
      among(place.roots, reaches) ??
      among(partners, holds) ??
      external() ??
      first([...beside, ""].filter((folder) => !isItself || folder !== beside[0])) ??
      among(elsewhere, holds) ??
      among(elsewhere, reaches);
    if (found) return found;
    const isFolder = [...place.roots, ...beside].some((root) => modules.find(root, parts).depth === parts.length);
    if (isFolder || (this.mayChangePath(place) && modules.foldersWith(top).length > 0))
      return this.layout.everything(place);
    const hint = place.packages
      ? `add its package to \`${place.packages.plan.lock}\`, as \`rbs add\` does`
      : "declare a hub with pip_parse()";
    return [{ kind: "missing", hint }];
  }

  private within(
    root: string,
    { parts, imported, file }: { parts: readonly string[]; imported: Import; file: string },
  ): Provider[] {
    const { modules } = this.layout;
    const module = modules.find(root, parts);
    if (module.depth < parts.length && !imported.dynamic && module.file !== `${module.path}.py`) {
      const path = join(module.path, parts[module.depth]!);
      if (!this.isBuilt(path, file)) return [{ kind: "missing", hint: `create \`${path}.py\`` }];
    }
    const inner =
      module.depth === parts.length ? imported.names.map(({ name }) => modules.find(root, [...parts, name])) : [];
    const fileOf = (found: Found): string | undefined =>
      found.file ?? (imported.module.startsWith(".") ? modules.initOf(root) : undefined);
    const files = new Set((inner.length > 0 ? inner : [module]).flatMap((found) => fileOf(found) ?? []));
    return [...files].flatMap((path) => this.layout.providersOf(path, file));
  }

  /** Whether a module that is no `.py` file is made by the project's build, as a version file or an extension is. */
  private isBuilt(path: string, importer: string): boolean {
    const { project } = this.layout.placeOf(importer);
    const name = nameOf(path);
    const settings = JSON.stringify([project.pyproject, project.setupCfg]) + project.setupPy;
    return (
      this.repository.filesIn(folderOf(path)).some((other) => other.startsWith(`${name}.`)) ||
      [`${name}.py`, `${nameOf(folderOf(path))}.${name}`].some((mention) => settings.includes(mention))
    );
  }

  private mayChangePath(place: Place): boolean {
    if (!this.changesPath.has(place)) {
      this.changesPath.set(
        place,
        place.project.files.some((path) => this.repository.fact(path, factsOf)!.changesPath),
      );
    }
    return this.changesPath.get(place)!;
  }
}
