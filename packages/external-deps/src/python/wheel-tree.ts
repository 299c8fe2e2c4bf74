import { type Digest, type FetchContext, sha256 } from "@rbs/base";
import { asTask } from "@rbs/base/internal";
import { installWheel, type PythonTarget, sitePackages } from "@rbs/pip-resolver";
import { INSTALLER_REVISION } from "@rbs/pip-resolver/internal";
import type { Store } from "@rbs/store";
import type { ToolchainHandle } from "../ecosystem.js";
import { BYTECODE_REVISION, compileBytecode } from "./build/bytecode.js";
import type { Wheel, WheelChoice } from "./wheel-request.js";

export interface Installation {
  readonly target: PythonTarget;
  /** The Python that compiles the modules. Absent for no bytecode. */
  readonly compiler: Pick<ToolchainHandle, "version" | "hostTree"> | undefined;
  readonly store: Store;
}

export function treeOf({ file, sha256: digest }: WheelChoice, { target, compiler }: Installation): Digest {
  const bytecode = compiler ? [BYTECODE_REVISION, compiler.version] : [];
  return sha256(JSON.stringify(["wheel", INSTALLER_REVISION, file, digest, sitePackages(target), ...bytecode]));
}

/** Makes sure that the store has the wheel installed, and gives the tree. */
export async function ensureWheelTree(
  wheel: Wheel,
  installation: Installation,
  { signal, onProgress }: Pick<FetchContext, "signal" | "onProgress">,
): Promise<Digest> {
  const { target, compiler, store } = installation;
  const tree = treeOf(wheel, installation);
  const make = async (prefix: string): Promise<void> => {
    const path = await wheel.path();
    const task = { id: tree, description: `Installing ${wheel.file}` };
    await asTask({ onProgress }, task, async () => {
      await installWheel(path, { filename: wheel.file, prefix, target, signal });
      if (!compiler) return;
      const python = store.trees.path(await compiler.hostTree());
      await compileBytecode({ prefix, folder: sitePackages(target), python, title: wheel.file }, signal);
    });
  };
  await store.trees.ensure(tree, make, { signal });
  return tree;
}
