import type { Member, UserFiles } from "../ecosystem.js";
import { walkProject } from "./build/source-files.js";
import { labelName } from "./label-name.js";
import { isInWorkspace, localFolder } from "./local-wheel.js";
import type { Lock, LockedPackage } from "./lock.js";
import { isGit } from "./place.js";

/** The projects of these locks that lie in the workspace, by `labelName`. */
export function membersOf(locks: readonly Lock[], files: UserFiles): Map<string, Member> {
  const local = locks.flatMap(({ packages }) =>
    [...packages.values()].flat().flatMap((line) => {
      const { url, location } = line;
      if (url === undefined || isGit(url) || /^https?:/i.test(url)) return [];
      const folder = localFolder(url, location.file, files);
      return folder !== undefined && isInWorkspace(folder) ? { line, folder } : [];
    }),
  );
  const members = new Map<string, Member>();
  for (const { line, folder } of local) {
    const earlier = members.get(labelName(line.name));
    const own = line.listing?.virtual ? [] : walkProject(folder, files).filter(({ isFolder }) => !isFolder);
    const needed = local.filter((other) => needs(line, other.line)).map((other) => labelName(other.line.name));
    members.set(labelName(line.name), {
      files: [...new Set([...(earlier?.files ?? []), ...own.map(({ path }) => path)])],
      needs: [...new Set([...(earlier?.needs ?? []), ...needed])],
    });
  }
  return members;
}

/** Poetry's root project is in no lock, so it counts as needing all. */
function needs({ name, listing }: LockedPackage, other: LockedPackage): boolean {
  if (other.name === name) return false;
  if (listing?.requires) return listing.requires.some((requirement) => requirement.name === other.name);
  return listing?.unlisted === true || other.via.includes(name);
}
