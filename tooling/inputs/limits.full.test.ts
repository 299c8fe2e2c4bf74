import { test } from "vitest";
import { useCappedProcess } from "./capped.js";

const run = useCappedProcess();

test.each([128, 256])("every memory bomb is stopped in a heap of %i MiB", (heap) => run(heap, { refuse: "bombs" }));

// At the largest size, a parser that takes quadratic time would not end.
test.each([
  [15_000, 200],
  [90_000, 60],
  [2_000_000, 15],
])("samples that are swollen to %i characters are read or refused", (swell, rounds) => run(512, { swell, rounds }));
