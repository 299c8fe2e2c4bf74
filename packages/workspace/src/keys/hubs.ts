import { join, posix, sep } from "node:path";
import { type Digest, type Platform, RbsError } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import { type EcosystemContext, ecosystems, type Hub, type ToolchainHandle, type UserFile } from "@rbs/external-deps";
import { customEcosystem } from "@rbs/external-deps/internal";
import { parseLabel, ROOT_PACKAGE } from "@rbs/graph";
import {
  atDeclaration,
  declarationOf,
  diskPath,
  type FetchedPackage,
  type GraphScope,
  type HubContents,
  type HubDeclaration,
  locateSite,
  needToolChoice,
  type PackageRequest,
  resolutionOf,
  resolverOf,
  same,
  toolRequest,
  workspaceDeclarations,
  workspaceHubs,
} from "@rbs/graph/internal";
import { contextOf } from "../context.js";
import { bytesOf, contentOf, listingOf } from "./files.js";
import { installedTool, resolvedTool, toolContextOf } from "./tools.js";
import { dependOnTree } from "./trees.js";
import { variableOf } from "./variables.js";

function ecosystemContext(scope: GraphScope, platform: Platform): EcosystemContext {
  const placeOf = (typed: string): string => {
    const path = posix.normalize(typed).replace(/^\.\/?$|(?<=.)\/$/, "");
    if (path.startsWith(`${root.replaceAll(sep, "/")}/`)) return path.slice(root.length + 1);
    return path === ".." || path.startsWith("../") ? join(root, path) : path;
  };
  const byPath = (path: string): UserFile => ({
    path: posix.normalize(path),
    bytes: scope.need(bytesOf(placeOf(path))).bytes,
  });
  const byLabel = (text: string): UserFile => {
    const { package: id, name } = parseLabel(text, ROOT_PACKAGE);
    const path = diskPath(scope, id.repository, id.file(name));
    return path === undefined ? { path: text, bytes: undefined } : byPath(path);
  };
  const {
    graph: { root },
    command: { sandbox, jobs },
  } = contextOf(scope);
  return {
    ...toolContextOf(scope),
    platform,
    files: {
      root,
      byPath,
      byLabel,
      list: (path) => scope.need(listingOf(placeOf(path))),
      content: (path) => scope.get(contentOf(placeOf(path))),
    },
    actions: { sandbox, jobs },
    variable: (name) => scope.get(variableOf(name)),
    toolchain: async (type, version) => scope.retrying(() => toolchainOf(scope, type, version)),
    declaresToolchain: (type) => needToolChoice(scope, type).declaration !== undefined,
  };
}

/** This machine's build of it, so that packages can be chosen for a platform that has none. */
function toolchainOf(scope: GraphScope, type: string, wanted: string | undefined): ToolchainHandle {
  const choice = needToolChoice(scope, type, wanted);
  const request = toolRequest(scope, choice, scope.context.platform);
  if (!request) {
    throw new RbsError(
      "UNKNOWN_TOOLCHAIN",
      `packages cannot be chosen for \`${choice.name}\`, which is not a managed toolchain`,
      {
        hint: `declare one with ${choice.type}_toolchain()`,
      },
    );
  }
  const resolve = () => scope.need(resolvedTool(request));
  const { version } = choice.declaration ? atDeclaration(scope, choice.declaration, resolve) : resolve();
  const { store } = contextOf(scope).graph;
  const hostTree = async (): Promise<Digest> => (await scope.get(installedTool(request))).tree;
  return { version, hostTree, hostDirectory: async () => store.trees.path(await hostTree()) };
}

/**
 * The declarations that add to a hub. Its `parts` attribute names them, or is true for all whose `part_of` names the hub
 * or is `*`. Only the second form needs the whole of the workspace file, which may itself load from a hub.
 */
function partsOf(scope: GraphScope, { name, ecosystem, attributes: { parts } }: HubDeclaration): HubDeclaration[] {
  const candidates =
    parts === true
      ? [...scope.need(workspaceDeclarations(undefined)).repositories.values()]
      : scope.needAll((Array.isArray(parts) ? parts : []).map((part) => declarationOf(String(part))));
  return candidates.flatMap((part) => {
    if (part?.kind !== "hub" || part.ecosystem !== ecosystem || part.attributes.files !== undefined) return [];
    const isOurs = part.attributes.part_of === name || part.attributes.part_of === "*";
    return isOurs ? { ...part, location: locateSite(scope, part.location) } : [];
  });
}

