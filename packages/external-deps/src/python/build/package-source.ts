import { existsSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { RbsError } from "@rbs/base";
import { folderSource, type LocalFile, parseVersion, type SourceTree, unpackSource } from "@rbs/pip-resolver";
import { DirectReader } from "@rbs/pip-resolver/internal";
import { localFolder } from "../local-wheel.js";
import { describeLocked } from "../lock.js";
import { atCommit, gitReference, splitPlace } from "../place.js";
import { isCommit, readCommitPin, writeCommitPin } from "../wheel-pin.js";
import type { WheelRequest } from "../wheel-request.js";
import { SOURCE } from "./backend.js";
import type { PackageSource } from "./pinned-build.js";
import { workspaceFiles } from "./source-files.js";

export async function archiveSource(archive: LocalFile, request: WheelRequest): Promise<PackageSource> {
  const { context } = request;
  return { source: within(await unpackSource(archive, context.store, context), request) };
}

/** A checkout. A branch or a tag stands for the commit that it had when it was first fetched. */
export async function gitSource(url: string, request: WheelRequest): Promise<PackageSource> {
  const { locked, context } = request;
  const reference = gitReference(url) ?? "";
  const pinned = isCommit(reference) ? reference : readCommitPin(request);
  if (pinned === undefined) context.pins.assertWritable(`the commit of \`${describeLocked(locked)}\``);
  const { content } = await readerOf(request).read(pinned ? atCommit(url, pinned) : url, context, {
    name: locked.name,
  });
  if (content.kind !== "git") throw new Error("a git address gave no checkout");
  if (pinned === undefined) await writeCommitPin(content.commit, request);
  return { source: { ...content.source, taggedVersion: locked.version?.text ?? content.source.taggedVersion } };
}

/** A project in a folder of the user's. Nothing if the place is not a folder. */
export async function localSource(place: string, request: WheelRequest): Promise<PackageSource | undefined> {
  const { locked, context } = request;
  const { files } = context;
  const folder = localFolder(place, locked.location.file, files);
  if (folder === undefined) return undefined;
  const entries = await workspaceFiles(folder, SOURCE, files);
  const source = within(folderSource(resolve(files.root, folder), folder), request);
  let taggedVersion: string | undefined;
  const noteVersion = (dynamic: SourceTree): void => {
    taggedVersion = locked.version?.text ?? dynamic.taggedVersion ?? "0.0.0";
  };
  await readerOf(request, noteVersion).read(join(source.root, source.subdirectory), context, { name: locked.name });
  return { source: { ...source, taggedVersion }, files: entries };
}

/**
 * Fetches a source and checks that it is the project. Where only a build could tell, it is taken on trust and passed to
 * `onDynamic`, with any version from git: the wheel is built next, and checked then.
 */
function readerOf({ locked, sources, context }: WheelRequest, onDynamic?: (source: SourceTree) => void): DirectReader {
  const { name, version = parseVersion("0") } = locked;
  return new DirectReader({
    directory: context.files.root,
    store: context.store,
    finder: sources().finder,
    async build(source) {
      onDynamic?.(source);
      return { name, version, requiresDist: [], requiresPython: [], providesExtra: [] };
    },
  });
}

function within(source: SourceTree, { locked }: WheelRequest): SourceTree {
  const written = splitPlace(locked.url ?? "").subdirectory ?? ".";
  const subdirectory = posix.normalize(written).replace(/^\.\/?$|\/$/, "");
  if (/^(?:\/|\.\.(?:\/|$))/.test(subdirectory) || !existsSync(join(source.root, subdirectory))) {
    throw new RbsError("INVALID_PROJECT", `\`${source.shown}\` has no folder \`${written}\``, {
      hint: "check the `subdirectory` of its address",
    });
  }
  return { ...source, subdirectory };
}
