import { CycleError } from "./key.js";
import type { Node, Wait } from "./node.js";

interface Visit {
  readonly node: Node;
  readonly edges: Iterator<readonly [Wait, Node]>;
}

function* blockedOn(node: Node): Generator<readonly [Wait, Node]> {
  for (const wait of node.update?.waits ?? []) {
    for (const next of wait.nodes) if (wait.remaining > 0 && next.update) yield [wait, next];
  }
}

/** Fails one wait in each circle of waiting computations that can be reached from `starts`. */
export function breakCycles(starts: Iterable<Node>): void {
  const finished = new Set<Node>();
  const depths = new Map<Node, number>();
  const path: Visit[] = [];
  const enter = (node: Node): void => {
    if (finished.has(node)) return;
    depths.set(node, path.length);
    path.push({ node, edges: blockedOn(node) });
  };
  for (const start of starts) {
    enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const edge = top.edges.next();
      if (edge.done) {
        finished.add(top.node);
        depths.delete(top.node);
        path.pop();
        continue;
      }
      const [wait, next] = edge.value;
      const depth = depths.get(next);
      if (depth === undefined) enter(next);
      else wait.reject(new CycleError(path.slice(depth).map(({ node }) => node)));
    }
  }
}
