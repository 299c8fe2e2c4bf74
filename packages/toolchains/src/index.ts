export { fetchBubblewrap } from "./bubblewrap.js";
export { pinnedTool, resolveTool } from "./resolve.js";
export type { ResolvedTool, ToolContext, ToolRequest } from "./tool.js";
