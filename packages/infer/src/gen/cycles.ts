/** The strongly connected components with several members, each in rising order, by Tarjan's method without recursion. */
export function cyclesOf(edges: readonly (readonly number[])[]): number[][] {
  const order = new Int32Array(edges.length);
  const low = new Int32Array(edges.length);
  const next = new Int32Array(edges.length);
  const isOpen = new Uint8Array(edges.length);
  const open: number[] = [];
  const cycles: number[][] = [];
  let count = 0;
  for (let start = 0; start < edges.length; start++) {
    const trail = order[start] === 0 ? [start] : [];
    for (let node = trail.at(-1); node !== undefined; node = trail.at(-1)) {
      if (order[node] === 0) {
        order[node] = low[node] = ++count;
        isOpen[node] = 1;
        open.push(node);
      }
      const to = edges[node]![next[node]!++];
      if (to !== undefined) {
        if (order[to] === 0) trail.push(to);
        else if (isOpen[to]) low[node] = Math.min(low[node]!, order[to]!);
        continue;
      }
      trail.pop();
      const parent = trail.at(-1);
      if (parent !== undefined) low[parent] = Math.min(low[parent]!, low[node]!);
      if (low[node] !== order[node]) continue;
      const members = open.splice(open.lastIndexOf(node));
      for (const member of members) isOpen[member] = 0;
      if (members.length > 1) cycles.push(members.sort((a, b) => a - b));
    }
  }
  return cycles.sort((a, b) => a[0]! - b[0]!);
}
