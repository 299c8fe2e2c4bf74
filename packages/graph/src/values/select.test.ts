import { compile, List, repr, Thread, type Value } from "@rbs/dsl";
import { expect, test } from "vitest";
import { same } from "./same.js";
import { type Select, selectFunction } from "./select.js";

function resultOf(body: string): Select {
  const program = compile(`def f(x):\n  ${body}\n  return x\nx = f(select({"c": [0]}))`, { file: "f" });
  return program
    .execute(new Thread(), { lookup: (name) => (name === "select" ? selectFunction : undefined) })
    .get("x") as Select;
}

const first = ({ branches }: { branches: readonly (readonly [unknown, Value])[] }): Value => branches[0]![1];

test("parts keep their order, on whichever side they are joined", () => {
  expect(repr(resultOf("x = [1] + (x + [2]) + ([3] + x)").resolve(first))).toBe("[1, 0, 2, 3, 0]");
});

test("joins that differ in one part are told apart", () => {
  expect(same(resultOf("x += [1]"), resultOf("x += [1]"))).toBe(true);
  expect(same(resultOf("x += [1]"), resultOf("x += [2]"))).toBe(false);
});

test("very many can be joined one by one", () => {
  const joined = resultOf('for i in range(1, 20000): x += select({"c": [i]})').resolve(first);
  expect(joined instanceof List && joined.items.every((item, index) => item === index) && joined.items.length).toBe(
    20_000,
  );
});

test("one that is doubled again and again is refused", () => {
  expect(() => resultOf("for _ in range(99): x += x")).toThrow("a joined select() has more than 4,000,000 values");
});
