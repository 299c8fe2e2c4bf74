export type * from "./api.js";
export { openSearch } from "./folder-search.js";
