/** For the other packages of RBS. Any release may change it. */
export { machinePins } from "./machine-pins.js";
export { pinnedTool } from "./resolve.js";
export { channelAddress } from "./conda/channel.js";
export { nearestHint } from "./conda/unavailable.js";
export { neighbours } from "./vendor/versions.js";
