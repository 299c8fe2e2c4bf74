import { type Entry, type FetchContext, hostPlatform } from "@rbs/base";
import { cpythonTarget, defaultSystem, type LocalFile, type PythonTarget } from "@rbs/pip-resolver";
import type { Store } from "@rbs/store";
import { hashFile } from "@rbs/store/internal";
import { ensureWheelTree } from "../wheel-tree.js";
import type { ManagedPython } from "./managed-python.js";

export const VENV = "venv";

export function targetOf(python: ManagedPython): PythonTarget {
  const target = cpythonTarget(python.version.replace(/t$/, ""), defaultSystem(hostPlatform()));
  return python.version.endsWith("t") ? { ...target, abi: `${target.abi}t` } : target;
}

/** The inputs that give an action a venv at `VENV`, with these wheels and nothing else. */
export async function buildEnvironment(
  { python, wheels, store }: { python: ManagedPython; wheels: readonly LocalFile[]; store: Store },
  { signal }: FetchContext,
): Promise<Entry[]> {
  const compiler = { version: python.version, hostTree: async () => python.tree };
  const installation = { target: targetOf(python), compiler, store };
  const parts = await Promise.all(
    wheels.map(async ({ filename, path }): Promise<Entry> => {
      const wheel = { file: filename, sha256: (await hashFile(path)).digest, path: async () => path };
      const tree = await ensureWheelTree(wheel, installation, { signal });
      return { path: "", content: { kind: "tree", tree, subpath: "" } };
    }),
  );
  const merged = await store.trees.merge(parts, { signal });
  // Outside the sandbox a tree is a link, so `bin` is staged file by file to keep `python` beside the scripts.
  const installed = store.trees.list({ kind: "tree", tree: merged, subpath: "" }).flatMap(({ path, content }) => {
    if (path !== "bin" || content.kind !== "tree") return { path, content };
    return store.trees.list(content).map((script) => ({ ...script, path: `bin/${script.path}` }));
  });
  const program = `../../python/bin/python${python.version.split(".", 2).join(".")}`;
  const own: Entry[] = [
    { path: "pyvenv.cfg", content: store.blobs.put("include-system-site-packages = false\n") },
    { path: "bin/python", content: { kind: "symlink", target: program } },
    { path: "bin/python3", content: { kind: "symlink", target: program } },
  ];
  const venv = [...installed.filter(({ path }) => !own.some((entry) => entry.path === path)), ...own];
  return [
    { path: "python", content: { kind: "tree", tree: python.tree, subpath: "" } },
    ...venv.map(({ path, content }) => ({ path: `${VENV}/${path}`, content })),
  ];
}
