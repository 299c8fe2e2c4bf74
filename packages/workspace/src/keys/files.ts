import { readFileSync, statSync } from "node:fs";
import { type Digest, type FileContent, RbsError, sha256 } from "@rbs/base";
import { checkTextSize, decodeText, systemErrorCode } from "@rbs/base/internal";
import { defineKey } from "@rbs/engine";
import { type DirectoryEntry, type GraphScope, same } from "@rbs/graph/internal";
import { hashFile } from "@rbs/store/internal";
import { listDirectory } from "@rbs/watch/internal";
import { contextOf } from "../context.js";
import type { LiveGraph } from "../live-graph.js";
import { treeAt, treeCheck } from "./trees.js";

/** Above this a file is hashed off the main thread, and its digest is kept for the next process. */
const LARGE_BYTES = 256 * 1024;
const LOCK_NAME = /(?:\.lock|-lock\.(?:json|yaml))$/;

/** A shared tree never changes in part, so one check stands for all its paths, and none of them is watched. */
function isInTree(scope: GraphScope, graph: LiveGraph, path: string): boolean {
  const tree = treeAt(graph.store, path);
  if (tree) scope.need(treeCheck(tree));
  return tree !== undefined;
}

function fileAt(scope: GraphScope, graph: LiveGraph, path: string): { size: number; executable: boolean } | undefined {
  if (isInTree(scope, graph, path)) {
    const facts = unlessGone(path, () => statSync(path));
    return facts?.isFile() ? { size: facts.size, executable: (facts.mode & 0o100) !== 0 } : undefined;
  }
  const state = graph.disk.stat(path);
  return state.kind === "file" ? state : undefined;
}

function unlessGone<Result>(path: string, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    return goneOrThrow(path, error);
  }
}

/** A file that went after `stat` saw it counts as missing. The next command hears of the change. */
function goneOrThrow(path: string, cause: unknown): undefined {
  const code = systemErrorCode(cause);
  if (code === undefined) throw cause;
  if (["ENOENT", "ENOTDIR", "EISDIR"].includes(code)) return undefined;
  if (code === "ERR_FS_FILE_TOO_LARGE") checkTextSize(Infinity, path);
  throw new RbsError("UNREADABLE_PATH", `\`${path}\` cannot be read (${code})`, {
    hint: "check its permissions",
    cause,
  });
}

/** Reads a file that `fileAt` has seen. If it has gone since, it may come back just as `stat` remembers it. */
function read(scope: GraphScope, graph: LiveGraph, path: string): Buffer | undefined {
  const bytes = unlessGone(path, () => readFileSync(graph.absolute(path)));
  if (!bytes) scope.volatile();
  return bytes;
}

/** A text file that is past the limit is refused before it is read. */
function readBytes(scope: GraphScope, path: string, { isText }: { isText: boolean }): Buffer | undefined {
  const { graph } = contextOf(scope);
  const file = fileAt(scope, graph, path);
  if (file && isText) checkTextSize(file.size, path);
  return file && read(scope, graph, path);
}

export const listingOf = defineKey({
  name: "listing",
  equals: same,
  compute(scope: GraphScope, path: string): readonly DirectoryEntry[] | undefined {
    const { graph } = contextOf(scope);
    let entries = isInTree(scope, graph, path) ? listDirectory(path) : graph.disk.list(path);
    if (path === graph.storePlace.folder) entries = entries?.filter(({ name }) => name !== graph.storePlace.name);
    return path === "" ? entries?.filter(({ name }) => name !== ".rbs") : entries;
  },
});

/** Each reading counts as a change, even of the same bytes. */
export const bytesOf = defineKey({
  name: "bytes",
  compute: (scope: GraphScope, path: string): { readonly bytes: Uint8Array | undefined } => ({
    // Files other than locks may be wheels, and so of any size.
    bytes: readBytes(scope, path, { isText: LOCK_NAME.test(path) }),
  }),
});

export const textOf = defineKey({
  name: "text",
  compute(scope: GraphScope, path: string): string | undefined {
    const bytes = readBytes(scope, path, { isText: true });
    const text = bytes && decodeText(bytes, path);
    // With the line ends of classic Mac OS, a comment on the first line would take in the whole file.
    return text?.includes("\n") ? text : text?.replaceAll("\r", "\n");
  },
});

export const contentOf = defineKey({
  name: "content",
  equals: same,
  compute(scope: GraphScope, path: string): FileContent | undefined | Promise<FileContent | undefined> {
    const { graph } = contextOf(scope);
    const file = fileAt(scope, graph, path);
    if (!file) return undefined;
    const { executable } = file;
    const origin = graph.absolute(path);
    const gone = (error: unknown): undefined => (scope.volatile(), goneOrThrow(path, error));
    if (graph.unsteady.has(origin)) return graph.store.blobs.putFile(origin).catch(gone);
    if (file.size > LARGE_BYTES)
      return hashLarge(graph, path).then(
        (hashed): FileContent => ({ kind: "file", ...hashed, executable, origin }),
        gone,
      );
    const bytes = read(scope, graph, path);
    return bytes && { kind: "file", digest: sha256(bytes), size: bytes.length, executable, origin };
  },
});

async function hashLarge(graph: LiveGraph, path: string): Promise<{ digest: Digest; size: number }> {
  const signature = graph.disk.signature(path);
  const known = signature === undefined ? undefined : graph.digests.get(path);
  if (known && known[0] === signature) return { digest: known[1] as Digest, size: known[2] };
  const hashed = await hashFile(graph.absolute(path));
  if (signature !== undefined) graph.digests.set(path, [signature, hashed.digest, hashed.size]);
  return hashed;
}
