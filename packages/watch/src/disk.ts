import { RbsError } from "@rbs/base";
import { Coverage } from "./coverage.js";
import { EventQueue, SELF } from "./event-queue.js";
import {
  factsHold,
  factsOf,
  hasOtherNames,
  isFresh,
  isLink,
  linkTarget,
  look,
  lookWithoutFollowing,
  type PathState,
  type Sight,
  stateOf,
} from "./facts.js";
import { confirmListing, type DirectoryEntry, readListing, readNames } from "./listing.js";
import { absolutePath, type PathNode, PathTree } from "./path-tree.js";
import { encodeSnapshot } from "./snapshot.js";
import { Sweep } from "./sweep.js";

export interface DiskOptions {
  readonly root: string;
  /** False to compare everything by `stat` on each call, as is always done off Linux. */
  readonly watch: boolean;
  /** Absolute. It is made when needed, but never when `root` is gone. */
  readonly cookieDirectory: string;
  /** Lowers the budget, which is half of the user's limit. */
  readonly maxWatches?: number | undefined;
  readonly onNotice?: ((message: string) => void) | undefined;
}

export interface DiskChanges {
  readonly paths: string[];
  readonly listings: string[];
}

/** Past this many new names, a sweep stands in for asking whether each is a hard link to a remembered file. */
const MAX_NEW_NAMES = 4096;

/**
 * Remembers what was seen on disk and tells what has changed since. Paths are relative to the root, with `/` between
 * their parts and "" for the root itself, or absolute for places outside it.
 */
export class Disk {
  readonly #root: string;
  readonly #tree = new PathTree();
  readonly #queue: EventQueue | undefined;
  readonly #coverage: Coverage;
  /** To be compared on the next call: those that events have named, and those that no event or sweep would. */
  #suspectPaths = new Set<PathNode>();
  #suspectListings = new Set<PathNode>();
  /** Plain files and listings with no watch, once they have been found unchanged. */
  readonly #sweptPaths: Sweep;
  readonly #sweptListings: Sweep;
  /** Named by an event, so possibly another folder than the one that is watched. */
  readonly #suspectFolders = new Set<PathNode>();
  readonly #newNames = new Set<string>();
  readonly #listeners = new Set<() => void>();
  readonly #racy = new Set<PathNode>();
  /** Found changed, and not yet reported. */
  readonly #changedPaths = new Set<PathNode>();
  readonly #changedListings = new Set<PathNode>();
  /** A new hard link gives no event for the file's old name, nor does a write through it. */
  #sawNewHardLink = false;
  #lastCall: Promise<unknown> = Promise.resolve();

