/** `go_repository`: the build list of the workspace's declarations, pinned in `rbs.lock`. */
import { type Location, RbsError } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import type { Json } from "@rbs/store";
import type { EcosystemContext, HubDeclaration } from "../ecosystem.js";
import type { BuildList, Origin } from "./build-list.js";
import { installModule, modFileOf, noSuchModule } from "./install.js";
import type { Requirement } from "./mod-file.js";
import { compareVersions, formatModule, isModulePath, isVersion, type Module } from "./module.js";
import { download, listedVersions, versionNamed } from "./proxy.js";
import { selectVersions } from "./selection.js";
import { type Expected, isSum } from "./sums.js";

const LISTS = "go";
const SUMS = "go-sums";

/** Its `path` may be that of a package within a module, and its `version` any query. */
interface Wanted extends Module {
  readonly name: string;
  readonly sum: string | undefined;
  readonly location: Location;
}

interface Lock {
  /** What each declaration, as `PATH@QUERY`, stood for. */
  readonly declared: ReadonlyMap<string, Module>;
  readonly modules: readonly Module[];
}

export async function declaredList(hub: HubDeclaration, context: EcosystemContext): Promise<BuildList> {
  const wanted = (hub.parts ?? []).map(wantedBy);
  const pinned = context.pins.get(LISTS, hub.name);
  let lock = pinned === undefined ? undefined : readLock(pinned, hub.name);
  const added = wanted.find((one) => !lock?.declared.has(formatModule(one)));
  if (!lock || added || new Set(wanted.map(formatModule)).size !== lock.declared.size) {
    try {
      context.pins.assertWritable(added ? `\`${formatModule(added)}\`` : "the Go modules as they are now declared");
      lock = await resolve(wanted, lock, context);
    } catch (error) {
      throw error instanceof RbsError && !error.location ? error.with({ location: added?.location }) : error;
    }
    const declared = Object.fromEntries([...lock.declared].map(([asked, module]) => [asked, formatModule(module)]));
    await context.pins.set(LISTS, hub.name, { declared, modules: lock.modules.map(formatModule).sort() });
  }
  const { declared, modules } = lock;
  const declarationOf = (module: Module): Wanted | undefined =>
    wanted.find((one) => formatModule(declared.get(formatModule(one))!) === formatModule(module));
  return {
    modules: modules.map((module) => ({ ...module, origin: originOf(module, declarationOf(module)) })),
    isLocked: (module, { pins }) =>
      [...declared.values()].some(({ path }) => path === module.path) ||
      pins.get(SUMS, formatModule(module)) !== undefined,
    names: new Map(wanted.map(({ name, path }) => [name, path])),
    remedy: 'declare it in WORKSPACE.rbs with go_repository(name = ..., package = "PACKAGE")',
  };
}

function wantedBy({ name, attributes, location }: HubDeclaration): Wanted {
  const bad = (problem: string, hint: string): RbsError =>
    new RbsError("INVALID_ARGUMENT", problem, { location, hint });
  const { package: path, version = "", sum } = attributes;
  if (typeof path !== "string" || !isModulePath(path))
    throw bad(`${JSON.stringify(path)} is not an import path`, "give `package` a path such as `example.org/tool`");
  if (typeof version !== "string" || !/^[\w.+/-]*$/.test(version))
    throw bad(`${JSON.stringify(version)} is not a version`, "give one such as `v1.6.0`, a prefix, or a commit");
  if (sum !== undefined && (typeof sum !== "string" || !isSum(sum)))
    throw bad(`${JSON.stringify(sum)} is not a checksum`, "copy it from a `go.sum`; it starts with `h1:`");
  return { name, path, version: version.replace(/^(?=\d+\.|\d{1,3}$)/, "v") || "latest", sum, location };
}

async function resolve(wanted: readonly Wanted[], earlier: Lock | undefined, context: EcosystemContext): Promise<Lock> {
  const declared = new Map<string, Requirement>();
  for (const one of wanted) {
    const module = earlier?.declared.get(formatModule(one)) ?? (await moduleFor(one, context));
    declared.set(formatModule(one), { ...module, location: one.location });
  }
  const main = { path: undefined, isComplete: true, requirements: [...declared.values()], exclusions: [] };
  const selected = await selectVersions(main, (module) => modFileOf(module, undefined, context));
  return { declared, modules: [...selected.values()].map(({ path, version }) => ({ path, version })) };
}

