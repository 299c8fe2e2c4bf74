import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { join, posix } from "node:path";
import type { Content, FileContent } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { copyTree, removeTree } from "@rbs/store/internal";

/** Far enough back that a later write changes the time, even on a disk that counts in steps of two seconds. */
const BACKDATE_SECONDS = 3;

export const STRAYS_FOLDER = ".rbs/strays";

/** Folders this near the root, such as `.rbs/bin`, may be links of the user's. */
const isTop = (path: string): boolean => path.indexOf("/") === path.lastIndexOf("/");

/** Writes below `.rbs`. Each file appears whole, and nothing is written through a link that an output left. */
export class OutputFolder {
  private readonly root: string;
  private readonly store: Store;
  /** Told before something is removed to make way for an output. */
  private readonly onDisplace: (path: string, isFolder: boolean) => void;
  private readonly knownFolders = new Set<string>();
  private temporaries = 0;

  constructor(root: string, store: Store, onDisplace: (path: string, isFolder: boolean) => void) {
    this.root = root;
    this.store = store;
    this.onDisplace = onDisplace;
  }

  /** Forgets which folders exist, since anyone may change them between commands. */
  reset(): void {
    this.knownFolders.clear();
  }

  ensureFolder(path: string): void {
    if (this.knownFolders.has(path)) return;
    const absolute = `${this.root}/${path}`;
    if (path.includes("/")) this.ensureFolder(posix.dirname(path));
    const present = lstatSync(absolute, { throwIfNoEntry: false });
    if (present?.isDirectory()) {
      if ((present.mode & 0o700) !== 0o700) chmodSync(absolute, present.mode | 0o700);
    } else if (!present?.isSymbolicLink() || !isTop(path) || !existsSync(absolute)) {
      if (present) this.displace(path, false);
      mkdirSync(absolute);
    }
    this.knownFolders.add(path);
  }

  /** A shared tree stands as a link into the store. */
  placeLink(path: string, content: Extract<Content, { kind: "symlink" | "tree" }>): void {
    const target =
      content.kind === "symlink" ? content.target : join(this.store.trees.path(content.tree), content.subpath);
    const present = lstatSync(`${this.root}/${path}`, { throwIfNoEntry: false });
    if (present?.isSymbolicLink() && readlinkSync(`${this.root}/${path}`) === target) return;
    const temporary = this.temporaryFor(path);
    symlinkSync(target, temporary);
    this.publish(temporary, path);
  }

  /** Gives a promise only for a large file. */
  placeFile(path: string, content: FileContent): Promise<void> | undefined {
    const temporary = this.temporaryFor(path);
    const finish = (): undefined => {
      const time = Date.now() / 1000 - BACKDATE_SECONDS;
      utimesSync(temporary, time, time);
      this.publish(temporary, path);
    };
    const copying = this.store.blobs.copyOut(content, temporary);
    return copying ? copying.then(finish) : finish();
  }

  /** Removes a file or link, or a folder if it is empty. It leaves alone a path that now leads through a link. */
  remove(path: string): void {
    if (!this.isRealFolder(posix.dirname(path))) return;
    const absolute = `${this.root}/${path}`;
    if (lstatSync(absolute, { throwIfNoEntry: false })?.isDirectory()) this.removeIfEmpty(path);
    else removeTree(absolute);
  }

  /** The paths directly in a folder. None if it is anything else. */
  contents(path: string): string[] {
    return this.isRealFolder(posix.dirname(path)) &&
      lstatSync(`${this.root}/${path}`, { throwIfNoEntry: false })?.isDirectory()
      ? readdirSync(`${this.root}/${path}`).map((name) => `${path}/${name}`)
      : [];
  }

  removeWhole(path: string): void {
    removeTree(`${this.root}/${path}`);
    this.knownFolders.clear();
  }

  /** Moves something to the same place below `.rbs/strays`, over nothing that is there. Gives its new path. */
  setAside(path: string): string {
    let kept = STRAYS_FOLDER;
    const parts = path.split("/").slice(2);
    for (const [index, part] of parts.entries()) {
      const isFree = (name: string): boolean => {
        const present = lstatSync(`${this.root}/${kept}/${name}`, { throwIfNoEntry: false });
        return !present || (index < parts.length - 1 && present.isDirectory());
      };
      let name = part;
      for (let count = 1; !isFree(name); count++) name = `${part}.${count}`;
      kept += `/${name}`;
    }
    const [from, to] = [`${this.root}/${path}`, `${this.root}/${kept}`];
    mkdirSync(posix.dirname(to), { recursive: true });
    try {
      renameSync(from, to);
    } catch (error) {
      // `.rbs/bin` may lead to another disk, and a read-only folder cannot be moved.
      if (!["EXDEV", "EACCES"].includes(systemErrorCode(error) ?? "")) throw error;
      copyTree(from, to);
    }
    this.removeWhole(path);
    return kept;
  }

  removeIfEmpty(path: string): boolean {
    if (isTop(path) || !this.isRealFolder(path)) return false;
    try {
      rmdirSync(`${this.root}/${path}`);
    } catch {
      return false;
    }
    this.knownFolders.delete(path);
    return true;
  }

  private isRealFolder(path: string): boolean {
    if (isTop(path) || this.knownFolders.has(path)) return true;
    return (
      this.isRealFolder(posix.dirname(path)) &&
      lstatSync(`${this.root}/${path}`, { throwIfNoEntry: false })?.isDirectory() === true
    );
  }

  /** On the same disk as `path`, and outside every folder of outputs. */
  private temporaryFor(path: string): string {
    const folder = `${path.slice(0, path.indexOf("/", ".rbs/".length))}/.partial`;
    this.ensureFolder(folder);
    return `${this.root}/${folder}/${process.pid}-${this.temporaries++}`;
  }

  private publish(temporary: string, path: string): void {
    try {
      renameSync(temporary, `${this.root}/${path}`);
    } catch (error) {
      if (!["EISDIR", "ENOTEMPTY", "EPERM"].includes(systemErrorCode(error) ?? "")) throw error;
      this.displace(path, true);
      renameSync(temporary, `${this.root}/${path}`);
    }
  }

  private displace(path: string, isFolder: boolean): void {
    this.onDisplace(path, isFolder);
    this.removeWhole(path);
  }
}
