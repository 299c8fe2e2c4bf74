export type * from "./api.js";
export declare function openSearch(options: import("./api.js").SearchOptions): import("./api.js").FolderSearch;
