import { expect, test } from "vitest";
import { systemProgram } from "../../../tooling/e2e/system-program.js";
import { compareWithRipgrep } from "./testing/ripgrep-rounds.js";

const ripgrep = systemProgram("rg", { debianPackage: "ripgrep" });

test.skipIf(!ripgrep).each([2, 3, 4, 5])(
  "many more random searches give ripgrep's matches, from seed %i",
  async (seed) => {
    expect(await compareWithRipgrep(ripgrep!, seed, 400)).toBeGreaterThan(500);
  },
);
