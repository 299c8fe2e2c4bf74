import { expect, test } from "vitest";
import { systemProgram } from "../../../tooling/e2e/system-program.js";
import { compareWithRipgrep } from "./testing/ripgrep-rounds.js";

const ripgrep = systemProgram("rg", { debianPackage: "ripgrep" });

test.skipIf(!ripgrep)("random searches of a changing tree give ripgrep's matches", async () => {
  expect(await compareWithRipgrep(ripgrep!, 1, 60)).toBeGreaterThan(300);
});
