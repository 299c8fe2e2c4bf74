import { defineKey } from "@rbs/engine";
import { type FetchedTool, type GraphScope, same, type ToolRequest } from "@rbs/graph/internal";
import { type ResolvedTool, resolveTool, type ToolContext } from "@rbs/toolchains";
import { pinnedTool } from "@rbs/toolchains/internal";
import { contextOf } from "../context.js";
import { pinsOf } from "./lock-file.js";
import { dependOnTree } from "./trees.js";

const idOf = ({ source, version, package: name, pluginOf, platform }: ToolRequest): string =>
  JSON.stringify([source, version, name, pluginOf, platform]);

export function toolContextOf(scope: GraphScope): ToolContext {
  const { graph, command } = contextOf(scope);
  return { ...command.fetchContextFor(scope.key), store: graph.store, root: graph.root, pins: pinsOf(scope) };
}

export function toolIfPinned(scope: GraphScope, { source, ...request }: ToolRequest): ResolvedTool | undefined {
  return pinnedTool({ type: source, ...request }, pinsOf(scope));
}

/** Pins a tool's version without fetching the tool. */
export const resolvedTool = defineKey({
  name: "resolved tool",
  id: idOf,
  equals: (a: ResolvedTool, b: ResolvedTool) => a.tree === b.tree && a.version === b.version,
  compute: (scope: GraphScope, { source, ...request }: ToolRequest): Promise<ResolvedTool> =>
    resolveTool({ type: source, ...request }, toolContextOf(scope)),
});

export const installedTool = defineKey({
  name: "installed tool",
  id: idOf,
  equals: same,
  async compute(scope: GraphScope, request: ToolRequest): Promise<FetchedTool> {
    const tool = await scope.get(resolvedTool(request));
    await tool.install(toolContextOf(scope));
    const { version, tree, directory, links } = tool;
    await dependOnTree(scope, tree);
    return { version, tree, directory, links };
  },
});
