import { readdir } from "node:fs/promises";
import { compareText, isFile } from "@rbs/base/internal";
import type { Source } from "./candidates.js";
import { placeOf } from "./containment.js";
import type { File } from "./trigram-index.js";

interface Surroundings {
  readonly root: string;
  /** The tree's files. */
  readonly files: readonly File[];
  readonly secret: ReadonlySet<string>;
  readonly signal: AbortSignal | undefined;
}

/**
 * The files at and below the given paths, in the tree's order. One that the tree leaves out is searched all the same,
 * unless it leads out of the root or has a name in `secret`.
 */
export async function listedSources(paths: readonly string[], surroundings: Surroundings): Promise<Source[]> {
  const { root, files, secret, signal } = surroundings;
  const wanted = new Set(paths);
  const sources = new Map<string, Source>();
  let folder: File["folder"] | undefined;
  let isWhole = false;
  for (const file of files) {
    if (file.folder !== folder) {
      folder = file.folder;
      const { prefix } = folder;
      isWhole = [...prefix.matchAll(/\//g)].some(({ index }) => wanted.has(prefix.slice(0, index)));
    }
    if (isWhole || wanted.has(file.path)) sources.set(file.path, file);
  }
  const known = sources.size;

  const addFile = (path: string, realPath: string): void => {
    if (sources.has(path)) return;
    const cut = path.lastIndexOf("/") + 1;
    const placed = { folder: { prefix: path.slice(0, cut) }, name: path.slice(cut) };
    sources.set(path, { ...placed, note: undefined, seen: undefined, realPath });
  };
  const addFolder = async (path: string, realPath: string): Promise<void> => {
    signal?.throwIfAborted();
    for (const entry of await readdir(`${root}/${realPath}`, { withFileTypes: true }).catch(() => [])) {
      if (secret.has(entry.name)) continue;
      if (entry.isFile()) addFile(`${path}/${entry.name}`, `${realPath}/${entry.name}`);
      else if (entry.isDirectory()) await addFolder(`${path}/${entry.name}`, `${realPath}/${entry.name}`);
    }
  };
  for (const path of wanted) {
    if (sources.has(path)) continue;
    const place = placeOf(root, path);
    if (place.kind !== "inside" || place.path.split("/").some((name) => secret.has(name))) continue;
    if (isFile(`${root}/${place.path}`)) addFile(path, place.path);
    else await addFolder(path, place.path);
  }
  if (sources.size === known) return [...sources.values()];
  const keyed = Array.from(sources, ([path, source]) => ({ key: path.replaceAll("/", "\0"), source }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ source }) => source);
}
