import { formatMarker, type Marker } from "@rbs/pip-resolver";
import { allOf, anyOf, type Condition } from "./conditions.js";

/** Past this many unlike ways to a node, it counts as needed everywhere. Nothing is installed for that alone. */
const MOST_ROUTES = 64;

export interface Step<Node> {
  readonly to: Node;
  readonly where: Condition;
}

/** The markers along one way to a node, by their text. */
type Route = ReadonlyMap<string, Marker>;

/** Where each node can be reached, given that a step's condition holds only on the way through it. */
export function reach<Node>(
  starts: readonly Step<Node>[],
  stepsFrom: (node: Node) => readonly Step<Node>[],
): Map<Node, Condition> {
  const routes = new Map<Node, Route[]>();
  const pending: [Node, Route][] = [];
  const take = ({ to, where }: Step<Node>, before: Route): void => {
    if (where === false) return;
    let route = where === true ? before : new Map(before).set(formatMarker(where), where);
    const known = routes.get(to) ?? [];
    if (known.some((other) => isWithin(other, route))) return;
    if (known.length >= MOST_ROUTES) route = new Map();
    routes.set(to, [...known.filter((other) => !isWithin(route, other)), route]);
    pending.push([to, route]);
  };
  for (const start of starts) take(start, new Map());
  for (const [node, route] of pending) {
    if (routes.get(node)!.includes(route)) for (const step of stepsFrom(node)) take(step, route);
  }
  return new Map([...routes].map(([node, ways]) => [node, anyOf(ways.map((route) => allOf([...route.values()])))]));
}

function isWithin(shorter: Route, longer: Route): boolean {
  return [...shorter.keys()].every((text) => longer.has(text));
}
