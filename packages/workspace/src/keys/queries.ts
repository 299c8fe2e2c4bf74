import { RbsError } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import type { Label } from "@rbs/graph";
import { type GraphScope, type QueryMatch, same, type ScopedQuery, Survey } from "@rbs/graph/internal";
import { evaluateQuery } from "@rbs/query";
import { queryGraphOf } from "../commands/query-graph.js";

/** What a rule's query selects. It reads only the packages of its scope, and those that its patterns name. */
export const matchesOf = defineKey({
  name: "query",
  id: ({ roots, ...rest }: ScopedQuery) => JSON.stringify([rest, roots.map(({ text }) => text)]),
  equals: same,
  compute: (scope: GraphScope, query: ScopedQuery): Promise<QueryMatch[]> =>
    answer(scope, query).catch((error: unknown) => {
      // The query's own codes would blame the command line.
      if (!(error instanceof RbsError) || error.location) throw error;
      throw new RbsError("QUERY_FAILED", error.message, { detail: error.detail, hint: error.hint, cause: error });
    }),
});

async function answer(scope: GraphScope, { expression, roots, strict, implicitDeps }: ScopedQuery) {
  const options = { configuration: undefined, implicitDeps, keepGoing: false, mayEnter: async () => true };
  const survey = new Survey(scope, options);
  const graph = queryGraphOf(scope, survey, "");
  const within = new Set(await graph.match(roots.map(({ text }) => text)));
  for (let level = [...within]; level.length > 0; )
    level = (await survey.dependencies(level)).flat().filter((label) => within.size !== within.add(label).size);

  const confined = (labels: Iterable<Label>): Label[] =>
    [...labels].filter((label) => {
      if (!strict || within.has(label)) return within.has(label);
      throw new RbsError("QUERY_FAILED", `\`${label.text}\` is outside the query's scope`, {
        hint: "add it to `scope`, or leave out such targets with `strict = False`",
      });
    });
  const match = async (patterns: readonly string[]): Promise<Label[]> => confined(await graph.match(patterns));
  const selected = confined(await evaluateQuery(expression, { ...graph, match }));
  return selected.map((label) => ({ label, kind: graph.kind!(label) }));
}
