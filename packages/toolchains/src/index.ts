export { fetchBubblewrap } from "./bubblewrap.js";
export { resolveTool } from "./resolve.js";
export type { PackageSpec, ResolvedTool, ToolContext, ToolRequest } from "./tool.js";
