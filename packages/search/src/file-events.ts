import { constants } from "node:fs";
import { compareText } from "@rbs/base/internal";
import type { Sighting, TreeChange } from "@rbs/watch";
import type { FileEvent } from "./api.js";

/** Tells what net changes amount to: renames first, then removals from the inside out, then the rest by path. */
export function eventsOf(changes: readonly TreeChange[], timestamp: number): FileEvent[] {
  const event = (type: FileEvent["type"], path: string, seen: Sighting, from?: string): FileEvent => ({
    type,
    path,
    name: path.slice(path.lastIndexOf("/") + 1),
    ...(from !== undefined && { old_path: from }),
    is_dir: isFolder(seen),
    timestamp,
  });
  const sorted = changes.toSorted((a, b) => compareText(a.path, b.path));
  const gone = new Map<string, Sighting>();
  const goneByInode = new Map<number, string>();
  for (const { path, before, after } of sorted) {
    if (!before || (after && isFolder(before) === isFolder(after))) continue;
    gone.set(path, before);
    goneByInode.set(before.ino, path);
  }

  const renames: FileEvent[] = [];
  const others: FileEvent[] = [];
  /** The old path of each renamed folder, by its new one. */
  const moved = new Map<string, string>();
  for (const change of sorted) {
    const { path, after } = change;
    if (!after) continue;
    let before = change.before && isFolder(change.before) === isFolder(after) ? change.before : undefined;
    const from = goneByInode.get(after.ino);
    const source = from === undefined ? undefined : gone.get(from);
    const isRenamed = from !== undefined && source !== undefined && isSameEntry(source, after);
    if (isRenamed) {
      gone.delete(from);
      before = source;
      if (isFolder(after)) moved.set(path, from);
      const cut = path.lastIndexOf("/");
      const movedWithFolder = cut !== -1 && from === `${moved.get(path.slice(0, cut))}${path.slice(cut)}`;
      if (!movedWithFolder) renames.push(event("rename", path, after, from));
    }
    if (!before) {
      others.push(event("create", path, after));
      continue;
    }
    const isChmod = before.mode !== after.mode;
    const isRewritten = before.ino !== after.ino || before.size !== after.size || before.mtimeMs !== after.mtimeMs;
    // With nothing else to account for the change, it was a write that kept the size and the time.
    if (!isFolder(after) && (isRewritten || !(isChmod || isRenamed))) others.push(event("write", path, after));
    if (isChmod && before.ino === after.ino) others.push(event("chmod", path, after));
  }
  const removals = [...gone].reverse().map(([path, before]) => event("remove", path, before));
  // A rename may lead into a new folder, which has to be there first.
  const destinations = new Set(
    renames.flatMap(({ path }) => Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index))),
  );
  const isNewFolder = ({ type, path }: FileEvent): boolean =>
    type === "create" && destinations.has(path) && !gone.has(path);
  return [...others.filter(isNewFolder), ...renames, ...removals, ...others.filter((other) => !isNewFolder(other))];
}

function isFolder({ mode }: Sighting): boolean {
  return (mode & constants.S_IFMT) === constants.S_IFDIR;
}

/** A new file often gets the inode of one that was just deleted. */
function isSameEntry(a: Sighting, b: Sighting): boolean {
  if (isFolder(a) !== isFolder(b)) return false;
  return (a.birthtimeMs !== 0 && a.birthtimeMs === b.birthtimeMs) || (a.mtimeMs === b.mtimeMs && a.size === b.size);
}
