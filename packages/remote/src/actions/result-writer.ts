import type { Action } from "@rbs/base";
import type { CachedResult } from "@rbs/exec";
import type { Blobs } from "@rbs/store";
import { type Blob, type BlobId, blobOfBytes, blobOfFile, idOf } from "../blob.js";
import type { ActionResult } from "../wire/messages.js";
import type { GivenTo } from "../wire/protobuf.js";
import { Folder } from "./folder.js";
import { outermostOutputs } from "./worker-script.js";

/** A local success as a worker would have reported it, with the blobs that it names. */
export function writeResult(
  action: Action,
  { outputs, log, durationMs }: CachedResult,
  blobs: Blobs,
): { readonly result: GivenTo<typeof ActionResult>; readonly named: readonly Blob[] } {
  const root = new Folder();
  const named = log ? [blobOfFile(log, blobs)] : [];
  for (const { path, content } of outputs) {
    if (content.kind === "directory") root.folder(path);
    else if (content.kind !== "tree") root.add(path, content);
    if (content.kind === "file") named.push(blobOfFile(content, blobs));
  }

  const contents = new Map(outputs.map(({ path, content }) => [path, content]));
  const outputFiles: { path: string; digest: BlobId; isExecutable: boolean }[] = [];
  const outputDirectories: { path: string; treeDigest: BlobId }[] = [];
  const outputSymlinks: { path: string; target: string }[] = [];
  for (const { path } of outermostOutputs(action)) {
    const content = contents.get(path);
    if (content?.kind === "file") outputFiles.push({ path, digest: idOf(content), isExecutable: content.executable });
    if (content?.kind === "symlink") outputSymlinks.push({ path, target: content.target });
    if (content?.kind !== "directory") continue;
    const treeDigest = blobOfBytes(root.folder(path).encodeTree().tree);
    named.push(treeDigest);
    outputDirectories.push({ path, treeDigest });
  }
  const now = Date.now();
  const executionMetadata = {
    executionStartTimestamp: durationOf(now - durationMs),
    executionCompletedTimestamp: durationOf(now),
  };
  const links = { outputSymlinks, outputFileSymlinks: outputSymlinks };
  return {
    result: { outputFiles, outputDirectories, ...links, stdoutDigest: log && idOf(log), executionMetadata },
    named,
  };
}

function durationOf(milliseconds: number): { seconds: number; nanos: number } {
  return { seconds: Math.floor(milliseconds / 1000), nanos: Math.floor((milliseconds % 1000) * 1e6) };
}
