import { RbsError } from "@rbs/base";
import type { CycleError } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { compareLabels, type Label } from "../label.js";
import { locateTarget } from "../loading/blame.js";
import { displayName } from "../loading/evaluation.js";
import { moduleOf } from "../loading/module.js";
import { entryAt, readText } from "../loading/sources.js";
import { targetOf } from "../loading/target.js";
import { declarationOf } from "../loading/workspace-file.js";
import { outputsOf } from "../steps/perform.js";
import { analysisOf } from "./analysis.js";
import { possibleEdges } from "./edges.js";

/** The user's error for a cycle that the engine found. */
export function explainCycle(scope: GraphScope, cycle: CycleError): RbsError {
  const [repository] = cycle.argumentsOf(declarationOf);
  if (repository !== undefined) {
    return new RbsError("CYCLE", `the workspace file needs \`@${repository}\` before it has declared it`, {
      hint: "move the declaration above the `load`",
    });
  }
  const modules = fromSmallest(cycle.argumentsOf(moduleOf));
  if (modules.length > 0) return loadCycle(scope, modules);
  const targets = fromSmallest(cycle.argumentsOf(analysisOf).map(({ label }) => label));
  const [first, second = first] = targets;
  if (first) {
    const target = scope.need(targetOf(first));
    const edge = target && possibleEdges(scope, target).find(({ label }) => label === second);
    return new RbsError("CYCLE", `\`${first.text}\` depends on itself`, {
      location: locateTarget(scope, first, edge?.attribute, edge?.written),
      detail: showPath(targets.map(({ text }) => text)),
      hint:
        first === second && entryAt(scope, first.package.repository, first.package.file(first.name))
          ? "the target hides a file of the same name: rename one of them"
          : "remove one of these dependencies, or move what they share into a target of its own",
    });
  }
  const [step] = cycle.argumentsOf(outputsOf);
  if (!step)
    return new RbsError("CYCLE", "the workspace's declarations depend on each other", {
      detail: showPath(cycle.keys.map(({ definition }) => definition.name)),
    });
  return new RbsError("CYCLE", `the actions of \`${step.target.label.text}\` need each other's outputs`, {
    location: locateTarget(scope, step.target.label),
  });
}

function loadCycle(scope: GraphScope, modules: readonly Label[]): RbsError {
  const files = modules.map(({ package: id, name }) => displayName(id.repository, id.file(name)));
  const [first, second = first] = modules as [Label, Label?];
  const lines = readText(scope, first.package.repository, first.package.file(first.name))?.split(/\r?\n/) ?? [];
  const index = Math.max(
    0,
    lines.findIndex((line) => !line.trimStart().startsWith("#") && line.includes(second.name)),
  );
  return new RbsError("CYCLE", `\`${files[0]}\` loads itself`, {
    location: { file: files[0]!, line: index + 1, text: lines[index] },
    detail: showPath(files),
    hint: "move what they share into a file that loads none of them",
  });
}

/** The same cycle reads the same wherever it was entered. */
function fromSmallest(labels: readonly Label[]): Label[] {
  const start = labels.indexOf(labels.toSorted(compareLabels)[0]!);
  return [...labels.slice(start), ...labels.slice(0, start)];
}

function showPath(names: readonly string[]): string {
  return `  ${[...names, names[0]].join(" -> ")}`;
}
