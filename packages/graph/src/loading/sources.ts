import { compareText } from "@rbs/base/internal";
import { defineKey } from "@rbs/engine";
import { execPath } from "../configuration.js";
import type { DirectoryEntry, GraphScope } from "../host.js";
import { baseName, folderOf, joinPath, type Label } from "../label.js";
import { File } from "../values/file.js";
import { same } from "../values/same.js";
import { repositoryOf } from "./repository.js";

type Listing = readonly DirectoryEntry[] | undefined;

interface Place {
  readonly repository: string;
  readonly path: string;
}

const placeId = ({ repository, path }: Place): string => `${repository}//${path}`;

const externalListing = defineKey({
  name: "external listing",
  id: placeId,
  equals: same,
  compute(scope: GraphScope, { repository, path }: Place): Listing {
    const { files } = scope.need(repositoryOf(repository));
    const place = diskPath(scope, repository, path);
    const onDisk = place === undefined ? undefined : scope.need(scope.context.listing(place));
    const added = files && foldersOf(files).get(path);
    if (!added) return onDisk;
    const entries = [...(onDisk ?? []).filter(({ name }) => !added.has(name)), ...added.values()];
    return entries.sort((a, b) => compareText(a.name, b.name));
  },
});

const externalText = defineKey({
  name: "external text",
  id: placeId,
  compute(scope: GraphScope, { repository, path }: Place): string | undefined {
    const text = scope.need(repositoryOf(repository)).files?.get(path);
    const place = text === undefined ? diskPath(scope, repository, path) : undefined;
    return place === undefined ? text : scope.need(scope.context.text(place));
  },
});

export function listFolder(scope: GraphScope, repository: string, path: string): Listing {
  return scope.need(repository === "" ? scope.context.listing(path) : externalListing({ repository, path }));
}

export function readText(scope: GraphScope, repository: string, path: string): string | undefined {
  return scope.need(repository === "" ? scope.context.text(path) : externalText({ repository, path }));
}

export function findEntry(listing: Listing, name: string): DirectoryEntry | undefined {
  if (!listing) return undefined;
  for (let low = 0, high = listing.length; low < high; ) {
    const middle = (low + high) >> 1;
    const entry = listing[middle]!;
    if (entry.name === name) return entry;
    if (entry.name < name) low = middle + 1;
    else high = middle;
  }
  return undefined;
}

/** What is at a path, spelled exactly so even where the disk ignores case. */
export function entryAt(scope: GraphScope, repository: string, path: string): DirectoryEntry | undefined {
  return findEntry(listFolder(scope, repository, folderOf(path)), baseName(path));
}

/** Where a repository's path is on disk, unless the repository exists only in memory. */
export function diskPath(scope: GraphScope, repository: string, path: string): string | undefined {
  if (repository === "") return path;
  const { root, mounts } = scope.need(repositoryOf(repository));
  if (!mounts?.size) return root === undefined ? undefined : joinPath(root, path);
  const folder = mountOf(mounts, path);
  if (folder === undefined) return undefined;
  const name = mounts.get(folder)!;
  // Loading knows no configuration, so a BUILD file sees the package as this machine has it.
  const { context } = scope;
  const directory = scope.need(
    context.externalPackage({ hub: repository, name, platform: context.platform }),
  )?.directory;
  return directory && joinPath(directory, path.slice(folder.length + 1));
}

/** The deepest of a hub's mounted folders that holds a path. */
export function mountOf(mounts: ReadonlyMap<string, string> | undefined, path: string): string | undefined {
  for (let folder = path; folder !== ""; folder = folderOf(folder)) if (mounts?.has(folder)) return folder;
  return undefined;
}

/**
 * Read by whatever makes a File of a path on disk. It never changes. It only lets the graph say which targets a file
 * can affect before anything is built.
 */
export const mentionOf = defineKey({ name: "mention", compute: (_scope: GraphScope, _path: string) => undefined });

export function sourceFile(scope: GraphScope, label: Label, isDirectory: boolean): File {
  const { repository } = label.package;
  const inRepository = label.package.file(label.name);
  const path = execPath(repository, inRepository);
  const text = repository === "" ? undefined : scope.need(repositoryOf(repository)).files?.get(inRepository);
  if (text !== undefined) return new File(path, label, { path, content: { kind: "text", text, executable: false } });
  const origin = diskPath(scope, repository, inRepository) ?? inRepository;
  scope.need(mentionOf(origin));
  return new File(path, label, origin, isDirectory);
}

const folderIndexes = new WeakMap<object, Map<string, Map<string, DirectoryEntry>>>();

function foldersOf(files: ReadonlyMap<string, string>): ReadonlyMap<string, ReadonlyMap<string, DirectoryEntry>> {
  let folders = folderIndexes.get(files);
  if (folders) return folders;
  folderIndexes.set(files, (folders = new Map()));
  for (const file of files.keys()) {
    for (let path = file; path !== ""; path = folderOf(path)) {
      const entries = folders.get(folderOf(path)) ?? new Map<string, DirectoryEntry>();
      entries.set(baseName(path), { name: baseName(path), kind: path === file ? "file" : "directory", link: false });
      folders.set(folderOf(path), entries);
    }
  }
  return folders;
}
