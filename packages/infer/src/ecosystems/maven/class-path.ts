import type { Dependency } from "./model.js";
import type { Module, Side } from "./module.js";
import { antMatcher } from "../wildcards.js";

/** A dependency that a target may have to name. */
export interface Need extends Pick<Dependency, "key" | "version" | "scope" | "optional" | "exclusions"> {
  readonly module?: string | undefined;
  readonly file?: string | undefined;
  /** It comes through another module of the workspace. */
  readonly inherited: boolean;
}

/** What Maven has resolved for one module, or for its annotation processors. */
export interface ClassPath {
  readonly needs: readonly Need[];
  /** The node that stands for each key. */
  readonly members: ReadonlyMap<string, Dependency>;
  /** The keys whose version is not simply the only one that was asked for. */
  readonly contested: ReadonlySet<string>;
}

export function classPathOf({ pom: { dependencies } }: Module): ClassPath {
  const all = dependencies.flatMap(function flatten(node): Dependency[] {
    return [node, ...node.children.flatMap(flatten)];
  });
  const members = new Map(all.filter(({ lost }) => !lost).map((node) => [node.key, node]));
  const contested = all.filter((node) => node.chosen || node.version !== members.get(node.key)?.version);
  const artifacts = [...members.keys()].map(artifactOf);

  /** A hub takes each root by itself, so the root must exclude all that Maven drops anywhere below it. */
  const exclusionsBelow = (root: Dependency): string[] => {
    const below = reachable([root], members, ({ module }) => module === undefined);
    const ours = below.filter((node) => node !== root && (node.managedExclusions || dependencies.includes(node)));
    const modules = below.flatMap(({ children }) => children).filter(({ key }) => members.get(key)?.module);
    const dropped = ours.flatMap((node) => node.exclusions).filter((one) => !artifacts.some(antMatcher([one])));
    return [...dropped, ...modules.map(({ key }) => artifactOf(key))];
  };
  const needs = new Map<string, Need>();
  const pending = dependencies.map((node) => ({ node, above: [] as string[], inherited: false }));
  for (const { node, above, inherited } of pending) {
    const winner = members.get(node.key);
    if (!winner || needs.has(node.key)) continue;
    const own = [...above, ...winner.exclusions];
    const exclusions = winner.module ? [] : [...new Set([...own, ...exclusionsBelow(winner)])].sort();
    const { key, version, scope, module, file } = winner;
    const usable = exclusions.filter((one) => /^(?:\*|\w[\w.-]*):(?:\*|\w[\w.-]*)$/.test(one));
    needs.set(key, { key, version, scope, module, file, optional: node.optional, exclusions: usable, inherited });
    if (module) pending.push(...winner.children.map((child) => ({ node: child, above: own, inherited: true })));
  }
  for (const { key, version, scope, module } of members.values()) {
    // Only an external artifact leads to it, and a hub knows no modules.
    if (module && !needs.has(key))
      needs.set(key, { key, version, scope, module, optional: false, exclusions: [], inherited: false });
  }
  return { needs: [...needs.values()], members, contested: new Set(contested.map(({ key }) => key)) };
}

/** Whether Maven compiles that side against a dependency of this scope. */
export function isCompiledAgainst(scope: string, side: Side): boolean {
  return side === "test" || (scope !== "test" && scope !== "runtime");
}

/** The keys whose classes a target may name once it declares the module's own dependencies. */
export function nameable({ needs, members }: ClassPath, side: Side): Set<string> {
  const roots = needs.filter(({ scope, inherited }) => !inherited && isCompiledAgainst(scope, side));
  const nodes = reachable(
    roots.map(({ key }) => members.get(key)!),
    members,
    (_, edge) => edge.stated === "compile",
  );
  return new Set(nodes.map(({ key }) => key));
}

export function artifactOf(key: string): string {
  return key.split(":", 2).join(":");
}

function reachable(
  roots: readonly Dependency[],
  members: ClassPath["members"],
  follows: (winner: Dependency, edge: Dependency) => boolean,
): Dependency[] {
  const found = new Set(roots);
  for (const { children } of found) {
    for (const edge of children) {
      const winner = members.get(edge.key);
      if (winner && follows(winner, edge)) found.add(winner);
    }
  }
  return [...found];
}
