import { constants, mkdirSync } from "node:fs";
import { chmod, copyFile, rename, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { type FetchContext, RbsError } from "@rbs/base";
import { systemErrorCode, together } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { isLocal } from "../inputs/address.js";
import { type LocalFile, type SourceTree, unpackSource } from "../inputs/source-tree.js";
import type { LockedPin } from "./lock.js";
import { fetchPinFile } from "./pin-files.js";
import type { Sources } from "./sources.js";

export interface WheelDirectoryOptions {
  /** As the user wrote it. */
  readonly shown: string;
  readonly directory: string;
  readonly store: Store;
  readonly sources: Sources;
  readonly universal: boolean;
  readonly warn: (message: string) => void;
}

/** Saves each pin's best file, or for a universal lock all that are usable, and what building its sources takes. */
export async function fillWheelDirectory(
  pins: readonly LockedPin[],
  options: WheelDirectoryOptions,
  context: FetchContext,
): Promise<void> {
  const { shown, directory } = options;
  const found = await together(pins, (locked) => filesToInstall(locked, options, context));
  const folder = resolve(directory, shown);
  try {
    mkdirSync(folder, { recursive: true });
    for (const { filename, path } of new Map(found.flat().map((file) => [file.filename, file])).values()) {
      const destination = join(folder, filename);
      if (destination === path) continue;
      // pip must never find half a wheel.
      const partial = join(folder, `.${filename}.${process.pid}.partial`);
      try {
        await copyFile(path, partial, constants.COPYFILE_FICLONE);
        await chmod(partial, 0o644);
        await rename(partial, destination);
      } finally {
        await rm(partial, { force: true });
      }
    }
  } catch (cause) {
    const code = systemErrorCode(cause);
    if (code === undefined) throw cause;
    const reason = code === "EEXIST" || code === "ENOTDIR" ? "it is not a folder" : code;
    throw new RbsError("UNWRITABLE_FILE", `files cannot be saved in \`${shown}\`: ${reason}`, { cause });
  }
}

async function filesToInstall(
  { pin, source }: LockedPin,
  { store, sources, universal, shown, warn }: WheelDirectoryOptions,
  context: FetchContext,
): Promise<LocalFile[]> {
  const toBuild = async (tree: SourceTree): Promise<LocalFile[]> => {
    try {
      return await sources.builderFor(tree.shown).buildRequirements(tree, sources.buildSettings(), context);
    } catch (error) {
      // It may build where it is installed, with a compiler or on another platform.
      if (!(error instanceof RbsError) || error.code !== "BUILD_FAILED") throw error;
      warn(`\`${shown}\` may lack what building \`${pin.name}\` needs, since ${error.message}`);
      return [];
    }
  };
  if (source.kind === "folder") {
    warn(`\`${pin.name}\` comes from a source folder, so \`${shown}\` has no file of it; see \`--remove-source\``);
    return [];
  }
  if (source.kind === "place") {
    const { address, reading } = source.place;
    const { content } = reading;
    if (!isLocal(address)) warn(`\`${pin.name}\` is locked to an address, which pip fetches even with \`--no-index\``);
    const own = content.kind === "wheel" || content.kind === "archive" ? [content.file] : [];
    return [...own, ...(content.kind === "wheel" ? [] : await toBuild(content.source))];
  }
  const usable = source.files.filter((file) => file.usable).slice(0, universal ? undefined : 1);
  const files = await together(usable, (file) => fetchPinFile(file, { store, finder: sources.finder }, context));
  if (files.length === 0 || usable.some(({ kind }) => kind === "wheel")) return files;
  return [...files, ...(await toBuild(await unpackSource(files[0]!, store, context)))];
}
