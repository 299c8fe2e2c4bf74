import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import {
  allToolChoices,
  configurationOf,
  customToolPath,
  type Declaration,
  downloadBehind,
  type GraphScope,
  toolchainsFolder,
  type ToolChoice,
  toolRequest,
  workspaceDeclarations,
} from "@rbs/graph/internal";
import type { Platform } from "@rbs/base";
import type { Request, ToolchainState, WorkspaceFacts } from "../api.js";
import { attempt, outcomeOf } from "../attempts.js";
import { contextOf } from "../context.js";
import type { WorkspaceHost } from "../host.js";
import { knownDigest, versionOf } from "../keys/downloads.js";
import { toolIfPinned } from "../keys/tools.js";

/** Fetches nothing, unless the workspace file loads from a download. */
export async function describe(host: WorkspaceHost, request: Request, expires: boolean): Promise<WorkspaceFacts> {
  const { root, store } = host.graph;
  const read = (scope: GraphScope) => {
    const { name, repositories } = scope.need(workspaceDeclarations(undefined));
    const { platform } = configurationOf(scope, request.configuration ?? {}).values;
    return {
      name: name || basename(root),
      platform,
      toolchains: allToolChoices(scope).flatMap((choice) => {
        const state = stateOf(scope, choice, platform);
        return choice.declaration || state.state !== "not fetched" ? [state] : [];
      }),
      repositories: [...repositories.values()].filter(isListed).map((declaration) => ({
        name: declaration.name,
        kind: declaration.kind === "hub" ? `${declaration.ecosystem} packages` : declaration.kind,
      })),
    };
  };
  const { value, errors } = await attempt(host, read, { expires });
  const unknown = { name: basename(root), platform: host.platform, toolchains: [], repositories: [] };
  return { ...(await outcomeOf(host, errors)), root, cacheDirectory: dirname(store.directory), ...(value ?? unknown) };
}

/** A hub's parts are the rules' own bookkeeping, except those whose name stands for a package. */
function isListed(declaration: Declaration): boolean {
  if (declaration.kind !== "hub") return declaration.kind !== "alias";
  return !declaration.attributes.part_of || Boolean(declaration.attributes.stands_for);
}

function stateOf(scope: GraphScope, choice: ToolChoice, platform: Platform): ToolchainState {
  const { name, type } = choice;
  const { version, path } = pinOf(scope, choice, platform);
  if (path !== undefined && existsSync(contextOf(scope).graph.absolute(path)))
    return { name, type, version, state: "installed", path };
  return { name, type, version, state: path === undefined ? "not fetched" : "pinned" };
}

/** `path` is known once the tool is pinned. */
function pinOf(
  scope: GraphScope,
  choice: ToolChoice,
  platform: Platform,
): { version: string; path?: string | undefined } {
  const request = toolRequest(scope, choice, platform);
  if (request) {
    const tool = toolIfPinned(scope, request);
    const top = toolchainsFolder(scope, platform);
    return tool ? { version: tool.version, path: `${top}/${tool.directory}` } : { version: choice.version };
  }
  const declaration = choice.declaration!;
  const download = downloadBehind(scope, declaration);
  if (!download) return { version: "" };
  const version = versionOf(download);
  return { version, path: knownDigest(scope, download) && customToolPath(declaration.name, version) };
}
