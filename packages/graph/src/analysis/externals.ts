import { RbsError } from "@rbs/base";
import { List, StarlarkObject, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import type { FetchedPackage, GraphScope, PackageRequest } from "../host.js";
import { PackageId } from "../label.js";
import { workspaceHubs } from "../loading/repository-names.js";
import { literal } from "../steps/inputs.js";
import type { File } from "../values/file.js";
import { same } from "../values/same.js";
import { type Fields, readField } from "../values/view.js";

export const EXTERNAL_FOLDER = ".rbs/external-deps";

/** An installed package of another ecosystem. */
export class ExternalPackage extends StarlarkObject {
  readonly ecosystem: string;
  readonly fetched: FetchedPackage;
  /** The folder that the language imports from. */
  readonly root: File;
  /** All that was installed. */
  readonly tree: File;
  /** What a user's resolver filled, if one fetched it. Otherwise `root`. */
  readonly cacheDirectory: File;

  constructor(hub: string, ecosystem: string, fetched: FetchedPackage, path: string) {
    super();
    const label = PackageId.of(hub, fetched.name).label(fetched.name);
    this.ecosystem = ecosystem;
    this.fetched = fetched;
    this.root = literal(path, label, { kind: "tree", tree: fetched.tree, subpath: fetched.importRoot });
    this.tree = literal(`${path}.installed`, label, { kind: "tree", tree: fetched.tree, subpath: "" });
    const { folder } = fetched;
    this.cacheDirectory = folder
      ? literal(folder.path, label, { kind: "tree", tree: folder.tree, subpath: "" })
      : this.root;
  }

  get typeName(): string {
    return "ExternalPackage";
  }

  override hashKey(): string {
    return this.root.path;
  }

  override equals(other: Value): boolean {
    return other instanceof ExternalPackage && other.root.path === this.root.path;
  }

  override getAttr(name: string): Value | undefined {
    return readField(FIELDS, this, name);
  }

  override attrNames(): readonly string[] {
    return Object.keys(FIELDS);
  }
}

const FIELDS: Fields<ExternalPackage> = {
  name: ({ fetched }) => fetched.name,
  version: ({ fetched }) => fetched.version,
  ecosystem: ({ ecosystem }) => ecosystem,
  label: ({ root }) => root.label,
  cache_dir: ({ cacheDirectory }) => cacheDirectory.path,
  files: ({ cacheDirectory, fetched }) => new List(fetched.folder?.files.map((path) => cacheDirectory.child(path))),
  deps: ({ fetched }) =>
    new List(fetched.dependencies.filter((name) => !name.includes("[")).map((name) => name.split("?")[0]!)),
  root: ({ root }) => root,
  tree: ({ tree }) => tree,
  import_root: ({ fetched }) => fetched.importRoot,
};

/** Fetches one package, and links it under `.rbs/external-deps`. Undefined if it is not for this platform. */
export const externalOf = defineKey({
  name: "external package",
  id: ({ hub, name, platform }: PackageRequest) => `${hub} ${name} ${platform}`,
  equals: same,
  async compute(scope: GraphScope, request: PackageRequest): Promise<ExternalPackage | undefined> {
    const host = scope.context;
    const hubs = scope.need(workspaceHubs(undefined));
    const position = hubs.findIndex(({ name }) => name === request.hub);
    const { ecosystem } = hubs[position] ?? {};
    if (ecosystem === undefined)
      throw new RbsError("UNKNOWN_REPOSITORY", `\`@${request.hub}\` is not a hub of external packages`);
    const fetched = scope.need(host.externalPackage(request));
    if (!fetched) return undefined;
    // The first hub that has the package gets its plain name, whatever is built first.
    const earlier = hubs.slice(0, position).filter((hub) => hub.ecosystem === ecosystem);
    const isTaken = scope
      .needAll(earlier.map(({ name }) => host.hub(name)))
      .some(({ packages }) => packages.includes(fetched.name));
    const parts = [fetched.name, isTaken && fetched.version, fetched.variant].filter(Boolean);
    const path = `${EXTERNAL_FOLDER}/${request.platform}/${ecosystem}/${parts.join("-")}`;
    await host.link(externalOf(request), path, { kind: "tree", tree: fetched.tree, subpath: fetched.importRoot });
    const { folder } = fetched;
    if (folder) await host.link(externalOf(request), folder.path, { kind: "tree", tree: folder.tree, subpath: "" });
    return new ExternalPackage(request.hub, ecosystem, fetched, path);
  },
});

/** A package and all that it needs, nearest first. They may need each other. */
export function externalClosure(scope: GraphScope, { hub, name, platform }: PackageRequest): ExternalPackage[] {
  const asked = new Set([name]);
  const found = new Map<string, ExternalPackage>();
  for (let level = [name]; level.length > 0; ) {
    const packages = scope
      .needAll(level.map((next) => externalOf({ hub, name: next, platform })))
      .filter((one) => one !== undefined);
    for (const one of packages) if (!found.has(one.fetched.name)) found.set(one.fetched.name, one);
    level = packages
      .flatMap(({ fetched }) => fetched.dependencies)
      .filter((next) => asked.size !== asked.add(next).size);
  }
  return [...found.values()];
}
