/** Breadth-first walks. None recurses, and each asks the graph once for each level. */
import type { QueryGraph } from "./query-graph.js";

type Edges<Target> = Pick<QueryGraph<Target>, "dependencies">;

/** All within `depth` edges of `roots`. `onEdge` ends the walk by giving true. */
export async function reach<Target>(
  graph: Edges<Target>,
  roots: Iterable<Target>,
  depth: number,
  onEdge?: (from: Target, to: Target, isNew: boolean) => boolean,
): Promise<Set<Target>> {
  const reached = new Set(roots);
  for (let level = [...reached], distance = 0; level.length > 0 && distance < depth; distance++) {
    const dependencies = await graph.dependencies(level);
    const next: Target[] = [];
    for (let index = 0; index < level.length; index++) {
      for (const to of dependencies[index]!) {
        const isNew = reached.size !== reached.add(to).size;
        if (isNew) next.push(to);
        if (onEdge?.(level[index]!, to, isNew)) return reached;
      }
    }
    level = next;
  }
  return reached;
}

/** All that `roots` reach and that reaches one of `goals` within `depth` edges. */
export async function reachBack<Target>(
  graph: Edges<Target>,
  roots: Iterable<Target>,
  goals: Iterable<Target>,
  depth: number,
): Promise<Set<Target>> {
  const users = new Map<Target, Target[]>();
  const universe = await reach(graph, roots, Infinity, (from, to) => {
    const known = users.get(to);
    if (known) known.push(from);
    else users.set(to, [from]);
    return false;
  });
  const reversed: Edges<Target> = { dependencies: (targets) => targets.map((target) => users.get(target) ?? []) };
  const inside = [...goals].filter((goal) => universe.has(goal));
  return reach(reversed, inside, depth);
}

/** A shortest path from one of `starts` to one of `goals`, or nothing. Earlier starts and edges are preferred. */
export async function shortestPath<Target>(
  graph: Edges<Target>,
  starts: readonly Target[],
  goals: ReadonlySet<Target>,
): Promise<Target[]> {
  const path = starts.filter((start) => goals.has(start)).slice(0, 1);
  if (path.length > 0 || goals.size === 0) return path;
  const previous = new Map<Target, Target>();
  await reach(graph, starts, Infinity, (from, to, isNew) => {
    if (isNew) previous.set(to, from);
    return goals.has(to) && path.push(to) > 0;
  });
  while (path.length > 0 && previous.has(path.at(-1)!)) path.push(previous.get(path.at(-1)!)!);
  return path.reverse();
}
