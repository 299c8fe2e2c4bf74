import { expect, test } from "vitest";
import { CycleError, defineKey, Engine, Failures } from "./index.js";

function sheet(cells) {
  const computed = [];
  const engine = new Engine();
  const input = defineKey({ name: "input", compute: (_, name) => cells[name] });
  const cell = defineKey({
    name: "cell",
    compute(scope, name) {
      const formula = scope.need(input(name));
      const value = typeof formula === "function" ? formula(scope, cell) : formula;
      computed.push(name);
      return value;
    },
  });
  return {
    engine,
    cell,
    get: (name) => engine.get(cell(name), undefined),
    set(name, value) {
      cells[name] = value;
      engine.invalidate([input(name)]);
    },
    computed: () => computed.splice(0).sort(),
  };
}

const sum =
  (...names) =>
  (scope, cell) =>
    scope.needAll(names.map(cell)).reduce((a, b) => a + b, 0);

function gate() {
  let open, enter;
  const opened = new Promise((resolve) => (open = resolve));
  const entered = new Promise((resolve) => (enter = resolve));
  return { open, entered, pass: () => (enter(), opened) };
}

test("computes again only what read a change, and stops at an equal value", async () => {
  const s = sheet({ a: 1, b: 2, sign: (scope, cell) => Math.sign(scope.need(cell("a"))), top: sum("sign", "b") });
  expect(await s.get("top")).toBe(3);
  expect(s.computed()).toEqual(["a", "b", "sign", "top"]);
  s.set("a", 5);
  expect(await s.get("top")).toBe(3);
  expect(s.computed()).toEqual(["a", "sign"]);
  s.set("a", -5);
  expect(await s.get("top")).toBe(1);
  expect(s.computed()).toEqual(["a", "sign", "top"]);
});

test("leaves alone a read that an earlier change made needless", async () => {
  const s = sheet({ use: "a", a: 1, b: 2, top: (scope, cell) => scope.need(cell(scope.need(cell("use")))) });
  await s.get("top");
  s.computed();
  s.set("a", 7);
  s.set("use", "b");
  expect(await s.get("top")).toBe(2);
  expect(s.computed()).toEqual(["b", "top", "use"]);
});

test("a chain far deeper than the stack is computed and checked", async () => {
  const cells = { 0: 1 };
  for (let index = 1; index <= 20_000; index++) cells[index] = sum(String(index - 1));
  const s = sheet(cells);
  expect(await s.get("20000")).toBe(1);
  s.set("0", 2);
  expect(await s.get("20000")).toBe(2);
});

test("a cycle fails with its path, and works once mended", async () => {
  const s = sheet({ a: sum("b"), b: sum("c"), c: sum("a") });
  const error = await s.get("a").catch((caught) => caught);
  expect(error).toBeInstanceOf(CycleError);
  expect(error.argumentsOf(s.cell).sort()).toEqual(["a", "b", "c"]);
  s.set("c", 4);
  expect(await s.get("a")).toBe(4);
});

test("failures are gathered, kept, and tried again after they expire", async () => {
  let broken = true;
  const fragile = (name) => () => {
    if (broken) throw new Error(name);
    return 1;
  };
  const s = sheet({ a: fragile("a"), b: fragile("b"), both: sum("a", "b"), top: sum("both", "a") });
  const error = await s.get("top").catch((caught) => caught);
  expect(Failures.flatten(error).map(({ message }) => message)).toEqual(["a", "b"]);
  broken = false;
  await expect(s.get("top")).rejects.toBeInstanceOf(Failures);
  s.engine.expire();
  expect(await s.get("top")).toBe(3);
});

test("a caller that comes after a change does not get the answer of work begun before it", async () => {
  const slow = gate();
  const s = sheet({
    a: 1,
    top: async (scope, cell) => {
      const value = await scope.get(cell("a"));
      await slow.pass();
      return value;
    },
  });
  const before = s.get("top");
  await slow.entered;
  s.set("a", 2);
  const after = s.get("top");
  expect(await s.get("a")).toBe(2);
  slow.open();
  expect([1, 2]).toContain(await before);
  expect(await after).toBe(2);
});

test.each([1, 2, 3, 4, 5])("random edits during random reads end in the right values (seed %i)", async (seed) => {
  const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const size = 40;
  const shapes = [];
  const cells = {};
  const reshape = (index) => {
    const reads = Array.from({ length: index === 0 ? 0 : random(4) }, () => String(random(index)));
    const own = random(3);
    shapes[index] = { reads, own };
    if (random(2)) return (scope, cell) => (own + sum(...reads)(scope, cell)) % 5;
    return async (scope, cell) => {
      let total = own;
      for (const name of reads) {
        total += await scope.get(cell(name));
        await new Promise(setImmediate);
      }
      return total % 5;
    };
  };
  for (let index = 0; index < size; index++) cells[index] = reshape(index);
  const s = sheet(cells);
  const expected = (name) => shapes[name].reads.reduce((total, read) => total + expected(read), shapes[name].own) % 5;
  const background = [];
  for (let round = 0; round < 400; round++) {
    background.push(s.get(String(random(size))));
    for (let turns = random(3); turns > 0; turns--) await new Promise(setImmediate);
    const edited = random(size);
    s.set(String(edited), reshape(edited));
    const asked = String(random(size));
    if (random(3) === 0) expect(await s.get(asked)).toBe(expected(asked));
  }
  await Promise.all(background);
  for (let index = 0; index < size; index++) expect(await s.get(String(index))).toBe(expected(index));
});
