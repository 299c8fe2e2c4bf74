/** Minimal version selection. */
import { together } from "@rbs/base/internal";
import type { ModFile, Requirement } from "./mod-file.js";
import { compareVersions, formatModule } from "./module.js";

/**
 * The highest version of each module that the main one reaches, by path. As in the `go` command, the graph is pruned:
 * where a file lists all that its packages need, the files of those modules are not read.
 */
export async function selectVersions(
  main: Pick<ModFile, "path" | "isComplete" | "requirements" | "exclusions">,
  read: (module: Requirement) => Promise<ModFile>,
): Promise<Map<string, Requirement>> {
  const excluded = new Set(main.exclusions.map(formatModule));
  const selected = new Map<string, Requirement>();
  const visited = new Set<string>();
  const counts = (module: Requirement): boolean => !excluded.has(formatModule(module));
  const select = (module: Requirement): void => {
    const known = selected.get(module.path);
    if (module.path !== main.path && (!known || compareVersions(module.version, known.version) > 0))
      selected.set(module.path, module);
  };
  const roots = main.requirements.filter(counts);
  roots.forEach(select);

  let pending = roots.map((module) => ({ module, inFull: !main.isComplete }));
  while (pending.length > 0) {
    const level = pending.filter(({ module, inFull }) => {
      const visit = `${formatModule(module)} ${inFull}`;
      const isNew = !visited.has(visit);
      visited.add(visit);
      return isNew;
    });
    if (level.length === 0) break;
    const files = await together(level, ({ module }) => read(module));
    pending = level.flatMap(({ module: user, inFull }, index) => {
      const file = files[index]!;
      const needs = file.requirements.filter(counts).map((module) => ({ ...module, location: user.location }));
      needs.forEach(select);
      return inFull || !file.isComplete ? needs.map((module) => ({ module, inFull: true })) : [];
    });
    // A root that another has raised has needs of its own.
    for (const { path } of roots)
      if (selected.has(path)) pending.push({ module: selected.get(path)!, inFull: !main.isComplete });
  }
  return selected;
}
