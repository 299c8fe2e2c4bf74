import { readFileSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { RbsError, systemErrorCode } from "@rbs/base";
import { filenameOf } from "@rbs/pip-resolver";
import type { UserFiles } from "../ecosystem.js";
import { completeHashes, matchesHashes, mismatchError } from "./digests.js";
import { noWheelError, plainWheel, usableWheels } from "./offers.js";
import type { WheelFile } from "./wheel-download.js";
import type { WheelRequest } from "./wheel-request.js";

/** A wheel that the lock names by a path or a `file:` address. A relative one starts at the root, or beside the lock. */
export async function readLocalWheel(place: string, request: WheelRequest): Promise<WheelFile> {
  const { locked, context } = request;
  const { files, store } = context;
  const offer = plainWheel(filenameOf(place));
  if (usableWheels([offer], request).length === 0) throw noWheelError([offer], request);
  const written = pathOf(place);
  const bytes =
    read(resolve(files.root, written), files) ??
    read(resolve(files.root, dirname(locked.location.file), written), files);
  if (!bytes) throw new RbsError("MISSING_WHEEL", `the wheel \`${written}\` does not exist`);
  const { digest } = store.blobs.put(bytes);
  const path = store.blobs.path(digest);
  const found = await completeHashes(path, { sha256: digest }, locked.hashes);
  if (!matchesHashes(found, locked.hashes)) {
    const mismatch = { filename: offer.filename, found, wanted: locked.hashes };
    throw mismatchError(mismatch, "the lock", "if you rebuilt the wheel, put its new digest in the lock");
  }
  return { file: offer.filename, sha256: digest, path, local: true };
}

function pathOf(place: string): string {
  if (!/^file:/i.test(place)) return place;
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
