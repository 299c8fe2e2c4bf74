import { test } from "vitest";
import { systemProgram } from "../e2e/system-program.js";
import { checkAffected } from "./affected.js";

const SEEDS = Array.from({ length: 10 }, (_, index) => 100 + index);

test.skipIf(!systemProgram("git")).each(SEEDS)("--changed-since misses nothing, seed %i", (seed) =>
  checkAffected(seed, 20),
);
