import { lstatSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { RbsError } from "@rbs/base";
import { removeTree } from "../files.js";
import { type Format, formatOf } from "./format.js";
import { Unpacker } from "./unpacker.js";

const DEFAULT_MAX_BYTES = 32 * 2 ** 30;

export interface ExtractOptions {
  /** Only this folder of the archive is unpacked, as the top. */
  readonly stripPrefix?: string | undefined;
  /** 32 GiB unless given. */
  readonly maxBytes?: number | undefined;
  /** What errors call the archive. */
  readonly description?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

/**
 * Unpacks a zip, or a tar that is plain or has gzip, bzip2, xz or zstd, over whatever `destination` holds. An archive
 * that is damaged, is too large, or reaches outside by a path or a link is refused, and then nothing has changed.
 */
export async function extractArchive(file: string, destination: string, options: ExtractOptions = {}): Promise<void> {
  const { signal, description = `\`${basename(file)}\`` } = options;
  signal?.throwIfAborted();
  const format = formatOf(file);
  if (format === undefined) {
    throw new RbsError("BAD_ARCHIVE", `${description} is not an archive`, {
      hint: "RBS unpacks zip, and tar that is plain or compressed with gzip, bzip2, xz or zstd",
    });
  }
  const top = resolve(destination);
  const firstMade = mkdirSync(top, { recursive: true });
  const staging = mkdtempSync(join(top, ".unpacking-"));
  try {
    const { stripPrefix = "", maxBytes = DEFAULT_MAX_BYTES } = options;
    const unpacker = new Unpacker(staging, { description, stripPrefix, maxBytes, signal });
    await unpack(file, format, unpacker);
    signal?.throwIfAborted();
    unpacker.finish();
    moveInto(staging, top);
    removeTree(staging);
  } catch (cause) {
    removeTree(staging);
    if (firstMade !== undefined) removeEmptyFolders(top, firstMade);
    signal?.throwIfAborted();
    const ours = cause instanceof Error && "syscall" in cause && !("code" in cause && cause.code === "ENAMETOOLONG");
    if (cause instanceof RbsError || ours) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new RbsError("BAD_ARCHIVE", `${description} is damaged, or is not a ${nameOf(format)} archive: ${reason}`, {
      cause,
    });
  }
}

async function unpack(file: string, format: Format, unpacker: Unpacker): Promise<void> {
  if (format === "zip") return (await import("./zip.js")).unpackZip(file, unpacker);
  const [{ unpackTar }, { decode }] = await Promise.all([import("./tar.js"), import("./decoders.js")]);
  return unpackTar(decode(file, format), unpacker);
}

function nameOf(format: Format): string {
  return format === "zip" || format === "tar" ? format : `${format}-compressed tar`;
}

/** Folders are merged. Anything else is replaced, so a link that was there is never followed. */
function moveInto(source: string, destination: string): void {
  for (const entry of readdirSync(source, { withFileTypes: true })) {
    const [from, to] = [join(source, entry.name), join(destination, entry.name)];
    const existing = lstatSync(to, { throwIfNoEntry: false });
    if (existing?.isDirectory() && entry.isDirectory()) {
      moveInto(from, to);
      continue;
    }
    if (existing !== undefined) removeTree(to);
    renameSync(from, to);
  }
}

/** Another archive may be unpacking beside this one, so a folder that has gained something stays. */
function removeEmptyFolders(deepest: string, shallowest: string): void {
  try {
    for (let path = deepest; path.length >= shallowest.length; path = dirname(path)) rmdirSync(path);
  } catch {
    // It is not empty.
  }
}
