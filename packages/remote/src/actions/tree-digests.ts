import { lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type Digest, type FileContent, sha256, type TreeContent } from "@rbs/base";
import { locateTree } from "@rbs/exec/internal";
import type { Store } from "@rbs/store";
import { hashFile, readCheckedJson, writeCheckedJson } from "@rbs/store/internal";
import { type Blob, type BlobId, blobOfBytes, blobOfFile } from "../blob.js";
import { once } from "../transfers.js";
import { Tree } from "../wire/messages.js";
import { Folder, walkTree } from "./folder.js";

const LARGEST_READ_WHOLE = 1 << 20;
const TURN_MS = 10;

/** A shared tree as the API names it. */
export interface TreeDigest {
  readonly id: BlobId;
  readonly hasAbsoluteLink: boolean;
  /** Its Tree message, in the content store. */
  readonly listing: FileContent;
  readonly directory: string;
}

/** Hashes each shared tree once on a machine, and keeps the result in the cache folder. */
export class TreeDigests {
  readonly #store: Store;
  readonly #signal: AbortSignal;
  readonly #known = new Map<string, Promise<TreeDigest>>();
  /** By inode. A merged tree is made of hard links to its parts, and a part is often in several. */
  readonly #files = new Map<string, Digest>();

  constructor(store: Store, signal: AbortSignal) {
    this.#store = store;
    this.#signal = signal;
  }

  of(content: TreeContent): Promise<TreeDigest> {
    return once(this.#known, `${content.tree}/${content.subpath}`, () => this.#find(content));
  }

  /** Every blob that a server needs to hold the tree. */
  blobsOf({ listing, directory }: TreeDigest): Blob[] {
    const { blobs } = this.#store;
    const bytes = blobs.read(listing);
    const { root, children } = Tree.decode(bytes);
    const all = [root, ...children].map(blobOfBytes);
    walkTree(bytes, "", (path, content) => {
      if (content.kind === "file") all.push(blobOfFile({ ...content, origin: directory + path }, blobs));
    });
    return all;
  }

  /** For when a tree, or what is known of it, has turned out to be damaged. */
  forget(): void {
    this.#known.clear();
    this.#files.clear();
  }

  async #find(content: TreeContent): Promise<TreeDigest> {
    const store = this.#store;
    const directory = locateTree(content, store, true);
    // A tree is named by its recipe, and one that is made again need not have the same bytes.
    const { ino, ctimeMs } = lstatSync(store.trees.path(content.tree));
    const record = join(
      store.directory,
      "tree-digests",
      sha256(`${content.tree}/${content.subpath} ${ino} ${ctimeMs}`),
    );
    const kept = readCheckedJson(record) as Omit<TreeDigest, "directory"> | undefined;
    if (kept && store.blobs.has(kept.listing.digest)) return { ...kept, directory };
    const { folder, hasAbsoluteLink } = await this.#read(directory);
    const { root, tree } = folder.encodeTree();
    const made = {
      id: { hash: root.hash, sizeBytes: root.sizeBytes },
      hasAbsoluteLink,
      listing: store.blobs.put(tree),
    };
    writeCheckedJson(record, made);
    return { ...made, directory };
  }

  async #read(top: string): Promise<{ folder: Folder; hasAbsoluteLink: boolean }> {
    const folder = new Folder();
    let hasAbsoluteLink = false;
    let turnEnd = performance.now() + TURN_MS;
    for (const pending = [{ directory: top, node: folder }]; pending.length > 0; ) {
      const { directory, node } = pending.pop()!;
      for (const entry of readdirSync(directory, { withFileTypes: true })) {
        const path = `${directory}/${entry.name}`;
        if (entry.isDirectory()) pending.push({ directory: path, node: node.folder(entry.name) });
        else if (entry.isSymbolicLink()) {
          const target = readlinkSync(path);
          hasAbsoluteLink ||= target.startsWith("/");
          node.add(entry.name, { kind: "symlink", target });
        } else node.add(entry.name, await this.#file(path));
        if (performance.now() < turnEnd) continue;
        await nextTurn();
        this.#signal.throwIfAborted();
        turnEnd = performance.now() + TURN_MS;
      }
    }
    return { folder, hasAbsoluteLink };
  }

  async #file(path: string): Promise<FileContent> {
    const { dev, ino, ctimeNs, mode, size } = lstatSync(path, { bigint: true });
    const inode = `${dev} ${ino} ${ctimeNs}`;
    const digest =
      this.#files.get(inode) ??
      (size > LARGEST_READ_WHOLE ? (await hashFile(path)).digest : sha256(readFileSync(path)));
    this.#files.set(inode, digest);
    return { kind: "file", digest, size: Number(size), executable: (mode & 0o100n) !== 0n };
  }
}
