import { RbsError } from "@rbs/base";
import { compareLabels } from "@rbs/graph";
import { type GraphKey, locateTarget } from "@rbs/graph/internal";
import type { WorkspaceHost } from "../host.js";

/** An error for each path that two of a goal's targets both make. */
export async function clashErrors(host: WorkspaceHost, goal: GraphKey<unknown>): Promise<RbsError[]> {
  const { engine, outputs } = host.graph;
  if (outputs.clashes.length === 0) return [];
  const suspects = new Set(outputs.clashes.flatMap(({ loser, winner }) => [loser.key.argument, winner.key.argument]));
  const needed = new Set<unknown>();
  const definitions = new Set(
    outputs.clashes.flatMap(({ loser, winner }) => [loser.key.definition, winner.key.definition]),
  );
  engine.walk(goal, ({ definition, argument }) => {
    if (suspects.has(argument) && definitions.has(definition)) needed.add(argument);
  });
  const real = outputs.clashes.filter(
    ({ loser, winner }) => needed.has(loser.key.argument) && needed.has(winner.key.argument),
  );
  host.command.begin();
  return engine.run(host, (scope) =>
    real.map(({ path, loser, winner }) => {
      const [first = loser.label, second = first] = [loser.label, winner.label].sort(compareLabels);
      const makers =
        first === second ? `\`${first.text}\` and an aspect on it` : `\`${first.text}\` and \`${second.text}\``;
      return new RbsError("OUTPUT_CLASH", `${makers} both need \`${path}\` for an output`, {
        location: locateTarget(scope, first),
        hint: "rename one of the targets or outputs",
      });
    }),
  );
}
