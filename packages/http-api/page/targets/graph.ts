import type { GraphResponse } from "@rbs/editor-sdk/schemas";

export interface Node {
  readonly label: string;
  readonly kind: string;
  /** In both, rules come before files. */
  readonly deps: Node[];
  readonly dependents: Node[];
}

export interface Graph {
  readonly byLabel: ReadonlyMap<string, Node>;
  readonly rules: readonly Node[];
  readonly files: readonly Node[];
}

export function isFile({ kind }: { kind: string }): boolean {
  return kind.endsWith(" file");
}

/** What gives a target its colour. */
export function roleOf({ label, kind }: { label: string; kind: string }): string {
  if (isFile({ kind })) return "file";
  if (label.startsWith("@")) return "external";
  return /_test$|^test_suite$/.test(kind) ? "test" : kind.endsWith("_binary") ? "program" : "library";
}

export function linkGraph({ targets }: GraphResponse): Graph {
  const nodes = targets.map(({ label, kind }): Node => ({ label, kind, deps: [], dependents: [] }));
  for (const wantsFiles of [false, true]) {
    targets.forEach(({ deps }, index) => {
      const node = nodes[index]!;
      for (const dependency of deps.map((place) => nodes[place]!)) {
        if (isFile(dependency) === wantsFiles) node.deps.push(dependency);
        if (isFile(node) === wantsFiles) dependency.dependents.push(node);
      }
    });
  }
  const rules = nodes.filter((node) => !isFile(node));
  const isOwn = ({ label }: Node): boolean => !label.startsWith("@");
  return {
    byLabel: new Map(nodes.map((node) => [node.label, node])),
    rules: [...rules.filter(isOwn), ...rules.filter((node) => !isOwn(node))],
    files: nodes.filter(isFile),
  };
}
