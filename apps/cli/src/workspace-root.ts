import { dirname, join } from "node:path";
import { RbsError } from "@rbs/base";
import { isFile, ROOT_FILES } from "@rbs/base/internal";

/** The nearest folder, from `directory` upward, that holds a workspace file. */
export function workspaceRootIfAny(directory: string): string | undefined {
  for (let folder = directory; ; folder = dirname(folder)) {
    if (ROOT_FILES.some((name) => isFile(join(folder, name)))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

export function findWorkspaceRoot(directory: string): string {
  const root = workspaceRootIfAny(directory);
  if (root !== undefined) return root;
  throw new RbsError("NO_WORKSPACE", `\`${directory}\` is not in a workspace`, {
    hint: "create an empty `WORKSPACE.rbs` at the top of your project, or name a folder in one with `-C DIR`",
  });
}
