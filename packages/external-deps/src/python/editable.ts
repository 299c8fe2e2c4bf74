/** An editable package is imported from its place in the workspace. Its wheel says which files those are. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { type Digest, sha256 } from "@rbs/base";
import type { EcosystemContext, Editable } from "../ecosystem.js";
import { workspaceFiles } from "./build/source-files.js";
import { copyFiles, filesIn, type InstalledTree, modulesIn } from "./installed-files.js";
import { isInWorkspace, localFolder } from "./local-wheel.js";
import type { LockedPackage } from "./lock.js";

/** Nothing if the package has no source in the workspace, or needs the layout of `site-packages`. */
export async function splitEditable(
  locked: LockedPackage,
  installed: InstalledTree,
  context: EcosystemContext,
): Promise<Editable | undefined> {
  const { store, files } = context;
  const folder = locked.url === undefined ? undefined : localFolder(locked.url, locked.location.file, files);
  if (folder === undefined || !isInWorkspace(folder)) return undefined;
  const modules = modulesIn(installed, store).filter((path) => !/^[^/]+\.(?:dist-info\/|pth$)/.test(path));
  // Its extensions find these by a path from their own.
  if (modules.some((path) => /^[^/]+\.libs\//.test(path))) return undefined;
  const sources = new Map<string, Digest>();
  for (const { path, content } of await workspaceFiles(folder, folder, files)) {
    if (content.kind === "file") sources.set(posix.normalize(path), content.digest);
  }
  const top = join(store.trees.path(installed.tree), installed.importRoot);
  const digests = new Map(modules.map((path) => [path, sha256(readFileSync(join(top, path)))]));
  const roots = importRoots(digests, sources);
  if (roots.size === 0) return undefined;

  const moved = new Set<string>();
  const own: string[] = [];
  const generated: Record<string, string> = {};
  for (const [path, digest] of digests) {
    const root = roots.get(topOf(path));
    if (root === undefined) continue;
    const place = posix.join(root, path);
    moved.add(path);
    if (sources.get(place) === digest) own.push(place);
    else generated[place] = `${installed.importRoot}/${path}`;
  }
  const tree = await remainder(installed, moved, context);
  return { tree, imports: [...new Set(roots.values())], sources: own, generated };
}

function topOf(path: string): string {
  return path.split("/", 1)[0]!;
}

/** For each top-level name of the wheel, the folder of the workspace that has the most of its files unchanged. */
function importRoots(modules: ReadonlyMap<string, Digest>, sources: ReadonlyMap<string, Digest>): Map<string, string> {
  const votes = new Map<string, Map<string, number>>();
  for (const [source, digest] of sources) {
    const parts = source.split("/");
    for (const [depth, name] of parts.entries()) {
      if (modules.get(parts.slice(depth).join("/")) !== digest) continue;
      const root = parts.slice(0, depth).join("/");
      const counts = votes.get(name) ?? new Map<string, number>();
      votes.set(name, counts.set(root, (counts.get(root) ?? 0) + 1));
    }
  }
  return new Map(
    [...votes].map(([name, counts]) => [
      name,
      [...counts].sort(([a, m], [b, n]) => n - m || a.length - b.length)[0]![0],
    ]),
  );
}

/** All but the moved files. It is named by its contents, so an edit to a source leaves it, and every venv, as it was. */
async function remainder(
  { tree, importRoot }: InstalledTree,
  moved: ReadonlySet<string>,
  { store, signal }: EcosystemContext,
): Promise<Digest> {
  const isMoved = (path: string): boolean =>
    path.startsWith(`${importRoot}/`) && moved.has(path.slice(importRoot.length + 1));
  const isFileList = (path: string): boolean => path.endsWith(".dist-info/RECORD");
  const bytesOf = (path: string): Buffer | string => {
    const bytes = readFileSync(join(store.trees.path(tree), path));
    if (!isFileList(path)) return bytes;
    const pathIn = (line: string): string => line.replace(/,[^,]*,[^,]*$/, "").replace(/^"|"$/g, "");
    const lines = bytes.toString().split("\n");
    return lines.filter((line) => !moved.has(pathIn(line))).join("\n");
  };
  const kept = filesIn(tree, store).filter((path) => !isMoved(path));
  const rest = sha256(JSON.stringify(["editable", kept.map((path) => [path, sha256(bytesOf(path))])]));
  const make = async (directory: string): Promise<void> => {
    copyFiles({ tree, store }, directory, (path) => (isMoved(path) || isFileList(path) ? undefined : path));
    for (const path of kept.filter(isFileList)) {
      mkdirSync(join(directory, posix.dirname(path)), { recursive: true });
      writeFileSync(join(directory, path), bytesOf(path));
    }
  };
  await store.trees.ensure(rest, make, { signal });
  return rest;
}
