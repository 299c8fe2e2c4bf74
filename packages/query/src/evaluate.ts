import { compareText } from "@rbs/base/internal";
import { matchEach } from "./matching.js";
import { parseQuery } from "./parse.js";
import type { QueryGraph } from "./query-graph.js";
import { type Call, type Expression, errorAt, type Patterns, type Query } from "./syntax.js";
import { reach, reachBack, shortestPath } from "./walks.js";

type Variables<Target> = ReadonlyMap<string, ReadonlySet<Target>>;

/**
 * The targets that a query selects: sorted, or in the order of the path if its outermost call is `somepath`. All its
 * patterns are matched before any edge is followed.
 */
export async function evaluateQuery<Target>(query: Query | string, graph: QueryGraph<Target>): Promise<Target[]> {
  const parsed = typeof query === "string" ? parseQuery(query) : query;
  const matches = new Map<Patterns, ReadonlySet<Target>>();
  for (const group of parsed.patterns)
    matches.set(group, new Set(group.patterns.length > 0 ? await graph.match(group.patterns) : []));
  const evaluator = new Evaluator(parsed, graph, matches);
  const targets = await evaluator.evaluate(parsed.expression, new Map());
  let outermost = parsed.expression;
  while (outermost.type === "let") outermost = outermost.body;
  return outermost.type === "somepath" ? [...targets] : evaluator.sorted(targets);
}

class Evaluator<Target> {
  private readonly query: Query;
  private readonly graph: QueryGraph<Target>;
  private readonly matches: ReadonlyMap<Patterns, ReadonlySet<Target>>;

  constructor(query: Query, graph: QueryGraph<Target>, matches: ReadonlyMap<Patterns, ReadonlySet<Target>>) {
    this.query = query;
    this.graph = graph;
    this.matches = matches;
  }

  async evaluate(expression: Expression, variables: Variables<Target>): Promise<ReadonlySet<Target>> {
    switch (expression.type) {
      case "patterns":
        return this.matches.get(expression)!;
      case "variable":
        return variables.get(expression.name)!;
      case "let": {
        const value = await this.evaluate(expression.value, variables);
        return this.evaluate(expression.body, new Map(variables).set(expression.name, value));
      }
      case "operations": {
        const result = new Set(await this.evaluate(expression.first, variables));
        for (const [operator, operand] of expression.rest) {
          const other = await this.evaluate(operand, variables);
          if (operator === "union") for (const target of other) result.add(target);
          else if (operator === "except") for (const target of other) result.delete(target);
          else for (const target of result) if (!other.has(target)) result.delete(target);
        }
        return result;
      }
      default: {
        const found = await this.call(expression, async (argument) => [...(await this.evaluate(argument, variables))]);
        return found instanceof Set ? (found as Set<Target>) : new Set(found);
      }
    }
  }

  sorted(targets: Iterable<Target>): Target[] {
    const { graph } = this;
    return [...targets].sort(graph.compare?.bind(graph) ?? ((a, b) => compareText(graph.label(a), graph.label(b))));
  }

  private async call(call: Call, targetsOf: (argument: Expression) => Promise<Target[]>): Promise<Iterable<Target>> {
    const { graph } = this;
    const unsupported = (): never => {
      const message = `this graph cannot answer \`${call.type}\``;
      throw errorAt(this.query.text, call.span, { code: "UNSUPPORTED_QUERY", message });
    };
    if (call.type === "owner") return graph.owners?.(call.paths) ?? unsupported();
    if ("from" in call) {
      const [from, to] = [await targetsOf(call.from), await targetsOf(call.to)];
      if (call.type === "visible") return graph.visible?.(from, to) ?? unsupported();
      if (call.type === "allpaths") return reachBack(graph, from, to, Infinity);
      return shortestPath(graph, this.sorted(from), new Set(to));
    }
    const targets = await targetsOf(call.of);
    const matching = (pattern: RegExp, texts: readonly (readonly string[])[]): Target[] => {
      const matches = matchEach(pattern, texts, { query: this.query.text, span: call.span });
      return targets.filter((_, index) => matches[index]);
    };
    switch (call.type) {
      case "deps":
        return reach(graph, targets, call.depth);
      case "rdeps":
        return reachBack(graph, await targetsOf(call.universe), targets, call.depth);
      case "kind":
        return matching(
          call.pattern,
          targets.map((target) => [graph.kind?.(target) ?? unsupported()]),
        );
      case "filter":
        return matching(
          call.pattern,
          targets.map((target) => [graph.label(target)]),
        );
      case "attr":
        return matching(call.pattern, await (graph.attribute?.(targets, call.attribute) ?? unsupported()));
      case "labels":
        return graph.named?.(targets, call.attribute) ?? unsupported();
      case "tests":
        return graph.tests?.(targets) ?? unsupported();
      case "executables":
        return graph.executables?.(targets) ?? unsupported();
      case "siblings":
        return (await (graph.packages?.(targets) ?? unsupported())).flat();
      case "same_pkg_direct_rdeps":
        return this.usersWithin(await (graph.packages?.(targets) ?? unsupported()), new Set(targets));
      case "some":
        if (targets.length > 0) return this.sorted(targets).slice(0, call.count);
        throw errorAt(this.query.text, call.span, {
          code: "EMPTY_SET",
          message: "`some` has no target to choose from",
        });
    }
  }

  private async usersWithin(packages: readonly (readonly Target[])[], used: ReadonlySet<Target>): Promise<Target[]> {
    const homes = new Map(packages.flatMap((members, home) => members.map((member) => [member, home] as const)));
    const members = [...homes.keys()];
    const dependencies = await this.graph.dependencies(members);
    return members.filter((member, index) =>
      dependencies[index]!.some((other) => used.has(other) && homes.get(other) === homes.get(member)),
    );
  }
}
