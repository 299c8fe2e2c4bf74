import type { Digest, Entry } from "@rbs/base";
import { analysisOf } from "../analysis/analysis.js";
import { TOOLCHAINS_FOLDER } from "../analysis/tools.js";
import { TargetKey } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { isWithin } from "../label.js";
import type { File } from "../values/file.js";
import { placementsOf } from "./inputs.js";
import type { ExportPart } from "./step.js";

/** The trees of the toolchains among some files, and in the folders that are arranged from others. */
export function toolTreesIn(scope: GraphScope, files: readonly File[]): Set<Digest> {
  const trees = new Set<Digest>();
  const seen = new Set<object>();
  const visit = ({ origin, step: index, isDirectory }: File): void => {
    if (typeof origin === "string") return;
    if (!(origin instanceof TargetKey)) {
      if (origin.content.kind === "tree" && isWithin(origin.path, TOOLCHAINS_FOLDER)) trees.add(origin.content.tree);
      return;
    }
    const step = isDirectory ? scope.need(analysisOf(origin)).steps[index] : undefined;
    if (step?.operation.kind !== "assemble" || seen.has(step)) return;
    seen.add(step);
    for (const { file } of placementsOf(scope, step.inputs, origin)) visit(file);
  };
  for (const file of files) visit(file);
  return trees;
}

/** Shared trees are toolchains or external packages. All else is small, or changes with the workspace's sources. */
export function entriesOfPart(entries: readonly Entry[], part: ExportPart, toolTrees: ReadonlySet<Digest>): Entry[] {
  const partOf = ({ content }: Entry): ExportPart =>
    content.kind !== "tree" ? "code" : toolTrees.has(content.tree) ? "runtime" : "packages";
  return entries.filter((entry) => partOf(entry) === part);
}
