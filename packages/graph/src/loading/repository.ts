import { posix } from "node:path";
import { RbsError } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import type { DownloadDeclaration, GraphScope, OwnBuildFile } from "../host.js";
import { parseLabel, ROOT_PACKAGE } from "../label.js";
import { same } from "../values/same.js";
import { locateSite } from "./blame.js";
import type { Declaration } from "./declarations.js";
import { buildFileIn } from "./file-names.js";
import { builtInRepositoriesOf } from "./library.js";
import { repositoryForLoad, unknownRepository } from "./repository-names.js";
import { withoutSecrets } from "./secrets.js";
import { readText } from "./sources.js";
import { declarationOf, workspaceDeclarations } from "./workspace-file.js";

/** A folder on disk, files in memory, or the second laid over the first. */
export interface Repository {
  readonly root?: string | undefined;
  readonly files?: ReadonlyMap<string, string> | undefined;
  /** In a hub: the folders that also show a package's files, each with the name to request it by. */
  readonly mounts?: ReadonlyMap<string, string> | undefined;
}

export const repositoryOf = defineKey({
  name: "repository",
  equals: same,
  compute(scope: GraphScope, name: string): Repository {
    const files = builtInRepositoriesOf(scope.context).get(name);
    if (files) return { files };
    const declaration = scope.need(declarationOf(name));
    if (!declaration) throw unknownRepository(scope, name, scope.need(workspaceDeclarations(undefined)));
    return atDeclaration(scope, declaration, () => expand(scope, declaration));
  },
});

/** Runs `work`, and places any error of the user's that has no place at the declaration. */
export function atDeclaration<Result>(
  scope: GraphScope,
  declaration: Pick<Declaration, "location">,
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    if (error.location) throw withoutSecrets(error);
    throw withoutSecrets(error.with({ location: locateSite(scope, declaration.location) }));
  }
}

function expand(scope: GraphScope, declaration: Declaration): Repository {
  const name = JSON.stringify(declaration.name);
  const toolTarget = `load("@rbs//core/private/tool.rbs", "declared_tool")\n\ndeclared_tool(name = ${name})\n`;
  switch (declaration.kind) {
    case "hub": {
      const { files, mounts } = scope.need(scope.context.hub(declaration.name));
      return { files, mounts };
    }
    case "managed_tool":
    case "tool_binary":
      return { files: new Map([["BUILD.rbs", toolTarget]]) };
    case "http_file": {
      const { root, file } = scope.need(scope.context.download(declaration));
      const inFolder = JSON.stringify(`:${file?.slice("file/".length)}`);
      const main = declaration.executable ? toolTarget : `alias(name = ${name}, actual = "//file")\n`;
      const group = inFolder === '":file"' ? "" : `filegroup(name = "file", srcs = [${inFolder}])\n`;
      return {
        root,
        files: new Map([
          ["BUILD.rbs", main],
          ["file/BUILD.rbs", group],
        ]),
      };
    }
    case "http_archive":
      return expandArchive(scope, declaration);
    case "local_repository": {
      const root = posix.normalize(declaration.path).replace(/^\.$|(?<=.)\/$/, "");
      const place = root.startsWith("..") ? scope.context.realPath(root) : root;
      const text = ownBuildFile(scope, declaration);
      if (scope.need(scope.context.listing(place)))
        return { root: place, files: text === undefined ? undefined : new Map([["BUILD.rbs", text]]) };
      throw new RbsError("NO_SUCH_FOLDER", `\`${declaration.path}\` is not a folder`, {
        hint: "a relative `path` starts from the workspace root",
      });
    }
    case "alias":
      throw new RbsError(
        "UNKNOWN_REPOSITORY",
        `\`@${declaration.name}\` stands for \`@${declaration.actual}\`, which is not declared`,
      );
  }
}

function ownBuildFile(scope: GraphScope, { buildFile, buildFileContent }: OwnBuildFile): string | undefined {
  if (buildFile === undefined) return buildFileContent;
  const { package: id, name } = parseLabel(buildFile, ROOT_PACKAGE);
  const text = readText(scope, repositoryForLoad(scope, id.repository, undefined), id.file(name));
  if (text === undefined) throw new RbsError("NO_SUCH_FILE", `the \`build_file\` \`${buildFile}\` does not exist`);
  return text;
}

function expandArchive(scope: GraphScope, declaration: DownloadDeclaration): Repository {
  const { root } = scope.need(scope.context.download(declaration));
  let text = ownBuildFile(scope, declaration);
  const listing = scope.need(scope.context.listing(root));
  if (text === undefined && buildFileIn(listing)) return { root };
  // A file with the repository's own name, as in many a tool's archive, is then what `@name` means.
  const isTaken = listing?.some(({ name }) => name === declaration.name);
  text ??= isTaken
    ? ""
    : `filegroup(name = ${JSON.stringify(declaration.name)}, srcs = glob(["**"], exclude = ["BUILD.rbs"]))\n`;
  return { root, files: new Map([["BUILD.rbs", text]]) };
}