function usersResolver(scope: GraphScope, hub: string, platform: Platform): EcosystemContext["resolver"] {
  return scope.need(resolverOf(hub)) && ((name, version) => scope.get(resolutionOf({ hub, name, version, platform })));
}

const hubOf = defineKey({
  name: "hub",
  compute(scope: GraphScope, name: string): Promise<Hub> {
    const declaration = scope.need(declarationOf(name));
    if (declaration?.kind !== "hub")
      throw new RbsError("UNKNOWN_REPOSITORY", `\`@${name}\` is not a hub of external packages`);
    const location = locateSite(scope, declaration.location);
    const located = { ...declaration, location, parts: partsOf(scope, declaration) };
    const ecosystem = ecosystems.get(declaration.ecosystem) ?? customEcosystem(declaration.ecosystem);
    const { platform } = scope.context;
    // Any other hub may be read while the workspace file is, before its resolvers are known.
    const resolver = declaration.attributes.parts === true ? usersResolver(scope, name, platform) : undefined;
    return ecosystem.resolve(located, { ...ecosystemContext(scope, platform), resolver });
  },
});

/** A part's `files`. With `parts = True` it also has those of its own parts. */
function filesOfPart(scope: GraphScope, part: HubDeclaration): Map<string, string> {
  const others =
    part.attributes.parts === true ? scope.need(workspaceDeclarations(undefined)).repositories.values() : [];
  const inner = [...others].flatMap((other) =>
    other.kind === "hub" && other.attributes.part_of === part.name ? [other] : [],
  );
  return new Map(
    [part, ...inner].flatMap(({ attributes: { files = {} } }) => Object.entries(files as Record<string, string>)),
  );
}

export const hubContents = defineKey({
  name: "hub contents",
  equals: same,
  compute(scope: GraphScope, name: string): HubContents {
    const declaration = scope.need(declarationOf(name));
    if (declaration?.kind === "hub" && declaration.attributes.part_of !== undefined) {
      return { packages: [], files: filesOfPart(scope, declaration) };
    }
    const hub = scope.need(hubOf(name));
    return { packages: hub.packages, remedy: hub.remedy, files: hub.describe(), mounts: hub.mounts };
  },
});

export const hubMembers = defineKey({
  name: "hub members",
  equals: same,
  compute(scope: GraphScope, name: string) {
    const declaration = scope.need(declarationOf(name));
    const isWorthReading =
      declaration?.kind === "hub" &&
      declaration.attributes.part_of === undefined &&
      ecosystems.get(declaration.ecosystem)?.mayHaveMembers?.({
        ...declaration,
        location: locateSite(scope, declaration.location),
        parts: partsOf(scope, declaration),
      });
    const hub = isWorthReading ? scope.need(hubOf(name)) : undefined;
    return hub?.members?.(ecosystemContext(scope, scope.context.platform).files) ?? new Map<string, never>();
  },
});

/** The names to fetch, with what they depend on, for all that a hub has locked. */
export function lockedPackagesOf(scope: GraphScope, name: string, platform: Platform): readonly string[] {
  const hub = scope.need(hubOf(name));
  return hub.lockedPackages?.(ecosystemContext(scope, platform)) ?? hub.packages;
}

/** The labels of an ecosystem's packages that hold a path. Hubs that fail are passed over. */
export async function packagesHolding(scope: GraphScope, ecosystem: string, path: string): Promise<string[]> {
  const names = (await scope.get(workspaceHubs(undefined))).filter((hub) => hub.ecosystem === ecosystem);
  const hubs = await scope.allSettled(names.map(({ name }) => hubOf(name)));
  const context = await scope.retrying(() => ecosystemContext(scope, scope.context.platform));
  const found = hubs.map(async (hub) => (hub.ok ? await hub.value.holding?.(path, context) : undefined) ?? []);
  return (await Promise.all(found)).flat();
}

export const installedPackage = defineKey({
  name: "installed package",
  id: ({ hub, name, platform }: PackageRequest) => `${hub} ${name} ${platform}`,
  equals: same,
  async compute(scope: GraphScope, { hub, name, platform }: PackageRequest): Promise<FetchedPackage | undefined> {
    const resolver = usersResolver(scope, hub, platform);
    const fetched = await (await scope.get(hubOf(hub))).fetch(name, { ...ecosystemContext(scope, platform), resolver });
    if (!fetched) return undefined;
    await dependOnTree(scope, fetched.tree);
    if (fetched.editable) await dependOnTree(scope, fetched.editable.tree);
    return { ...fetched, directory: contextOf(scope).graph.store.trees.path(fetched.tree) };
  },
});
