import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Files } from "../e2e/rig.js";
import { TOOLS_LOCK } from "../python-lint/tools.js";
import { PINS } from "../testing/pins.js";

const stored = (name: string): [string, Buffer] => [name, readFileSync(join(import.meta.dirname, "testdata", name))];

/** A workspace with the real linters of JavaScript and Python. */
export function lintedProject(files: Files): Files {
  return {
    ...PINS,
    ...Object.fromEntries(["pnpm-lock.yaml", "package.json"].map(stored)),
    "WORKSPACE.rbs": `nodejs_toolchain(name = "nodejs", version = "20.12.2")
npm_lock(lock = "//:pnpm-lock.yaml")
pip_parse(name = "pip", requirements_lock = "//:requirements.txt")`,
    "requirements.txt": TOOLS_LOCK,
    "BUILD.rbs": "",
    "biome.json": '{ "formatter": { "enabled": false }, "files": { "includes": ["tidy/**"] } }',
    ...files,
  };
}
