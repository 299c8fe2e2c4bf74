import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Spares a workspace the solving of Node.js 20.12.2, and of the default Go, Python and PostgreSQL. */
export const PINS = { "rbs.lock": readFileSync(join(import.meta.dirname, "testdata/rbs.lock")) };
