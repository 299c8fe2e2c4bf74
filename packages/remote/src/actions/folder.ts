import { type Digest, type FileContent, sha256 } from "@rbs/base";
import { type Blob, type BlobId, blobOfBytes, checkedId, idOf } from "../blob.js";
import { decodeAnswer, RemoteFault } from "../fault.js";
import { Directory, Tree } from "../wire/messages.js";

/** A few folders that each hold the next twice would otherwise stand for more paths than memory can hold. */
const MOST_ENTRIES = 2_000_000;
const LONGEST_PATH = 4096;

type Link = { readonly kind: "symlink"; readonly target: string };
/** A folder whose digest is known. */
type Sealed = { readonly kind: "sealed"; readonly id: BlobId };

/** The order of UTF-8 bytes. JavaScript's own puts U+10000 and above before U+E000. */
export function compareBytes(a: string, b: string): number {
  if (/[\ud800-\udfff]/.test(a + b)) return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A folder on its way to becoming the API's Merkle tree. */
export class Folder {
  readonly kind = "folder";
  readonly children = new Map<string, Folder | FileContent | Link | Sealed>();

  /** Makes the folder at `path`, and those above it. */
  folder(path: string): Folder {
    return (path === "" ? [] : path.split("/")).reduce<Folder>((parent, name) => {
      const present = parent.children.get(name);
      if (present?.kind === "folder") return present;
      const child = new Folder();
      parent.children.set(name, child);
      return child;
    }, this);
  }

  add(path: string, node: FileContent | Link | Sealed): void {
    const slash = path.lastIndexOf("/");
    this.folder(path.slice(0, Math.max(0, slash))).children.set(path.slice(slash + 1), node);
  }

  /** Gives its own message. Those of the folders below it go into `inner`. */
  encode(inner: Map<Digest, Buffer>): Buffer {
    const files: { name: string; digest: BlobId; isExecutable: boolean }[] = [];
    const directories: { name: string; digest: BlobId }[] = [];
    const symlinks: { name: string; target: string }[] = [];
    for (const name of [...this.children.keys()].sort(compareBytes)) {
      const node = this.children.get(name)!;
      if (node.kind === "file") files.push({ name, digest: idOf(node), isExecutable: node.executable });
      else if (node.kind === "symlink") symlinks.push({ name, target: node.target });
      else if (node.kind === "sealed") directories.push({ name, digest: node.id });
      else {
        const bytes = node.encode(inner);
        const digest = { hash: sha256(bytes), sizeBytes: bytes.length };
        inner.set(digest.hash, bytes);
        directories.push({ name, digest });
      }
    }
    return Directory.encode({ files, directories, symlinks });
  }

  /** All of it as one Tree message. */
  encodeTree(): { readonly root: Blob; readonly tree: Buffer } {
    const inner = new Map<Digest, Buffer>();
    const root = this.encode(inner);
    return { root: blobOfBytes(root), tree: Tree.encode({ root, children: [...inner.values()] }) };
  }
}

export type Visitor = (path: string, content: FileContent | Link | { readonly kind: "directory" }) => boolean | void;

/**
 * Visits all that a Tree message holds, with paths below `top`, folders before their contents. A visitor that gives
 * false for a folder is spared those. Refuses a name that is not one step down.
 */
export function walkTree(bytes: Buffer, top: string, visit: Visitor): void {
  const { root, children } = decodeAnswer(Tree, bytes);
  const folders = new Map(children.map((child) => [sha256(child), child]));
  let count = 0;
  const walk = (folder: Buffer, parent: string): void => {
    const { files, directories, symlinks } = decodeAnswer(Directory, folder);
    const names = new Set<string>();
    const pathOf = (name: string): string => {
      if (/^\.{0,2}$|[/\0]/.test(name) || names.size === names.add(name).size)
        throw new RemoteFault("invalid", `it sent a folder \`${parent}\` with an entry named ${JSON.stringify(name)}`);
      if (++count > MOST_ENTRIES || parent.length > LONGEST_PATH)
        throw new RemoteFault("invalid", `it sent a folder \`${top}\` that is too large`);
      return `${parent}/${name}`;
    };
    for (const { name, digest, isExecutable } of files) visit(pathOf(name), fileOf(checkedId(digest), isExecutable));
    for (const { name, target } of symlinks) visit(pathOf(name), { kind: "symlink", target });
    for (const { name, digest } of directories) {
      const [path, { hash, sizeBytes }] = [pathOf(name), checkedId(digest)];
      const child = sizeBytes === 0 ? Buffer.alloc(0) : folders.get(hash);
      if (visit(path, { kind: "directory" }) === false) continue;
      if (child === undefined) throw new RemoteFault("invalid", `it left \`${path}\` out of a folder`);
      walk(child, path);
    }
  };
  walk(root, top);
}

export function fileOf({ hash, sizeBytes }: BlobId, executable: boolean): FileContent {
  return { kind: "file", digest: hash, size: sizeBytes, executable };
}
