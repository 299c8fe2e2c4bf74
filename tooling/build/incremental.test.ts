import { test } from "vitest";
import { checkSeed, inProcess, throughCli } from "./incremental.js";

test.each([1, 2, 3])("with seed %i, every incremental build equals a clean one", (seed) =>
  checkSeed(seed, 20, inProcess),
);

test("so does every build through the CLI and its daemon", () => checkSeed(5, 15, throughCli));
