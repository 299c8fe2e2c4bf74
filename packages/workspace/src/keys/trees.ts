import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Action, type Digest, type Entry, type FileContent, isDigest, sha256, type TreeContent } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import { actionKey } from "@rbs/exec";
import type { ActionOrigin, GraphScope } from "@rbs/graph/internal";
import { extractArchive, type Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { buildAction } from "../actions.js";
import { contextOf } from "../context.js";
import { sandboxFlag } from "./variables.js";

/**
 * Read by whatever makes a shared tree or looks into it. It is invalidated when the tree is found damaged or gone, and
 * its new value then differs, so the maker runs again.
 */
export const treeCheck = defineKey({
  name: "tree check",
  compute: (_scope: GraphScope, _tree: Digest): symbol => Symbol(),
});

export async function dependOnTree(scope: GraphScope, tree: Digest): Promise<TreeContent> {
  await scope.get(treeCheck(tree));
  return { kind: "tree", tree, subpath: "" };
}

/** The shared tree that an absolute path lies in. */
export function treeAt(store: Store, path: string): Digest | undefined {
  const top = store.trees.path("" as Digest);
  const name = path.startsWith(top) ? path.slice(top.length).split(/[/\\]/, 1)[0]! : "";
  return isDigest(name) ? name : undefined;
}

export async function mergeTrees(scope: GraphScope, parts: readonly Entry[]): Promise<TreeContent> {
  const { graph, command } = contextOf(scope);
  if (command.remote) await graph.executor.download(parts, command);
  return dependOnTree(scope, await graph.store.trees.merge(parts, { signal: command.signal }));
}

export async function extractTree(scope: GraphScope, archive: FileContent, name: string): Promise<TreeContent> {
  const { graph, command } = contextOf(scope);
  const [{ store }, { signal }] = [graph, command];
  const tree = sha256(`extracted ${archive.digest}`);
  const unpack = async (directory: string): Promise<void> => {
    await graph.executor.download([{ content: archive }], command);
    const scratch = store.scratch();
    try {
      await store.blobs.copyOut(archive, join(scratch, "archive"));
      await extractArchive(join(scratch, "archive"), directory, { description: `\`${name}\``, signal });
    } finally {
      removeTree(scratch);
    }
  };
  await store.trees.ensure(tree, unpack, { signal });
  return dependOnTree(scope, tree);
}

export async function buildTree(scope: GraphScope, action: Action, origin: ActionOrigin): Promise<TreeContent> {
  const { graph, command } = contextOf(scope);
  const [{ store }, { signal, sandbox }] = [graph, command];
  const idOf = (sandboxed: boolean): Digest => sha256(`built ${actionKey(action, sandboxed)}`);
  const tree = idOf(sandbox || store.trees.has(idOf(true)));
  if (tree !== idOf(true)) await scope.get(sandboxFlag(undefined));
  const build = async (directory: string): Promise<void> => {
    const entries = await buildAction(scope, action, origin);
    await graph.executor.download(entries, command);
    for (const { path, content } of entries) {
      const destination = join(directory, path.slice(action.outputs[0]!.path.length));
      mkdirSync(content.kind === "directory" ? destination : dirname(destination), { recursive: true });
      if (content.kind === "symlink") symlinkSync(content.target, destination);
      if (content.kind === "file") await store.blobs.copyOut(content, destination);
    }
  };
  await store.trees.ensure(tree, build, { signal });
  return dependOnTree(scope, tree);
}
