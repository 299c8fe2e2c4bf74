import { expect, test } from "vitest";
import { withSolver } from "./solver.js";

test("a fifth solver starts only when one of four has ended", async () => {
  const fetchPage = async () => undefined;
  const ends: (() => void)[] = [];
  const held = Array.from({ length: 4 }, () =>
    withSolver({ fetchPage }, () => new Promise<void>((end) => ends.push(end))),
  );
  let ended = 0;
  const fifth = withSolver({ fetchPage }, async () => ended);
  await expect.poll(() => ends.length).toBe(4);
  ended = ends.map((end) => end()).length;
  expect(await fifth).toBe(4);
  await Promise.all(held);
});
