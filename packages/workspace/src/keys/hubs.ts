import { posix } from "node:path";
import { type Platform, RbsError } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import {
  customEcosystem,
  type EcosystemContext,
  ecosystems,
  type Hub,
  type ToolchainHandle,
  type UserFile,
} from "@rbs/external-deps";
import {
  atDeclaration,
  declarationOf,
  diskPath,
  type FetchedPackage,
  type GraphScope,
  type HubContents,
  locateSite,
  needToolChoice,
  type PackageRequest,
  parseLabel,
  ROOT_PACKAGE,
  resolutionOf,
  resolverOf,
  same,
  toolRequest,
} from "@rbs/graph";
import { contextOf } from "../context.js";
import { bytesOf } from "./files.js";
import { installedTool, resolvedTool, toolContextOf } from "./tools.js";
import { dependOnTree } from "./trees.js";

function ecosystemContext(scope: GraphScope, platform: Platform): EcosystemContext {
  const byPath = (typed: string): UserFile => {
    const path = posix.normalize(typed);
    const place = path.startsWith("../") ? posix.join(root, path) : path;
    return { path, bytes: scope.need(bytesOf(place)).bytes };
  };
  const byLabel = (text: string): UserFile => {
    const { package: id, name } = parseLabel(text, ROOT_PACKAGE);
    const path = diskPath(scope, id.repository, id.file(name));
    return path === undefined ? { path: text, bytes: undefined } : byPath(path);
  };
  const { root } = contextOf(scope).graph;
  return {
    ...toolContextOf(scope),
    platform,
    files: { root, byPath, byLabel },
    toolchain: async (type, version) => scope.retrying(() => toolchainOf(scope, { type, version, platform })),
  };
}

function toolchainOf(
  scope: GraphScope,
  wanted: { type: string; version: string | undefined; platform: Platform },
): ToolchainHandle {
  const choice = needToolChoice(scope, wanted.type, wanted.version);
  const request = toolRequest(scope, choice, wanted.platform);
  if (!request) {
    throw new RbsError(
      "UNKNOWN_TOOLCHAIN",
      `packages cannot be chosen for \`${choice.name}\`, which is not a managed toolchain`,
      {
        hint: `declare one with ${wanted.type}_toolchain()`,
      },
    );
  }
  const resolve = () => scope.need(resolvedTool(request));
  const { version } = choice.declaration ? atDeclaration(scope, choice.declaration, resolve) : resolve();
  const { store } = contextOf(scope).graph;
  const hostDirectory = async (): Promise<string> =>
    store.trees.path((await scope.get(installedTool({ ...request, platform: scope.context.platform }))).tree);
  return { version, hostDirectory };
}

const hubOf = defineKey({
  name: "hub",
  compute(scope: GraphScope, name: string): Promise<Hub> {
    const declaration = scope.need(declarationOf(name));
    if (declaration?.kind !== "hub")
      throw new RbsError("UNKNOWN_REPOSITORY", `\`@${name}\` is not a hub of external packages`);
    const located = { ...declaration, location: locateSite(scope, declaration.location) };
    const ecosystem = ecosystems.get(declaration.ecosystem) ?? customEcosystem(declaration.ecosystem);
    return ecosystem.resolve(located, ecosystemContext(scope, scope.context.platform));
  },
});

export const hubContents = defineKey({
  name: "hub contents",
  equals: same,
  compute(scope: GraphScope, name: string): HubContents {
    const hub = scope.need(hubOf(name));
    return { packages: hub.packages, files: hub.describe() };
  },
});

export const installedPackage = defineKey({
  name: "installed package",
  id: ({ hub, name, platform }: PackageRequest) => `${hub} ${name} ${platform}`,
  equals: same,
  async compute(scope: GraphScope, { hub, name, platform }: PackageRequest): Promise<FetchedPackage | undefined> {
    const resolver = scope.need(resolverOf(hub))
      ? (wanted: string, version: string) => scope.get(resolutionOf({ hub, name: wanted, version, platform }))
      : undefined;
    const fetched = await (await scope.get(hubOf(hub))).fetch(name, { ...ecosystemContext(scope, platform), resolver });
    if (fetched) await dependOnTree(scope, fetched.tree);
    return fetched;
  },
});
