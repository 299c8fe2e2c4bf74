import type { GraphScope } from "../host.js";
import type { PackageId } from "../label.js";
import { mountOf } from "../loading/sources.js";

/** Whether a repository can be read without a download. Typing must not start one. */
export type MayEnter = (repository: string) => Promise<boolean>;

export function hubHas(scope: GraphScope, { repository, path }: PackageId): boolean {
  const { packages, mounts, files } = scope.need(scope.context.hub(repository));
  if (path === "" || packages.includes(path) || mountOf(mounts, path) !== undefined) return true;
  return [...files.keys()].some((file) => file.startsWith(`${path}/`));
}
