export { fetchBubblewrap } from "./bubblewrap.js";
export { machinePins } from "./machine-pins.js";
export { pinnedTool, resolveTool } from "./resolve.js";
export type { PackageSpec, ResolvedTool, ToolContext, ToolRequest } from "./tool.js";
export { channelAddress } from "./conda/channel.js";
export { nearestHint } from "./conda/unavailable.js";
export { neighbours } from "./vendor/versions.js";
