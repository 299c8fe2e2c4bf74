import { type Dirent, readdirSync } from "node:fs";
import { compareText } from "@rbs/base/internal";
import { SELF } from "../event-queue.js";
import { hasOtherNames, isDirectory, look, lookWithoutFollowing, sameStamp } from "../facts.js";
import { FolderWatches, type WatchOptions } from "./folder-watches.js";
import {
  type FolderRules,
  type RulesRequest,
  type Sighting,
  sightingOf,
  type TreeChange,
  type TreeEntry,
  TreeFile,
  TreeFolder,
} from "./nodes.js";
import { Pacer } from "./pacer.js";

export interface TreeOptions<Rules> extends WatchOptions {
  rulesFor(request: RulesRequest<Rules>): Rules;
}

export interface TreeObserver {
  /** An event has come, and `sync` will tell what it means. */
  onActivity(): void;
  onChange(change: TreeChange): void;
}

/** What a folder inherits from the visit to its parent. */
interface Doubt {
  /** Events cannot be trusted: watch anew, and compare everything. */
  readonly events: boolean;
  /** The parent's rules have changed. */
  readonly rules: boolean;
}

/** Brings the folders in memory into line with the disk. */
export class Reconciler<Note, Rules extends FolderRules> {
  readonly root = new TreeFolder<Note, Rules>(undefined, "");
  readonly watches: FolderWatches;
  /** Files with other hard links, through which they can be written with no event. */
  readonly linked = new Set<TreeFile<Note>>();
  /** While there is one, each new file is seen at once. */
  observer: TreeObserver | undefined;
  /** Gets each file of the folders that are visited, in order. */
  onFile: ((file: TreeFile<Note>) => void) | undefined;
  /** Rises when a file comes or goes. */
  shape = 0;
  /** Rises when a file comes, or loses its note. */
  edits = 0;
  /** Folders are only listed. They count as unwatched, so the next run lists them again and watches them. */
  isHasty = false;
  isClosed = false;
  readonly #options: TreeOptions<Rules>;
  readonly #pacer = new Pacer();
  readonly #rootDotNames: string[] = [];
  /** Folders that a change of rules has brought into view, which is no change on disk. */
  readonly #revealed = new Set<TreeFolder<Note, Rules>>();
  /** Inodes that have gained a name. Their older names have had no event. */
  readonly #newLinks = new Set<number>();

  constructor(options: TreeOptions<Rules>) {
    this.#options = options;
    this.watches = new FolderWatches(options);
  }

