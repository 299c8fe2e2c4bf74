import { isFile, type Node } from "./graph.js";

export const BOX_HEIGHT = 42;
const PITCH = 52;
const MOST_ROWS = 8;
const [NARROWEST, WIDEST, LEAST_GAP, MOST_GAP] = [150, 220, 40, 110];

export interface Box {
  /** Absent in the box that stands for `more` that do not fit. */
  readonly node?: Node;
  readonly more: number;
  /** How many edges from the centre. Negative for a dependent. */
  readonly distance: number;
  readonly x: number;
  readonly y: number;
}

export interface Layout {
  readonly boxes: readonly Box[];
  readonly edges: readonly (readonly [dependent: Box, dependency: Box])[];
  readonly boxWidth: number;
  readonly width: number;
  readonly height: number;
}

interface Column {
  readonly nodes: readonly Node[];
  readonly more: number;
}

/** Dependents to the left of a target and dependencies to its right, in as many steps as there is room for. */
export function layOut(centre: Node, room: number): Layout {
  const seen = new Set([centre]);
  const step = (from: Column, side: "deps" | "dependents"): Column => {
    const all = [...new Set(from.nodes.flatMap((node) => node[side]))].filter((node) => !seen.has(node));
    // Files would crowd out the rules, unless there is nothing else to show.
    const rules = all.filter(({ kind }) => kind !== "source file");
    const next = rules.length === 0 && from.nodes[0] === centre && !isFile(centre) ? all : rules;
    for (const node of next) seen.add(node);
    const nodes = next.length > MOST_ROWS ? next.slice(0, MOST_ROWS - 1) : next;
    return { nodes, more: next.length - nodes.length };
  };
  const columns: Column[] = [{ nodes: [centre], more: 0 }];
  const most = Math.max(3, Math.floor((room + LEAST_GAP) / (NARROWEST + LEAST_GAP)));
  let middle = 0;
  for (let round = 0; round < most; round++) {
    const right = step(columns.at(-1)!, "deps");
    if (right.nodes.length > 0 && columns.length < most) columns.push(right);
    const left = step(columns[0]!, "dependents");
    if (left.nodes.length > 0 && columns.length < most) {
      columns.unshift(left);
      middle++;
    }
  }

  const gaps = columns.length - 1;
  const boxWidth = Math.max(NARROWEST, Math.min(WIDEST, (room - gaps * LEAST_GAP) / columns.length));
  const gap = Math.max(LEAST_GAP, Math.min(MOST_GAP, (room - columns.length * boxWidth) / Math.max(1, gaps)));
  const rowsOf = ({ nodes, more }: Column): number => nodes.length + (more > 0 ? 1 : 0);
  const rows = Math.max(...columns.map(rowsOf));
  const placed = columns.map((column, index) =>
    Array.from({ length: rowsOf(column) }, (_, row): Box => {
      const y = ((rows - rowsOf(column)) / 2 + row) * PITCH;
      return { node: column.nodes[row], more: column.more, distance: index - middle, x: index * (boxWidth + gap), y };
    }),
  );
  const edges = placed.slice(1).flatMap((rights, index) =>
    placed[index]!.flatMap((left) => {
      const isLinked = ({ node }: Box): boolean =>
        left.node && node ? left.node.deps.includes(node) : left.node ? index === middle : index + 1 === middle;
      return rights.filter(isLinked).map((right) => [left, right] as const);
    }),
  );
  const width = columns.length * boxWidth + gaps * gap;
  return { boxes: placed.flat(), edges, boxWidth, width, height: (rows - 1) * PITCH + BOX_HEIGHT };
}
