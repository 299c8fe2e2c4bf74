export type * from "./api.js";
export type * from "./editor/api.js";
export * from "./commands/reference.js";
export { openWorkspace } from "./workspace.js";
