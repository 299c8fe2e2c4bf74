import { type Platform, RbsError, type TreeContent } from "@rbs/base";
import { Dict, str, truth, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import { jsonModule } from "../folder/folder-modules.js";
import { PackageFolder } from "../folder/package-folder.js";
import type { GraphScope, Host, Resolution, ResolverRequest } from "../host.js";
import { joinPath, pathProblem } from "../label.js";
import { locateSite } from "../loading/blame.js";
import { evaluate } from "../loading/evaluation.js";
import { type Resolver, resolverOf } from "../loading/resolver.js";
import { withoutSecrets } from "../loading/secrets.js";
import { findInTree } from "../steps/layout.js";
import { struct, toTexts, wrongType } from "../values/convert.js";
import { same } from "../values/same.js";
import { platformValue } from "./context-value.js";
import { EXTERNAL_FOLDER } from "./externals.js";

/** Runs a hub's resolver for one package, and makes a shared tree of what it left in `cache_dir`. */
export const resolutionOf = defineKey({
  name: "resolution",
  id: ({ hub, name, version, platform }: ResolverRequest) => JSON.stringify([hub, name, version, platform]),
  equals: same,
  async compute(scope: GraphScope, request: ResolverRequest): Promise<Resolution> {
    const host = scope.context;
    const resolver = scope.need(resolverOf(request.hub));
    if (!resolver) throw new Error(`@${request.hub} has no resolver`);
    try {
      const { folder, dependencies } = await scope.retrying(() => run(scope, resolver, request));
      const content = await host.mergeTrees(scope, folder.entries());
      const isPackageFile = (path: string): boolean => resolver.fileExtensions.some((ending) => path.endsWith(ending));
      const files = resolver.fileExtensions.length === 0 ? [] : filesIn(host, content, "").filter(isPackageFile);
      return {
        folder: { tree: content.tree, path: folder.path, files },
        libraries: librariesIn(host, resolver, content),
        downloads: [...folder.downloads]
          .filter(([path]) => resolver.fileExtensions.length === 0 || isPackageFile(path))
          .map(([path, sha256]) => ({ path, sha256 })),
        dependencies,
      };
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      const message = `in resolver \`${resolver.name}\`, for ${request.name} ${request.version}: ${error.message}`;
      const location = error.location ?? (await scope.retrying(() => locateSite(scope, resolver.location)));
      throw withoutSecrets(new RbsError(error.code, message, { ...error.toJSON(), location }));
    }
  },
});

function run(scope: GraphScope, resolver: Resolver, request: ResolverRequest) {
  const folder = new PackageFolder(scope, folderFor(resolver, request, scope.context.platform));
  const context = struct(
    { ...folder.modules(), json: jsonModule(), platform: platformValue(request.platform, []) },
    "context",
  );
  const result = evaluate({ scope }, (thread) =>
    thread.call(resolver.implementation, [request.name, request.version, folder.path, context]),
  );
  return { folder, dependencies: readResult(result) };
}

function folderFor({ cacheStructure }: Resolver, { name, version, platform }: ResolverRequest, own: Platform): string {
  const path = cacheStructure.replace(/\{(package|version)\}/g, (_, field) => (field === "package" ? name : version));
  const problem = pathProblem(path);
  if (problem) throw new RbsError("INVALID_PATH", `\`${path}\` cannot be a package's folder: ${problem}`);
  return `${EXTERNAL_FOLDER}/${path}${platform === own ? "" : `-${platform}`}`;
}

function readResult(result: Value): string[] {
  if (!(result instanceof Dict) || result.get("success") === undefined) {
    const hint = 'return {"success": True}, or {"success": False, "error": "why"}';
    throw result instanceof Dict
      ? new RbsError("INVALID_RESULT", "the result has no `success`", { hint })
      : wrongType("the result", "a dict", result).with({ hint });
  }
  if (truth(result.get("success")!)) return toTexts(result.get("deps"), "`deps` of the result");
  const reason = result.get("error") ?? null;
  throw reason === null
    ? new RbsError("RESOLVER_FAILED", "it reported that it could not fetch the package", {
        hint: 'check the name and version; the resolver can say why with {"success": False, "error": "why"}',
      })
    : new RbsError("RESOLVER_FAILED", str(reason));
}

function filesIn(host: Host, tree: TreeContent, folder: string): string[] {
  return host.listTree(tree).flatMap(({ path, content }) => {
    if (content.kind === "tree") return filesIn(host, content, joinPath(folder, path));
    return content.kind === "file" ? joinPath(folder, path) : [];
  });
}

function librariesIn(host: Host, { libraryDirs }: Resolver, top: TreeContent): TreeContent[] {
  if (libraryDirs.length === 0) return [top];
  const found = libraryDirs.map((path) => findInTree(host, top, path)).filter((content) => content?.kind === "tree");
  if (found.length > 0) return found;
  const held = host.namesInTree(top);
  throw new RbsError("NO_LIBRARY", `it made none of its \`library_dirs\`: ${libraryDirs.join(", ")}`, {
    hint: held.length === 0 ? "it left `cache_dir` empty" : `\`cache_dir\` holds ${held.slice(0, 12).join(", ")}`,
  });
}
