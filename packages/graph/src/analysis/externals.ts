import { RbsError } from "@rbs/base";
import { Dict, List, StarlarkObject, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import type { FetchedPackage, GraphScope, PackageRequest } from "../host.js";
import { type Label, PackageId, parseLabel, ROOT_PACKAGE } from "../label.js";
import { mentionOf } from "../loading/sources.js";
import { workspaceHubs } from "../loading/repository-names.js";
import { literal } from "../steps/inputs.js";
import { struct, toText } from "../values/convert.js";
import { File, toFile } from "../values/file.js";
import { same } from "../values/same.js";
import { type Fields, readField } from "../values/view.js";
import { analysisOf } from "./analysis.js";
import { listFunction } from "./list-function.js";
import { contextFunction, type RuleContext } from "./rule-context.js";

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
  list: ({ root }) => listFunction(root),
  own_file: () =>
    contextFunction("own_file", ["file"], ({ key }, [given]) => {
      const { path, origin, isDirectory, step } = toFile(given, "`file`");
      const { repository, path: name } = key.label.package;
      const label = PackageId.of(`${repository}_${name}`, "").label(key.label.name);
      return Object.assign(new File(path, label, origin, isDirectory), { step });
    }),
  tree: ({ tree }) => tree,
  import_root: ({ fetched }) => fetched.importRoot,
  editable: editableOf,
  target: ({ root }) =>
    contextFunction("target", ["name"], ({ scope, key }, [name]) =>
      scope.need(analysisOf(key.configuration.key(parseLabel(toText(name, "`name`"), root.label.package)))),
    ),
};

/** A package that is used from its place in the workspace: its files there, and a package of all that is left. */
function editableOf({ ecosystem, fetched, root, tree }: ExternalPackage): Value {
  const { editable } = fetched;
  if (!editable) return null;
  const rest = { ...fetched, tree: editable.tree, editable: undefined };
  return struct({
    package: new ExternalPackage(root.label.package.repository, ecosystem, rest, `${root.path}.editable`),
    imports: new List([...editable.imports]),
    sources: new List(editable.sources.map((path) => new File(path, ROOT_PACKAGE.label(path), path))),
    generated: new Dict(Object.entries(editable.generated).map(([path, made]) => [path, tree.child(made)])),
  });
}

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
    if (fetched.editable) scope.needAll(fetched.editable.sources.map(mentionOf));
    // The first hub that has the package gets its plain name, whatever is built first.
    const earlier = hubs.slice(0, position).filter((hub) => hub.ecosystem === ecosystem);
    // A hub that cannot be read fails only the targets that need it.
    const isTaken = (await scope.allSettled(earlier.map(({ name }) => host.hub(name)))).some(
      (hub) => !hub.ok || hub.value.packages.includes(fetched.name),
    );
    const parts = [fetched.name, isTaken && fetched.version, fetched.variant].filter(Boolean);
    const path = `${EXTERNAL_FOLDER}/${request.platform}/${ecosystem}/${parts.join("-")}`;
    await host.link(externalOf(request), path, { kind: "tree", tree: fetched.tree, subpath: fetched.importRoot });
    const { folder } = fetched;
    if (folder) await host.link(externalOf(request), folder.path, { kind: "tree", tree: folder.tree, subpath: "" });
    return new ExternalPackage(request.hub, ecosystem, fetched, path);
  },
});

/** What the target of a package uses in the rule's configuration. Unless `required`, a lock may lack the package. */
export function configuredClosure({ scope, key }: RuleContext, label: Label, required: boolean): ExternalPackage[] {
  const own = label.package.label(label.package.path);
  try {
    return scope.need(analysisOf(key.configuration.key(own))).externals.direct.slice() as ExternalPackage[];
  } catch (error) {
    if (!required && error instanceof RbsError && error.code === "NOT_IN_LOCK") return [];
    throw error;
  }
}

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
