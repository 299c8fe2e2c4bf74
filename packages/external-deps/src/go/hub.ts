import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { type Digest, type Entry, RbsError } from "@rbs/base";
import type { EcosystemContext, FetchedPackage, Hub, HubDeclaration, UserFiles } from "../ecosystem.js";
import { buildFile, moduleBuildFiles, packagesIn, plainNamesOf } from "./build-files.js";
import type { BuildList, ListedModule } from "./build-list.js";
import { declaredList } from "./declared.js";
import { formatModule, longNameOf } from "./module.js";
import { projectList } from "./project.js";
import { filesIn } from "./sums.js";

/** The package whose targets list the hub's modules, and hold them all for the `go` command. */
const INDEX = "_modules";
/** After a module's path, it asks for the BUILD files of its packages, and not for its sources. */
const TARGETS = "?targets";

export async function resolveHub(declaration: HubDeclaration, context: EcosystemContext): Promise<Hub> {
  const list = await (declaration.attributes.parts ? declaredList : projectList)(declaration, context);
  return new GoHub(declaration.name, list);
}

/** Only a module's files say which packages it has, so their targets are mounted once it is fetched. */
class GoHub implements Hub {
  readonly packages: readonly string[];
  readonly mounts: ReadonlyMap<string, string>;
  readonly remedy: string;
  readonly #names: ReadonlyMap<string, string>;
  readonly #modules: ReadonlyMap<string, ListedModule>;

  constructor(
    private readonly name: string,
    private readonly list: BuildList,
  ) {
    this.remedy = list.remedy;
    this.#modules = new Map(list.modules.map((module) => [module.path, module]));
    this.#names = plainNamesOf(list);
    const places = [...this.#names, ...list.modules.map(({ path }) => [path, path] as const)];
    this.mounts = new Map(places.flatMap(([at, path]) => (this.#modules.has(path) ? [[at, path + TARGETS]] : [])));
    this.packages = [...new Set([INDEX, ...places.map(([at]) => at)])].sort();
  }

  describe(): ReadonlyMap<string, string> {
    const { name: hub, list } = this;
    const declared = Object.fromEntries([...list.names].map(([name, path]) => [path, name]));
    const modules = [...this.#modules.keys()].sort();
    const own = Object.fromEntries(list.own ?? []);
    const index = { name: INDEX, hub, modules, own, declared, remedy: list.remedy };
    const files = new Map([
      ["BUILD.rbs", ""],
      [
        `${INDEX}/BUILD.rbs`,
        buildFile("go_module_index", index) + (list.cache ? buildFile("go_module_cache", { name: "cache" }) : ""),
      ],
    ]);
    for (const [name, path] of this.#names)
      if (!this.mounts.has(name)) files.set(`${name}/BUILD.rbs`, buildFile("go_package_alias", { name, path }));
    return files;
  }

  lockedPackages(context: EcosystemContext): readonly string[] {
    const { modules, isLocked } = this.list;
    return modules.filter((module) => isLocked?.(module, context) ?? true).map(({ path }) => path);
  }

  /** The module of a path, or the one that holds the package of a plain name. */
  #moduleCalled(name: string): ListedModule | undefined {
    if (this.#modules.has(name)) return this.#modules.get(name);
    for (let path = this.#names.get(name) ?? "."; path !== "."; path = posix.dirname(path))
      if (this.#modules.has(path)) return this.#modules.get(path);
    return undefined;
  }

  async fetch(asked: string, context: EcosystemContext): Promise<FetchedPackage> {
    const { trees, blobs } = context.store;
    const merge = (parts: readonly Entry[]): Promise<Digest> => trees.merge(parts, { signal: context.signal });
    if (asked === INDEX && this.list.cache) {
      const tree = await merge(await this.list.cache(context));
      return { name: `${this.name}${INDEX}`, version: "", importRoot: "", dependencies: [], tree };
    }
    const module = this.#moduleCalled(asked.replace(TARGETS, ""));
    if (!module) throw new RbsError("NOT_IN_LOCK", `\`@${this.name}\` has no module \`${asked}\``);
    const { path, version, origin } = module;
    const name = [...this.#names].find(([, meant]) => meant === path)?.[0] ?? `${longNameOf(path)}@${version}`;
    const common = { name, version, importRoot: "", dependencies: [] };

    const downloaded = origin.kind === "download" ? await origin.install(context) : undefined;
    const place = origin.kind === "folder" ? origin.path.replace(/\/$/, "") : trees.path(downloaded!);
    const language = origin.kind === "folder" ? origin.language : undefined;
    // In `vendor`, only the list says where another module begins.
    const isModule = (folder: string): boolean => language !== undefined && this.#modules.has(`${path}/${folder}`);
    const files = downloaded ? filesIn(place) : userFilesIn(place, context.files, isModule);
    if (asked.endsWith(TARGETS)) {
      const read = (file: string): string =>
        downloaded
          ? readFileSync(join(place, file), "utf8")
          : new TextDecoder().decode(context.files.byPath(posix.join(place, file)).bytes);
      const texts = [...moduleBuildFiles(path, packagesIn(files, read), language)];
      return { ...common, tree: await merge(texts.map(([at, text]) => ({ path: at, content: blobs.put(text) }))) };
    }
    if (!downloaded && !/^(?:\/|\.\.(?:\/|$))/.test(place)) {
      const tree = await merge([]);
      const sources = files.map((file) => posix.join(place, file));
      return { ...common, tree, editable: { tree, imports: [place], sources, generated: {} } };
    }
    const tree = downloaded ?? (await merge(await contentsOf(place, files, context.files)));
    return {
      ...common,
      tree,
      folder: { tree, files, path: `.rbs/external-deps/go/${this.name}/${formatModule(module)}` },
    };
  }
}

/** The files of the module in one of the user's folders, without those of modules within it. */
function userFilesIn(top: string, files: UserFiles, isModule: (folder: string) => boolean, folder = ""): string[] {
  const entries = files.list(posix.join(top, folder)) ?? [];
  if (folder !== "" && (isModule(folder) || entries.some(({ name }) => name === "go.mod"))) return [];
  return entries.flatMap(({ name, kind }) => {
    if (name === ".rbs" || name === ".git" || name === "node_modules") return [];
    const path = posix.join(folder, name);
    return kind === "directory" ? userFilesIn(top, files, isModule, path) : kind === "file" ? [path] : [];
  });
}

async function contentsOf(top: string, paths: readonly string[], files: UserFiles): Promise<Entry[]> {
  const contents = await Promise.all(paths.map((path) => files.content(posix.join(top, path))));
  return contents.flatMap((content, index) => (content ? [{ path: paths[index]!, content }] : []));
}