  async run(distrust: boolean): Promise<void> {
    const { root } = this;
    const complete = await this.watches.drain();
    // No event tells of a root that has moved with its parent, or of rules that are kept outside the tree.
    const sight = look(this.#options.root);
    if (!isDirectory(sight) || sight.ino !== root.seen?.ino) root.touch(SELF);
    const rules = root.rules !== undefined && this.#rulesOf(root, this.#rootDotNames) !== root.rules;
    for (const file of this.linked) this.#compare(file, false);
    await this.#visit(root, { events: distrust || !complete, rules });
    if (this.#newLinks.size > 0) {
      root.walk((entry) => {
        if (entry instanceof TreeFile && entry.seen && this.#newLinks.has(entry.seen.ino)) this.#compare(entry, false);
      });
    }
    this.#newLinks.clear();
    this.#revealed.clear();
    this.watches.endRound();
  }

  absolute({ path }: { readonly path: string }): string {
    return `${this.#options.root}/${path}`;
  }

  /** Undefined if it is no longer a file. */
  look(file: TreeFile<Note>): Sighting | undefined {
    const now = Date.now();
    const sight = lookWithoutFollowing(this.absolute(file));
    if (hasOtherNames(sight)) this.linked.add(file);
    else this.linked.delete(file);
    return typeof sight !== "string" && sight.isFile() ? sightingOf(sight, now) : undefined;
  }

  async #visit(folder: TreeFolder<Note, Rules>, inherited: Doubt): Promise<void> {
    if (this.#pacer.isDue) await this.#pacer.pause();
    if (this.isClosed) return;
    folder.isMarked = false;
    const isQuiet = folder.watcher && !folder.touched && !inherited.events && !inherited.rules;
    const doubt = isQuiet ? inherited : this.#list(folder, inherited);
    if (!folder.watcher) folder.mark();
    for (const entry of folder.entries) {
      if (entry instanceof TreeFile) this.onFile?.(entry);
      else if (entry.isMarked || doubt.events || doubt.rules) await this.#visit(entry, doubt);
    }
  }

  #list(folder: TreeFolder<Note, Rules>, inherited: Doubt): Doubt {
    const { touched, seen: before, rules: previous } = folder;
    folder.touched = undefined;
    const path = this.absolute(folder);
    const now = Date.now();
    const sight = this.isHasty ? "missing" : folder.parent ? lookWithoutFollowing(path) : look(path);
    const stats = isDirectory(sight) ? sight : undefined;
    // A new folder can have the inode of a deleted one, but not without an event about itself.
    const events = inherited.events || touched?.has(SELF) === true || (!!before && before.ino !== stats?.ino);
    const comparesAll = events || !folder.watcher;
    if (comparesAll) {
      this.watches.release(folder.watcher);
      folder.watcher = stats && this.watches.watch(path, stats.dev, (name) => this.#onEvent(folder, name));
    }
    if (stats) folder.seen = sightingOf(stats, now);
    const isRevealed = this.#revealed.has(folder);
    if (folder.parent && stats && !isRevealed && stats.mode !== before?.mode)
      this.observer?.onChange({ path: folder.path, before, after: folder.seen });

    const listing = stats || this.isHasty ? readFolder(path) : [];
    const dotNames = listing.filter(({ name }) => name[0] === ".").map(({ name }) => name);
    if (!folder.parent) this.#rootDotNames.splice(0, Infinity, ...dotNames);
    const rules = (folder.rules = this.#rulesOf(folder, dotNames));
    const hasNewRules = previous !== undefined && rules !== previous;

    const old = new Map(folder.entries.map((entry) => [entry.name, entry]));
    folder.entries = [];
    for (const found of listing) {
      const { name } = found;
      const isFolder = found.isDirectory();
      if (!isFolder && !found.isFile()) continue;
      const isTouched = touched?.has(name) === true;
      let entry = old.size > 0 ? old.get(name) : undefined;
      if (entry) old.delete(name);
      const isAdmitted =
        (entry && !hasNewRules && entry instanceof TreeFolder === isFolder) || rules.admits(name, isFolder);
      if (entry && (!isAdmitted || entry instanceof TreeFolder !== isFolder)) {
        this.#remove(entry, entry instanceof TreeFolder !== isFolder);
        entry = undefined;
      }
      if (!isAdmitted) continue;
      if (!entry) {
        const isNews = !isRevealed && (!hasNewRules || previous.admits(name, isFolder) || isTouched);
        entry = isFolder ? new TreeFolder(folder, name) : this.#addFile(new TreeFile(folder, name), isNews, isTouched);
        if (entry instanceof TreeFolder && !isNews) this.#revealed.add(entry);
      } else if (entry instanceof TreeFolder) {
        if (isTouched) entry.touch(SELF);
      } else if (isTouched || comparesAll) {
        this.#compare(entry, isTouched);
      }
      folder.entries.push(entry);
    }
    for (const entry of old.values()) this.#remove(entry, true);
    return { events, rules: hasNewRules };
  }

  #rulesOf({ path, parent, rules }: TreeFolder<Note, Rules>, dotNames: readonly string[]): Rules {
    return this.#options.rulesFor({ path, parent: parent?.rules, previous: rules, dotNames });
  }

  #onEvent(folder: TreeFolder<Note, Rules>, name: string): void {
    const { rules } = folder;
    if (rules && !name.startsWith(".") && !rules.admits(name, false) && !rules.admits(name, true)) return;
    folder.touch(name);
    this.observer?.onActivity();
  }

  #addFile(file: TreeFile<Note>, isNews: boolean, isTouched: boolean): TreeFile<Note> {
    this.shape++;
    this.edits++;
    // The first listing is spared a `stat` for each file.
    if (!this.observer && !isTouched && this.onFile) return file;
    file.seen = this.look(file);
    if (file.seen && this.linked.has(file)) this.#newLinks.add(file.seen.ino);
    if (file.seen && isNews) this.observer?.onChange({ path: file.path, before: undefined, after: file.seen });
    return file;
  }

  #compare(file: TreeFile<Note>, isTouched: boolean): void {
    const before = file.seen;
    if (!before && !isTouched && !this.observer) return;
    const wasLinked = this.linked.has(file);
    const after = this.look(file);
    const isSame = before && after && sameStamp(before, after);
    if (isSame && !before.racy) return;
    if (after && !wasLinked && this.linked.has(file)) this.#newLinks.add(after.ino);
    file.seen = after;
    file.note = undefined;
    this.edits++;
    if (isSame ? isTouched : before || after) this.observer?.onChange({ path: file.path, before, after });
  }

  /** `isNews` is false for what is only hidden by new rules. */
  #remove(top: TreeEntry<Note, Rules>, isNews: boolean): void {
    this.shape++;
    const remove = (entry: TreeEntry<Note, Rules>): void => {
      if (entry instanceof TreeFolder) this.watches.release(entry.watcher);
      else this.linked.delete(entry);
      if (isNews && entry.seen) this.observer?.onChange({ path: entry.path, before: entry.seen, after: undefined });
    };
    remove(top);
    if (top instanceof TreeFolder) top.walk(remove);
  }
}

/** A folder that cannot be read, or has gone, is empty. */
function readFolder(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
  } catch {
    return [];
  }
}