/** The module with the longest path that could hold the package. */
async function moduleFor(wanted: Wanted, context: EcosystemContext): Promise<Module> {
  const parts = wanted.path.split("/");
  let failure: unknown;
  for (let length = parts.length; length > 0; length--) {
    const path = parts.slice(0, length).join("/");
    // Some proxies refuse a path that is no module, where the protocol has them not find it.
    const version = await versionFor(path, wanted.version, context).catch((error: unknown) => {
      if (!(error instanceof RbsError) || error.code !== "LOGIN_REFUSED") throw error;
      if (path === wanted.path) failure = error;
    });
    if (version) return { path, version };
  }
  throw failure ?? (await noSuchModule(wanted, context));
}

async function versionFor(path: string, query: string, context: EcosystemContext): Promise<string | undefined> {
  if (isVersion(query)) {
    const needsMark = !/^v[01]\.|\+/.test(query) && !/[./]v\d+$/.test(path);
    const version = needsMark ? `${query}+incompatible` : query;
    return (await download({ path, version }, "mod", context)) && version;
  }
  const isPrefix = /^v\d+(?:\.\d+)?$/.test(query);
  if (isPrefix || query === "latest") {
    const fitting = (await listedVersions(path, context))
      .filter((version) => isVersion(version) && (!isPrefix || version.startsWith(`${query}.`)))
      .sort(compareVersions);
    const newest = [/^[^+-]+$/, /^[^-]+$/, /./].map((kind) => fitting.findLast((version) => kind.test(version)));
    if (isPrefix || fitting.length > 0) return newest.find(Boolean);
  }
  const version = await versionNamed(path, query, context);
  return version !== undefined && isVersion(version) ? version : undefined;
}

/** A module's checksum is pinned when it is first fetched, since most of a build list never is. */
function originOf(module: Module, declaration: Wanted | undefined): Origin {
  const key = formatModule(module);
  const location = declaration?.location;
  const expectedIn = ({ pins }: EcosystemContext): Expected | undefined => {
    if (declaration?.sum) return { sum: declaration.sum, source: "go_repository", location, remedy: "change `sum`" };
    const sum = pins.get(SUMS, key);
    if (sum === undefined) return undefined;
    if (typeof sum !== "string") throw damaged(key, SUMS);
    return { sum, source: "rbs.lock", remedy: `delete its entry from \`${SUMS}\` there, and run \`rbs sync\`` };
  };
  return {
    kind: "download",
    async install(context) {
      const expected = expectedIn(context);
      if (!expected) context.pins.assertWritable(`\`${key}\``);
      const { tree, sum } = await installModule({ ...module, location }, expected, context);
      if (!expected) await context.pins.set(SUMS, key, sum);
      return tree;
    },
  };
}

function readLock(value: Json, hub: string): Lock {
  const moduleIn = (text: unknown): Module => {
    const [path = "", version = ""] = typeof text === "string" ? text.split("@") : [];
    if (!isModulePath(path) || !isVersion(version)) throw damaged(hub, LISTS);
    return { path, version };
  };
  const fields = fieldsOf(value);
  if (typeof fields.declared !== "object" || !fields.declared || !Array.isArray(fields.modules))
    throw damaged(hub, LISTS);
  const modules = fields.modules.map(moduleIn);
  const declared = new Map(Object.entries(fields.declared).map(([asked, found]) => [asked, moduleIn(found)]));
  const paths = new Set(modules.map(({ path }) => path));
  // Merging two branches can leave both sides' lines, or too few.
  if (paths.size !== modules.length || [...declared.values()].some(({ path }) => !paths.has(path)))
    throw damaged(hub, LISTS);
  return { declared, modules };
}

function damaged(key: string, section: string): RbsError {
  return new RbsError("BAD_LOCK_FILE", `the pin \`${key}\` in the section \`${section}\` of \`rbs.lock\` is damaged`, {
    hint: "delete that entry, and run `rbs sync`",
  });
}
