/**
 * A backend that only copies a project's modules is given a stand-in for each. Its build then has the same inputs after
 * an edit, and so is not run again: the true modules are put into the wheel afterwards.
 */
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { type Digest, type Entry, type FileContent, sha256 } from "@rbs/base";
import { extractArchive } from "@rbs/store";
import { filesBelow, removeTree } from "@rbs/store/internal";
import { ZipFile } from "yazl";
import type { Wheel, WheelRequest } from "../wheel-request.js";
import { onlyCopiesModules } from "./copying-backends.js";
import { buildPackage, type PackageSource } from "./pinned-build.js";

/** Gives the wheel that `buildPackage` would, but spares an edited folder its backend where that is safe. */
export async function buildSparingly(given: PackageSource, request: WheelRequest): Promise<Wheel> {
  const { locked, install, context } = request;
  const additions = [install?.buildRequires, install?.configSettings, locked.configSettings].flatMap(
    (one) => one ?? [],
  );
  if (!given.files || additions.length > 0 || !onlyCopiesModules(given.source)) return buildPackage(given, request);
  const originals = new Map<Digest, FileContent>();
  const files = given.files.map(({ path, content }): Entry => {
    if (content.kind !== "file" || !/\.pyi?$/.test(path)) return { path, content };
    const standIn = context.store.blobs.put(`# This stands in for a module: ${sha256(path)}\n`);
    originals.set(standIn.digest, content);
    return { path, content: { ...standIn, executable: content.executable } };
  });
  const hollow = await buildPackage({ ...given, files }, request);
  return (await filled(hollow, originals, request)) ?? buildPackage(given, request);
}

/** Nothing if a stand-in became a script, whose first line the backend would have changed. */
async function filled(
  wheel: Wheel,
  originals: ReadonlyMap<Digest, FileContent>,
  { context: { store, signal } }: WheelRequest,
): Promise<Wheel | undefined> {
  const scratch = store.scratch();
  try {
    const top = join(scratch, "wheel");
    await extractArchive(await wheel.path(), top, { description: wheel.file, signal });
    const members = new Map<string, Member>();
    const rows = new Map<string, string>();
    for (const path of pathsIn(top)) {
      let bytes: Buffer = readFileSync(join(top, path));
      const original = originals.get(sha256(bytes));
      if (original) {
        if (/^[^/]+\.data\/scripts\//.test(path)) return undefined;
        const row = rowOf(bytes);
        bytes = store.blobs.read(original);
        rows.set(row, rowOf(bytes));
      }
      members.set(path, { bytes, executable: (statSync(join(top, path)).mode & 0o100) !== 0 });
    }
    for (const [path, member] of members) {
      if (!/^[^/]+\.dist-info\/RECORD$/.test(path)) continue;
      const record = member.bytes.toString().replace(/sha256=[\w-]+,\d+/g, (row) => rows.get(row) ?? row);
      members.set(path, { ...member, bytes: Buffer.from(record) });
    }
    const content = store.blobs.put(await zipped(members));
    return { file: wheel.file, sha256: content.digest, path: () => store.blobs.locate(content) };
  } finally {
    removeTree(scratch);
  }
}

interface Member {
  readonly bytes: Buffer;
  readonly executable: boolean;
}

/** The metadata comes last, as the wheel format advises. */
function pathsIn(top: string): string[] {
  const isMetadata = (path: string): number => Number(/^[^/]+\.dist-info\//.test(path));
  return filesBelow(top)
    .sort()
    .sort((a, b) => isMetadata(a) - isMetadata(b));
}

/** What `RECORD` says of a file, after its path. */
function rowOf(bytes: Buffer): string {
  return `sha256=${Buffer.from(sha256(bytes), "hex").toString("base64url")},${bytes.length}`;
}

function zipped(members: ReadonlyMap<string, Member>): Promise<Buffer> {
  const zip = new ZipFile();
  // A zip holds local time, so this gives the same bytes in every zone.
  const options = { mtime: new Date(1980, 0, 1), forceDosTimestamp: true, compress: false };
  for (const [path, { bytes, executable }] of members) {
    zip.addBuffer(bytes, path, { ...options, mode: executable ? 0o100755 : 0o100644 });
  }
  zip.end();
  return buffer(zip.outputStream);
}
