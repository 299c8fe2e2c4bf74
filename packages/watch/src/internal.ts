/** For the other packages of RBS. Any release may change it. */
export { watchBudget } from "./coverage.js";
export { isSharedFileSystem } from "./devices.js";
export { listDirectory } from "./listing.js";