  constructor(options: DiskOptions) {
    this.#root = options.root;
    this.#sweptPaths = new Sweep(options.root);
    this.#sweptListings = new Sweep(options.root);
    const watching = options.watch && process.platform === "linux";
    this.#queue = watching ? new EventQueue(options.root, options.cookieDirectory) : undefined;
    this.#coverage = new Coverage({
      root: options.root,
      tree: this.#tree,
      queue: this.#queue,
      maxWatches: options.maxWatches,
      onEvent: (folder, type, name) => this.#onEvent(folder, type, name),
      onUncovered: (node) => this.#suspect(node),
      onNotice: options.onNotice,
    });
  }

  /**
   * What is at the path, following links. Call it before reading a file's bytes. If the system refuses to say, that
   * is remembered too, and an RbsError is thrown.
   */
  stat(path: string): PathState {
    const node = this.#tree.obtain(path);
    this.#coverage.ensure(node.parent, true);
    const now = Date.now();
    const absolute = absolutePath(this.#root, path);
    const entry = lookWithoutFollowing(absolute);
    const sight = isLink(entry) ? look(absolute) : entry;
    if (node.facts === undefined || !factsHold(node.facts, sight)) {
      if (node.facts !== undefined) this.#changedPaths.add(node);
      node.facts = factsOf(sight);
      if (typeof node.facts === "object" && isFresh(node.facts, now)) this.#racy.add(node);
      else this.#racy.delete(node);
    }
    if (this.#needsPolling(node, entry)) this.#suspectPaths.add(node);
    if (node.facts === "unreadable") throw unreadable(path);
    return stateOf(node.facts);
  }

  /** A folder's entries, sorted by name, or undefined if it is no folder. Throws an RbsError if it cannot be read. */
  list(path: string): readonly DirectoryEntry[] | undefined {
    const node = this.#tree.obtain(path);
    this.#coverage.ensure(node, true);
    const { listing, entries } = readListing(absolutePath(this.#root, path));
    if (node.listing !== undefined && node.listing.text !== listing.text) this.#changedListings.add(node);
    node.listing = listing;
    if (listing.hasLinks || node.cover === "blind") this.#suspectListings.add(node);
    if (entries === "unreadable") throw unreadable(path);
    return entries === "missing" ? undefined : entries;
  }

  /**
   * Remembers what the caller has just put at the path, not following links, so that only other people's changes are
   * reported. The caller has set a file's mtime a few seconds back, so any later write alters its stamp.
   */
  wrote(path: string): void {
    const node = this.#tree.obtain(path);
    this.#coverage.ensure(node.parent, false);
    const absolute = absolutePath(this.#root, path);
    const entry = lookWithoutFollowing(absolute);
    this.#forgetState(node);
    node.written = isLink(entry) ? linkTarget(absolute) : "";
    if (node.written === "") node.facts = factsOf(entry);
    if (this.#needsPolling(node, entry)) this.#suspectPaths.add(node);
  }

  /** As `wrote` for a folder, whose listing is also reported when a name comes or goes. Gives the names. */
  wroteFolder(path: string): string[] {
    this.wrote(path);
    const node = this.#tree.obtain(path);
    this.#coverage.ensure(node, false);
    this.#forgetListing(node);
    const { listing, names } = readNames(absolutePath(this.#root, path));
    node.listing = listing;
    if (node.cover === "blind") this.#suspectListings.add(node);
    return names;
  }

  /** Drops the path's state and its listing. Paths below it stay. */
  forget(path: string): void {
    const node = this.#tree.find(path);
    if (node === undefined) return;
    this.#forgetState(node);
    this.#forgetListing(node);
    this.#prune(node);
  }

  /**
   * Every remembered path whose state or bytes may differ from what was seen, and every remembered listing that
   * differs, counting all writes that finished before the call. They are forgotten until looked at again. Concurrent
   * calls are answered in order, and each change goes to one of them.
   */
  changes(): Promise<DiskChanges> {
    const call = this.#lastCall.then(async () => {
      const started = Date.now();
      const [paths, listings] = await Promise.all([this.#sweptPaths.differing(), this.#sweptListings.differing()]);
      for (const node of paths) this.#suspectPaths.add(node);
      for (const node of listings) this.#suspectListings.add(node);
      const complete = (await this.#queue?.drain()) ?? true;
      this.#findChanges(complete);
      this.#settleRacy(started);
      return this.#takeChanges();
    });
    this.#lastCall = call.then(nothing, nothing);
    return call;
  }

  /** Calls `listener` at each event in a watched folder, after which `changes` may have news. Gives the way to stop. */
  onActivity(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Whether the file was seen so soon after a write that a second one could leave the same `stat`. */
  isRacy(path: string): boolean {
    const node = this.#tree.find(path);
    return node !== undefined && this.#racy.has(node);
  }

  /** Text that is equal only while a remembered file is unchanged. Undefined if it is unknown or racy. */
  signature(path: string): string | undefined {
    const facts = this.#tree.find(path)?.facts;
    if (typeof facts !== "object" || this.isRacy(path)) return undefined;
    return `${facts.ino}:${facts.mode}:${facts.size}:${facts.mtimeMs}:${facts.ctimeMs}`;
  }

  /** A flat record of everything remembered, for `snapshotHolds`. */
  snapshot(): Uint8Array {
    const doubtful = this.#racy.size + this.#changedPaths.size + this.#changedListings.size > 0;
    return doubtful ? new Uint8Array() : encodeSnapshot(this.#root, this.#tree.nodes());
  }

  /** Ends the watches. Later calls still answer rightly, by sweeping. */
  close(): void {
    this.#queue?.close();
    this.#coverage.close();
  }

  #onEvent(folder: PathNode, type: string, name: string): void {
    for (const listener of this.#listeners) listener();
    if (name === SELF) return this.#coverage.markStale(folder);
    const path = folder.path === "" ? name : `${folder.path}/${name}`;
    const node = this.#tree.find(path);
    if (node?.cover !== undefined) this.#suspectFolders.add(node);
    if (node !== undefined) this.#suspectPaths.add(node);
    if (type !== "rename") return;
    if (folder.listing !== undefined) this.#suspectListings.add(folder);
    if (node?.facts === undefined && this.#newNames.size < MAX_NEW_NAMES) this.#newNames.add(path);
  }

  #suspect(node: PathNode): void {
    if (node.facts !== undefined || node.written !== undefined) this.#suspectPaths.add(node);
    if (node.listing !== undefined) this.#suspectListings.add(node);
  }

  #needsPolling(node: PathNode, entry: Sight): boolean {
    return !this.#coverage.hears(node) || hasOtherNames(entry) || (node.facts !== undefined && isLink(entry));
  }

  #findChanges(complete: boolean): void {
    if (!complete) this.#coverage.markStale(this.#tree.root);
    this.#coverage.verify(this.#tree.root);
    for (const folder of this.#suspectFolders) this.#coverage.verify(folder);
    this.#suspectFolders.clear();
    this.#coverage.renew();

    this.#sawNewHardLink = this.#newNames.size === MAX_NEW_NAMES;
    for (const path of this.#newNames) {
      if (this.#sawNewHardLink) break;
      if (this.#tree.find(path)?.written !== undefined) continue;
      this.#sawNewHardLink = hasOtherNames(lookWithoutFollowing(absolutePath(this.#root, path)));
    }
    this.#newNames.clear();

    const paths = this.#suspectPaths;
    this.#suspectPaths = new Set();
    for (const node of paths) this.#comparePath(node);
    if (this.#sawNewHardLink) {
      for (const node of this.#tree.nodes()) if (!paths.has(node)) this.#comparePath(node);
    }

    const listings = this.#suspectListings;
    this.#suspectListings = new Set();
    for (const node of listings) this.#compareListing(node);
  }

  #comparePath(node: PathNode): void {
    const { facts, written } = node;
    this.#sweptPaths.delete(node);
    if (facts === undefined && written === undefined) return;
    const absolute = absolutePath(this.#root, node.path);
    const entry = lookWithoutFollowing(absolute);
    const link = isLink(entry);
    const same =
      !this.#racy.has(node) &&
      (written === undefined || written === (link ? linkTarget(absolute) : "")) &&
      (facts === undefined || factsHold(facts, link ? look(absolute) : entry));
    if (!same) {
      this.#changedPaths.add(node);
      this.#sawNewHardLink ||= hasOtherNames(entry);
    } else if (this.#needsPolling(node, entry)) {
      if (typeof facts === "object" && !link) this.#sweptPaths.add(node, facts);
      else this.#suspectPaths.add(node);
    }
  }

  #compareListing(node: PathNode): void {
    this.#sweptListings.delete(node);
    if (node.listing === undefined) return;
    const current = confirmListing(absolutePath(this.#root, node.path), node.listing);
    if (current === undefined) {
      this.#changedListings.add(node);
      return;
    }
    node.listing = current;
    if (!current.hasLinks && node.cover !== "blind") return;
    if (current.stamp) this.#sweptListings.add(node, current.stamp);
    else this.#suspectListings.add(node);
  }

  /** A racy file whose clock tick has passed with no event was not written again, so its stamp can be trusted. */
  #settleRacy(drainedAt: number): void {
    for (const node of this.#racy) {
      if (typeof node.facts === "object" && !isFresh(node.facts, drainedAt)) this.#racy.delete(node);
    }
  }

  #takeChanges(): DiskChanges {
    const paths = [...this.#changedPaths];
    const listings = [...this.#changedListings];
    for (const node of paths) this.#forgetState(node);
    for (const node of listings) this.#forgetListing(node);
    for (const node of [...paths, ...listings]) this.#prune(node);
    return { paths: paths.map((node) => node.path).sort(), listings: listings.map((node) => node.path).sort() };
  }

  #forgetState(node: PathNode): void {
    node.facts = undefined;
    node.written = undefined;
    this.#sweptPaths.delete(node);
    this.#racy.delete(node);
    this.#changedPaths.delete(node);
  }

  #forgetListing(node: PathNode): void {
    node.listing = undefined;
    this.#sweptListings.delete(node);
    this.#changedListings.delete(node);
  }

  #prune(node: PathNode): void {
    this.#tree.prune(node, (removed) => this.#coverage.release(removed));
  }
}

function nothing(): void {}

function unreadable(path: string): RbsError {
  return new RbsError("UNREADABLE_PATH", `\`${path || "."}\` cannot be read`, {
    hint: "check its permissions, and those of the folders above it",
  });
}
