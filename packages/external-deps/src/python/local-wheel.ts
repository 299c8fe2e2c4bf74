import { readFileSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { filenameOf } from "@rbs/pip-resolver/internal";
import type { UserFiles } from "../ecosystem.js";
import { completeHashes, matchesHashes, mismatchError } from "./digests.js";
import { noWheelError, plainFile, usableFiles } from "./offers.js";
import { splitPlace } from "./place.js";
import type { WheelFile } from "./wheel-download.js";
import type { WheelRequest } from "./wheel-request.js";

/** The absolute paths that a path or a `file:` address may mean. A relative one starts at the root, or beside the lock. */
export function localCandidates(place: string, lockFile: string, files: UserFiles): string[] {
  const written = pathOf(place);
  return [resolve(files.root, written), resolve(files.root, dirname(lockFile), written)];
}

/** The path from the workspace root of the folder that a place means, if it is one. */
export function localFolder(place: string, lockFile: string, files: UserFiles): string | undefined {
  return localCandidates(place, lockFile, files)
    .map((path) => relative(files.root, path).split(sep).join("/") || ".")
    .find((path) => files.list(path) !== undefined);
}

/** Whether a result of `localFolder` is among the workspace's own sources. */
export function isInWorkspace(folder: string): boolean {
  return !/^(?:\.\.(?:\/|$)|\/|\.rbs\/)/.test(folder);
}

/** A wheel or an sdist that the lock names by a path or a `file:` address. */
export async function readLocalFile(place: string, request: WheelRequest): Promise<WheelFile> {
  const { locked, context } = request;
  const { files, store } = context;
  const offer = plainFile(filenameOf(splitPlace(place).base), request);
  if (usableFiles([offer], request).length === 0) throw noWheelError([offer], request);
  let bytes: Uint8Array | undefined;
  for (const path of localCandidates(place, locked.location.file, files)) bytes ??= read(path, files);
  if (!bytes) {
    const kind = offer.distribution.kind === "wheel" ? "the wheel " : "";
    throw new RbsError("MISSING_WHEEL", `${kind}\`${pathOf(place)}\` does not exist`);
  }
  const content = store.blobs.put(bytes);
  const { digest } = content;
  const path = await store.blobs.locate(content);
  const found = await completeHashes(path, { sha256: digest }, locked.hashes);
  if (!matchesHashes(found, locked.hashes)) {
    const mismatch = { filename: offer.filename, found, wanted: locked.hashes };
    throw mismatchError(mismatch, "the lock", "if you rebuilt the file, put its new digest in the lock");
  }
  return { file: offer.filename, sha256: digest, path, local: true };
}

function pathOf(place: string): string {
  if (!/^file:/i.test(place)) return splitPlace(place).base;
  const path = place.split(/[?#]/, 1)[0]!.replace(/^file:(?:\/\/(?:localhost)?)?(?:\/(?=[a-z]:))?/i, "");
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** A file of the workspace is read through `files`, so that a change to it is noticed. */
function read(path: string, files: UserFiles): Uint8Array | undefined {
  const parts = relative(files.root, path).split(sep);
  if (parts[0] !== ".." && !isAbsolute(parts.join(sep))) return files.byPath(parts.join("/")).bytes;
  try {
    return readFileSync(path);
  } catch (cause) {
    if (systemErrorCode(cause) === "ENOENT") return undefined;
    throw new RbsError("UNREADABLE_WHEEL", `\`${path}\` cannot be read`, { cause });
  }
}
