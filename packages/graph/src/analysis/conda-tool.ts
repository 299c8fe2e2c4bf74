import { defineKey } from "@rbs/engine";
import type { GraphScope, ToolRequest } from "../host.js";
import { same } from "../values/same.js";
import { chooseTool } from "./tool-choice.js";
import { needTool, Tool, toolchainsFolder } from "./tools.js";

type CondaRequest = Omit<ToolRequest, "source"> & { readonly package: string };

/** A conda-forge package that a rule names. A toolchain of the workspace with that name or type takes its place. */
export function needCondaTool(scope: GraphScope, request: CondaRequest): Tool {
  const declared = chooseTool(scope, request.package);
  return declared?.declaration ? needTool(scope, declared, request.platform) : scope.need(condaToolOf(request));
}

const condaToolOf = defineKey({
  name: "conda tool",
  id: ({ package: name, version, platform, pluginOf }: CondaRequest) =>
    JSON.stringify([name, version, platform, pluginOf]),
  equals: same,
  async compute(scope: GraphScope, request: CondaRequest): Promise<Tool> {
    const { version, tree, directory } = await scope.get(scope.context.tool({ ...request, source: "conda" }));
    const content = { kind: "tree", tree, subpath: "" } as const;
    const path = `${toolchainsFolder(scope, request.platform)}/${directory}`;
    await scope.context.link(condaToolOf(request), path, content);
    const choice = { name: request.package, type: request.package, declaration: undefined, version: request.version };
    return new Tool(choice, { version, content, path, executable: undefined, links: [] });
  },
});
