import { expect, test } from "vitest";
import { evaluateQuery, type QueryGraph } from "./index.js";

/** Targets are numbers, so that 0 shows any test for truth. Three share each package. */
function graphOf(edges: number[][]): QueryGraph<number> {
  const all = edges.map((_, index) => index);
  return {
    match: (patterns) =>
      patterns.reduce<number[]>((found, text) => {
        const named = text.endsWith("all") ? all : [Number(text.replace(/^-?n/, ""))];
        return text.startsWith("-") ? found.filter((one) => !named.includes(one)) : [...found, ...named];
      }, []),
    dependencies: async (targets) => targets.map((target) => edges[target]!),
    label: (target) => `n${target}`,
    kind: (target) => (target % 2 === 0 ? "even rule" : "odd rule"),
    packages: (targets) => [...new Set(targets.map(homeOf))].map((home) => all.filter((one) => homeOf(one) === home)),
    compare: (a, b) => a - b,
  };
}

const homeOf = (target: number): number => Math.floor(target / 3);

function randomNumbers(seed: number): (below: number) => number {
  return (below) => ((seed = (Math.imul(seed, 1_103_515_245) + 12_345) >>> 0) >>> 8) % below;
}

function distancesOf(edges: number[][]): number[][] {
  const all = [...edges.keys()];
  const distance = all.map((a) => all.map((b) => (a === b ? 0 : edges[a]!.includes(b) ? 1 : Infinity)));
  for (const via of all)
    for (const a of all)
      for (const b of all) distance[a][b] = Math.min(distance[a][b], distance[a][via] + distance[via][b]);
  return distance;
}

test("random queries on random graphs, cycles included, agree with a table of distances", async () => {
  let nonEmpty = 0;
  for (let seed = 1; seed <= 1500; seed++) {
    const random = randomNumbers(seed);
    const all = Array.from({ length: 1 + random(12) }, (_, index) => index);
    const edges = all.map(() => Array.from({ length: random(3) }, () => random(all.length)));
    const distance = distancesOf(edges);
    const near = (from: number[], to: number[], most = 99) => from.some((a) => to.some((b) => distance[a][b] <= most));

    const make = (depth: number): [text: string, expected: number[]] => {
      if (depth === 0) {
        const chosen = all.filter(() => random(3) === 0);
        return random(5) === 0 ? ["all", all] : [`set(${chosen.map((one) => `n${one}`).join(" ")})`, chosen];
      }
      const [[x, xs], [y, ys], [z, zs]] = [make(random(depth)), make(random(depth)), make(0)];
      const most = random(4);
      const forms: [string, (target: number) => boolean][] = [
        [`deps(${x})`, (t) => near(xs, [t])],
        [`deps(${x}, ${most})`, (t) => near(xs, [t], most)],
        [`rdeps(${x}, ${y})`, (t) => near(xs, [t]) && near([t], ys)],
        [`rdeps(${x}, ${y}, ${most})`, (t) => near(xs, [t]) && near([t], ys, most)],
        [`allpaths(${x}, ${y})`, (t) => near(xs, [t]) && near([t], ys)],
        [`(${x} + ${y} ^ ${z})`, (t) => (xs.includes(t) || ys.includes(t)) && zs.includes(t)],
        [`(${x} except ${y} union ${z})`, (t) => (xs.includes(t) && !ys.includes(t)) || zs.includes(t)],
        [`(${x} intersect ${y} - ${z})`, (t) => xs.includes(t) && ys.includes(t) && !zs.includes(t)],
        [
          `(let v = ${x} in ($v - ${y}) + (let v = ${z} in $v) ^ $v)`,
          (t) => xs.includes(t) && (!ys.includes(t) || zs.includes(t)),
        ],
        [`kind("(?i)ODD", ${x})`, (t) => xs.includes(t) && t % 2 === 1],
        [`filter(1, ${x})`, (t) => xs.includes(t) && String(t).includes("1")],
        [`siblings(${x})`, (t) => xs.some((one) => homeOf(one) === homeOf(t))],
        [`same_pkg_direct_rdeps(${x})`, (t) => edges[t].some((one) => xs.includes(one) && homeOf(one) === homeOf(t))],
      ];
      const [text, holds] = forms[random(forms.length)]!;
      return [text, all.filter(holds)];
    };

    const graph = graphOf(edges);
    const [[x, xs], [y, ys]] = [make(3), make(1)];
    const context = `${x} to ${y} in ${JSON.stringify(edges)}`;
    expect(await evaluateQuery(x, graph), context).toEqual(xs);
    if (xs.length > 0) nonEmpty++;

    const path = await evaluateQuery(`somepath(${x}, ${y})`, graph);
    const shortest = Math.min(...xs.flatMap((a) => ys.map((b) => distance[a][b])));
    expect(path.length, context).toBe(shortest === Infinity ? 0 : shortest + 1);
    if (path.length === 0) continue;
    const isJoined = path.slice(1).every((to, index) => edges[path[index]].includes(to));
    expect([xs.includes(path[0]), ys.includes(path.at(-1)), isJoined], context).toEqual([true, true, true]);
  }
  expect(nonEmpty).toBeGreaterThan(700);
});

test("a ring of 30,000 targets, and as many operators, overflow nothing", async () => {
  const size = 30_000;
  const graph = graphOf(Array.from({ length: size }, (_, index) => [(index + 1) % size]));
  for (const text of ["deps(n5)", "rdeps(n0, n7)", "somepath(n1, n0)"])
    expect((await evaluateQuery(text, graph)).length).toBe(size);
  expect(await evaluateQuery(`n0${" + n1 - n0".repeat(size / 2)}`, graph)).toEqual([1]);
  expect(await evaluateQuery(`${"deps(".repeat(400)}n0${", 0)".repeat(400)}`, graph)).toEqual([0]);
});

test("only an outermost `somepath` keeps the order of its path, and it looks no further than it must", async () => {
  const graph = graphOf([[3], [0], [1], undefined!]);
  expect(await evaluateQuery("let goal = n0 in (somepath(n2, $goal))", graph)).toEqual([2, 1, 0]);
  expect(await evaluateQuery("somepath(n2, n0) + n0", graph)).toEqual([0, 1, 2]);
});

test("`some` takes the first targets, and fails on none", async () => {
  const graph = graphOf([[], [], []]);
  expect(await evaluateQuery("some(n2 n1) + some(all -n1 -n2, 9)", graph)).toEqual([0, 1]);
  await expect(evaluateQuery("some(n0 ^ n1)", graph)).rejects.toMatchObject({ code: "EMPTY_SET" });
});

test("three methods make a graph, which then refuses what needs more", async () => {
  const edges = { app: ["lib", "db"], lib: ["db"], db: [] };
  const graph: QueryGraph<string> = {
    match: (patterns) => patterns,
    dependencies: (targets) => targets.map((target) => edges[target]),
    label: (target) => target,
  };
  expect(await evaluateQuery("deps(app) except app", graph)).toEqual(["db", "lib"]);
  await expect(evaluateQuery("lib + tests(app)", graph)).rejects.toMatchObject({
    code: "UNSUPPORTED_QUERY",
    detail: "  lib + tests(app)\n        ^^^^^^^^^^",
  });
});
