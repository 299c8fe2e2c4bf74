export { Disk, type DiskChanges, type DiskOptions } from "./disk.js";
export type { PathState } from "./facts.js";
export { type DirectoryEntry, listDirectory } from "./listing.js";
export { snapshotHolds } from "./snapshot.js";
