import type { Action, Digest, FileContent } from "@rbs/base";
import { foldersOf, remoteUseOf } from "@rbs/exec/internal";
import type { Blobs } from "@rbs/store";
import { type Blob, blobOfBytes, blobOfFile } from "../blob.js";
import * as wire from "../wire/messages.js";
import { compareBytes, Folder } from "./folder.js";
import type { TreeDigest, TreeDigests } from "./tree-digests.js";
import { outermostOutputs, workerCommand } from "./worker-script.js";

const NO_LINKS = new Map<string, string>();
const WORKER_VARIABLES = [{ name: "PATH", value: "/usr/bin:/bin" }];

/** An action in the API's terms. Nothing in it belongs to one checkout, user or machine. */
export interface PortableAction {
  /** Its digest is the key. */
  readonly action: Blob;
  readonly command: Blob;
  readonly trees: readonly TreeDigest[];
  readonly hasAbsoluteLink: boolean;
  /** The folders and files of the input root, but for those of `trees`. */
  inputs(): Blob[];
}

export interface Porting {
  readonly blobs: Blobs;
  readonly trees: TreeDigests;
  readonly properties: Readonly<Record<string, string>>;
}

export async function portableAction(
  action: Action,
  { blobs, properties, ...porting }: Porting,
): Promise<PortableAction> {
  const root = new Folder();
  const files: FileContent[] = [];
  const trees: TreeDigest[] = [];
  let hasAbsoluteLink = false;
  // A worker makes only the parents of outputs, so the other folders that an action starts with travel as inputs.
  for (const path of foldersOf(action, NO_LINKS)) root.folder(path);
  const { argv, spill } = workerCommand(action);
  const spilt = [...spill].map(([path, text]) => ({ path, content: blobs.put(text) }));
  for (const { path, content } of [...action.inputs, ...spilt]) {
    if (content.kind === "directory") continue;
    if (content.kind === "tree") trees.push(await porting.trees.of(content));
    else if (content.kind === "file") files.push(content);
    else hasAbsoluteLink ||= content.target.startsWith("/");
    root.add(path, content.kind === "tree" ? { kind: "sealed", id: trees.at(-1)!.id } : content);
  }
  const inner = new Map<Digest, Buffer>();
  const inputRoot = blobOfBytes(root.encode(inner));

  const names = Object.keys(properties).sort(compareBytes);
  const platform =
    names.length > 0 ? { properties: names.map((name) => ({ name, value: properties[name] })) } : undefined;
  const outputs = outermostOutputs(action).toSorted((a, b) => compareBytes(a.path, b.path));
  const command = blobOfBytes(
    wire.Command.encode({
      arguments: argv,
      environmentVariables: WORKER_VARIABLES,
      // Version 2.0 knows only the first two lists, and later ones ignore them. With all three, the key fits any server.
      outputFiles: outputs.filter(({ kind }) => kind !== "directory").map(({ path }) => path),
      outputDirectories: outputs.filter(({ kind }) => kind === "directory").map(({ path }) => path),
      outputPaths: outputs.map(({ path }) => path),
      platform,
    }),
  );
  const { timeoutSeconds } = action.policy;
  const doNotCache = !remoteUseOf(action).lookUp;
  // Some workers read only whole seconds, and take none to mean no limit.
  const timeout = timeoutSeconds === undefined ? undefined : { seconds: Math.ceil(timeoutSeconds) };
  return {
    action: blobOfBytes(
      wire.Action.encode({ commandDigest: command, inputRootDigest: inputRoot, timeout, doNotCache, platform }),
    ),
    command,
    trees,
    hasAbsoluteLink: hasAbsoluteLink || trees.some((tree) => tree.hasAbsoluteLink),
    inputs: () => [inputRoot, ...[...inner.values()].map(blobOfBytes), ...files.map((file) => blobOfFile(file, blobs))],
  };
}
