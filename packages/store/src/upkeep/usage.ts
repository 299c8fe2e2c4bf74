import { randomBytes } from "node:crypto";
import { appendFileSync, existsSync, renameSync, statSync, unlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { readIfPresent, withParent, writeFileAtomic } from "../files.js";
import { LogMap } from "../log-map.js";
import { ownerName } from "../owner.js";
import { noteGrowth } from "./growth.js";
import { ALL_CONTENT, CLAIMS, LEASES, linesOf, markOf, USAGE_LOG, WORK_SUFFIX } from "./records.js";

/** Roughly what an entry takes beyond its bytes: the rest of its last block, and its lines in logs. */
const ENTRY_OVERHEAD_BYTES = 4096;

const unclosed = new Set<Usage>();
const closeAll = (): void => unclosed.forEach((usage) => usage.close());

/** The records only guide the collector, so a cache that is full, read-only or deleted must not fail a command here. */
function quietly(write: () => void): void {
  try {
    write();
  } catch (error) {
    if (systemErrorCode(error) === undefined) throw error;
  }
}

/** What one process has used of a store. Only leases are written at once: the rest waits in memory for `flush`. */
export class Usage {
  readonly #directory: string;
  /** With the time of each one's last use. */
  readonly #recent = new Map<string, number>();
  /** All that this process has used, but for blobs and actions' results, which edits supersede. */
  readonly #standing = new Set<string>();
  readonly #leased = new Set<string>();
  readonly #leasedForWork = new Set<string>();
  #lease: string | undefined;
  #isWorking = false;
  #grown = 0;
  #claimed: { readonly version: string; readonly inode: number } | undefined;

  constructor(directory: string) {
    this.#directory = directory;
  }

  /** Counts as a use of the entry that has this digest in its name, now and with each later claim. */
  note(digest: string): void {
    this.noteOnce(digest);
    this.#standing.add(markOf(digest));
  }

  noteOnce(digest: string): void {
    this.#recent.set(markOf(digest), Date.now());
  }

  noteAdded(bytes: number): void {
    this.#grown += bytes + ENTRY_OVERHEAD_BYTES;
  }

  /** Keeps an entry for as long as this process lives. Call it before looking whether the entry is there. */
  hold(digest: string): void {
    this.note(digest);
    this.#addToLease(this.#leased, markOf(digest), "");
  }

  /** Keeps an entry until the command ends. */
  holdForWork(digest: string): void {
    this.note(digest);
    this.#addToLease(this.#leasedForWork, markOf(digest), WORK_SUFFIX);
  }

  /** Keeps all content until the command ends. A collector that has taken one file from it would take the next too. */
  holdContent(): void {
    if (this.#isWorking) this.#addToLease(this.#leasedForWork, ALL_CONTENT, WORK_SUFFIX);
  }

  /** Keeps what this process holds for as long as another lives. */
  lend(processId: number): void {
    const path = join(this.#directory, LEASES, ownerName(processId, "0".repeat(6)));
    if (this.#leased.size > 0) quietly(() => writeFileAtomic(path, linesOf(this.#leased)));
  }

  /** Keeps all that is added to the store from now until `endWork`. */
  beginWork(): void {
    if (this.#isWorking) return;
    this.#isWorking = true;
    const lease = this.#leasePath();
    quietly(() => {
      withParent(lease, () => appendFileSync(lease + WORK_SUFFIX, `since ${Date.now()}\n`));
      // The cache may have been deleted or full, and later lines then made a lease that lacks the earlier ones.
      const text = linesOf(this.#leased);
      if ((readIfPresent(lease)?.toString("latin1") ?? "") !== text) writeFileAtomic(lease, text);
    });
  }

  endWork(): void {
    if (this.#isWorking || this.#leasedForWork.size > 0) quietly(() => unlinkSync(this.#leasePath() + WORK_SUFFIX));
    this.#isWorking = false;
    this.#leasedForWork.clear();
  }

  /** Records what a workspace's results stand on. `blobs` is read only if `version` differs from the last one's. */
  claim(root: string, version: string, blobs: () => Iterable<string>): void {
    const path = this.#claimPath(root);
    quietly(() => {
      if (!existsSync(this.#directory)) return;
      const present = statSync(path, { throwIfNoEntry: false });
      const isOwn = present !== undefined && present.ino === this.#claimed?.inode;
      if (isOwn && this.#claimed?.version === version) return;
      const marks = new Set(this.#standing);
      for (const digest of blobs()) marks.add(markOf(digest));
      const text = `${JSON.stringify(root)}\n${linesOf(marks)}`;
      // An earlier process may have built other targets, so its claim is left for the collector to read.
      if (present && !isOwn) renameSync(path, `${path}-${randomBytes(3).toString("hex")}`);
      if (!isOwn) this.noteAdded(text.length);
      writeFileAtomic(path, text);
      this.#claimed = { version, inode: statSync(path).ino };
    });
  }

  /** Counts as a use of all that the workspace has claimed. */
  renewClaim(root: string): void {
    const now = new Date();
    quietly(() => utimesSync(this.#claimPath(root), now, now));
  }

  flush(): void {
    const [marks, grown] = [[...this.#recent], this.#grown];
    this.#recent.clear();
    this.#grown = 0;
    if (marks.length + grown === 0 || !existsSync(this.#directory)) return;
    quietly(() => {
      const log = new LogMap<number>(join(this.#directory, USAGE_LOG));
      for (const [mark, time] of marks) log.set(mark, time);
      log.flush();
      noteGrowth(this.#directory, grown + 48 * marks.length);
    });
  }

  /** Flushes, and gives up the leases. This also happens when the process exits. */
  close(): void {
    this.flush();
    this.endWork();
    if (this.#leased.size > 0) quietly(() => unlinkSync(this.#leasePath()));
    this.#leased.clear();
    this.#lease = undefined;
    unclosed.delete(this);
    if (unclosed.size === 0) process.off("exit", closeAll);
  }

  #addToLease(marks: Set<string>, mark: string, suffix: string): void {
    if (marks.size === marks.add(mark).size) return;
    const path = this.#leasePath() + suffix;
    quietly(() => withParent(path, () => appendFileSync(path, `${mark}\n`)));
  }

  #leasePath(): string {
    if (this.#lease !== undefined) return this.#lease;
    if (unclosed.size === 0) process.on("exit", closeAll);
    unclosed.add(this);
    return (this.#lease = join(this.#directory, LEASES, ownerName()));
  }

  #claimPath(root: string): string {
    return join(this.#directory, CLAIMS, sha256(root));
  }
}
