import { setImmediate as nextTurn } from "node:timers/promises";
import { lookWithoutFollowing, sameStamp } from "../facts.js";
import { type FolderRules, type Sighting, type TreeEntry, TreeFile, TreeFolder } from "./nodes.js";
import { Pacer } from "./pacer.js";
import { Reconciler, type TreeObserver, type TreeOptions } from "./reconciler.js";

/**
 * Every file below a folder that the rules admit, kept up to date. Links are neither listed nor followed. Nothing is
 * read or watched before the first `sync`.
 */
export class LiveTree<Note, Rules extends FolderRules = FolderRules> {
  readonly #disk: Reconciler<Note, Rules>;
  #files: TreeFile<Note>[] = [];
  #listedShape = 0;
  #isStarted = false;
  #distrusts = false;
  #hastens = false;
  #isProvisional = false;
  #running: Promise<unknown> = Promise.resolve();
  #next: Promise<void> | undefined;

  constructor(options: TreeOptions<Rules>) {
    this.#disk = new Reconciler(options);
  }

  get isStarted(): boolean {
    return this.#isStarted;
  }

  /** The files have been listed by `current`, and the next `sync` will watch their folders. */
  get isProvisional(): boolean {
    return this.#isProvisional;
  }

  /** As of the last `sync`, by name within each folder. It is another array whenever a file has come or gone. */
  get files(): readonly TreeFile<Note>[] {
    return this.#files;
  }

  /** Rises whenever some file may be without a note. */
  get edits(): number {
    return this.#disk.edits;
  }

  /** Why some folders are scanned in place of being watched. */
  get shortfall(): string | undefined {
    return this.#disk.watches.shortfall;
  }

  /** Whether `sync` may find something although no further event comes. */
  get needsPolling(): boolean {
    return this.#disk.root.isMarked || this.#disk.linked.size > 0;
  }

  /** Takes in all writes that finished before the call. With `distrust`, everything is compared with the disk. */
  sync({ distrust = false } = {}): Promise<void> {
    this.#distrusts ||= distrust;
    this.#hastens = false;
    if (this.#next) return this.#next;
    const isFirst = !this.#isStarted;
    this.#isStarted = true;
    this.#next = this.#running.then(() => this.#run(isFirst));
    this.#running = this.#next.catch(() => {});
    return this.#next;
  }

  /** `sync`, and then `files`. The very first call gives them in parts, as they are found, and watches nothing. */
  async *current(): AsyncGenerator<readonly TreeFile<Note>[]> {
    if (this.#isStarted) {
      await this.sync();
      yield this.#files;
      return;
    }
    const growing = this.#files;
    const synced = this.sync().then(() => true);
    synced.catch(() => {});
    this.#hastens = this.#isProvisional = true;
    for (let given = 0, isDone = false; !isDone || given < growing.length; ) {
      isDone = await Promise.race([synced, nextTurn(false)]);
      const part = growing.slice(given);
      given += part.length;
      yield part;
    }
  }

  /** Call it before reading a file's bytes for a note. Undefined if the file has gone. */
  see(file: TreeFile<Note>): Sighting | undefined {
    return (file.seen ??= this.#disk.look(file));
  }

  async seeAll(): Promise<void> {
    const pacer = new Pacer();
    for (const file of this.#files) {
      if (file.seen) continue;
      if (pacer.isDue) await pacer.pause();
      this.see(file);
    }
  }

  /** Tells the one observer of each change that a `sync` finds. It is complete once `seeAll` has been awaited. */
  observe(observer: TreeObserver | undefined): void {
    this.#disk.observer = observer;
  }

  /** Looks for changes that gave no event, without holding up `sync`, which then takes them in. */
  async audit(): Promise<void> {
    const pacer = new Pacer();
    const disk = this.#disk;
    const check = async (folder: TreeFolder<Note, Rules>): Promise<void> => {
      for (const entry of folder.entries) {
        if (pacer.isDue) await pacer.pause();
        if (disk.isClosed) return;
        if (this.#differs(entry)) folder.touch(entry.name);
        else if (entry instanceof TreeFolder) await check(entry);
      }
    };
    await check(disk.root);
  }

  close(): void {
    this.#disk.isClosed = true;
    this.#disk.watches.close();
  }

  #differs(entry: TreeEntry<Note, Rules>): boolean {
    if (!entry.seen) return false;
    const sight = lookWithoutFollowing(this.#disk.absolute(entry));
    if (typeof sight === "string") return true;
    return entry instanceof TreeFile ? !sameStamp(entry.seen, sight) : entry.seen.ino !== sight.ino;
  }

  async #run(isFirst: boolean): Promise<void> {
    const disk = this.#disk;
    const distrust = this.#distrusts;
    this.#next = undefined;
    this.#distrusts = false;
    if (disk.isClosed) return;
    disk.onFile = isFirst ? (file) => this.#files.push(file) : undefined;
    disk.isHasty = this.#hastens;
    await disk.run(distrust);
    this.#isProvisional = disk.isHasty;
    if (!isFirst && this.#listedShape !== disk.shape) {
      const files: TreeFile<Note>[] = [];
      disk.root.walk((entry) => entry instanceof TreeFile && files.push(entry));
      this.#files = files;
    }
    this.#listedShape = disk.shape;
  }
}
