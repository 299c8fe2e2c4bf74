export { Disk, type DiskChanges, type DiskOptions } from "./disk.js";
export type { PathState } from "./facts.js";
export type { DirectoryEntry } from "./listing.js";
export { snapshotHolds } from "./snapshot.js";
export { LiveTree } from "./tree/live-tree.js";
export type { FolderRules, RulesRequest, Sighting, TreeChange, TreeFile } from "./tree/nodes.js";
export type { TreeObserver, TreeOptions } from "./tree/reconciler.js";
