export type * from "./api.js";
export { openWorkspace } from "./workspace.js";
