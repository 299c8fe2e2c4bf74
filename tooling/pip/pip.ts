import { join } from "node:path";
import { machinePythons } from "../../packages/external-deps/src/python/build/managed-python.js";
import { Store } from "../../packages/store/src/index.js";
import { SHARED_CACHE } from "../e2e/rig.js";
import { runProgram } from "../install/installed.js";
import type { Folder } from "./folder.js";

/** Makes a venv of the managed Python beside the folder, and gives a function that runs its pip in the folder. */
export async function managedPip({ files }: Folder): Promise<(line: string) => Promise<string>> {
  const store = new Store(SHARED_CACHE);
  const { tree } = await machinePythons(store)("", { env: process.env, offline: false });
  const env = { ...files.env, PYTHONDONTWRITEBYTECODE: "1", PIP_DISABLE_PIP_VERSION_CHECK: "1", PIP_NO_CACHE_DIR: "1" };
  const venv = files.path("../venv");
  await runProgram([join(store.trees.path(tree), "bin/python3"), "-m", "venv", venv], files.root, env);
  return (line) => runProgram([join(venv, "bin/python"), "-m", "pip", ...line.split(" ")], files.root, env);
}
