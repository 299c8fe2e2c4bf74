import { test } from "vitest";
import { checkSeed, inProcess, throughCli } from "./incremental.js";

const seeds = (first: number, count: number): number[] => Array.from({ length: count }, (_, index) => first + index);

test.each(seeds(100, 40))("seed %i, in one process", (seed) => checkSeed(seed, 50, inProcess));

test.each(seeds(200, 6))("seed %i, through the CLI and its daemon", (seed) => checkSeed(seed, 40, throughCli));
