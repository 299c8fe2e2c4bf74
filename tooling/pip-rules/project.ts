import { readFileSync } from "node:fs";
import type { PythonIndex } from "../e2e/python-index.js";
import { type Files, REPOSITORY, TestWorkspace } from "../e2e/rig.js";

/** Prints the installed projects, or runs the code that it is given. */
const MAIN = `import importlib.metadata as m, os, subprocess, sys
exec(sys.argv[1]) if sys.argv[1:] else print(*sorted(d.name + "=" + d.version for d in m.distributions()))
`;

/** The example's Pythons, under each way that these tests ask for them, so that few need solving. */
export function pythonPins(): string {
  const { version, toolchains } = JSON.parse(readFileSync(`${REPOSITORY}/examples/python-platforms/rbs.lock`, "utf8"));
  for (const [key, pin] of Object.entries(toolchains)) {
    for (const name of ["default", "3.11"]) toolchains[key.replace("3.11.7", name)] = pin;
  }
  return JSON.stringify({ version, toolchains });
}

/** A workspace that has `main.py`, and knows no index but this one. */
export function project(index: PythonIndex, files: Files): Promise<TestWorkspace> {
  return TestWorkspace.create({ "main.py": MAIN, "rbs.lock": pythonPins(), ...files }, { env: index.env });
}

/** A program of `main.py`. `deps` and `more` are Starlark. */
export function binary(name: string, deps: string, more = ""): string {
  return `py_binary(name = "${name}", srcs = ["main.py"], main = "main.py", deps = ${deps}, ${more})\n`;
}

export async function run(workspace: TestWorkspace, ...words: string[]): Promise<string> {
  return (await workspace.succeed("run", ...words)).stdout.trim();
}

/** The error of a command that must fail. */
export async function refusal(workspace: TestWorkspace, ...words: string[]): Promise<string> {
  const { status, stderr } = await workspace.rbs(...words);
  if (status !== 1) throw new Error(`rbs ${words.join(" ")} exited ${status}:\n${stderr}`);
  return workspace.mask(stderr).replace(/^[^]*?(?=error:)/, "");
}
