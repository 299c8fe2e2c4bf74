import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Files } from "../e2e/rig.js";

export const TOOLCHAIN = `load("@rbs//nodejs/toolchain.rbs", "nodejs_toolchain")
load("@rbs//nodejs/dependencies.rbs", "nodejs_repository", "npm_lock")
nodejs_toolchain(name = "nodejs", version = "20.12.2")
`;

export function build(targets: string): string {
  const names = '"nodejs_binary", "nodejs_library", "nodejs_test", "npm_binary", "ts_library"';
  return `load("@rbs//nodejs/rules.rbs", ${names})\n${targets}\n`;
}

const read = (name: string): [string, Buffer] => [name, readFileSync(join(import.meta.dirname, "testdata", name))];

/** Spares each workspace the solving of its Node.js. */
export const PINS: Files = Object.fromEntries([read("rbs.lock")]);

/** A workspace with express, TypeScript, esbuild, vitest and jest from the real registry. */
export function realProject(files: Files): Files {
  return {
    "WORKSPACE.rbs": `${TOOLCHAIN}npm_lock(lock = "//:pnpm-lock.yaml", allow_scripts = ["esbuild"])\n`,
    ...Object.fromEntries(["package.json", "pnpm-lock.yaml"].map(read)),
    ...PINS,
    ...files,
  };
}
