export { type Blobs, StaleContentError } from "./blobs.js";
export { hashFile, removeTree, writeFileAtomic } from "./files.js";
export { acquireLock } from "./lock.js";
export { LogMap } from "./log-map.js";
export { type Json, openPins, type Pins } from "./pins.js";
export { defaultCacheDirectory, Store } from "./store.js";
export type { Trees } from "./trees.js";
