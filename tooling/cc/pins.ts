import { readFileSync } from "node:fs";
import { join } from "node:path";

/** A lock with the compiler and the Pythons of these tests, so that no workspace has to solve them. */
export const PINS = { "rbs.lock": readFileSync(join(import.meta.dirname, "testdata/pins.json"), "utf8") };
