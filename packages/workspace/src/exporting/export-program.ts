import { resolve } from "node:path";
import { RbsError } from "@rbs/base";
import type { BuildRequest, BuildResult } from "../api.js";
import { checkDestination, writeExport } from "./export-folder.js";

const AS_EXPORT = { aspects: ["@rbs//core/private:export.rbs%exported"], outputGroups: ["rbs_export"] };

export interface ExportRequest {
  readonly root: string;
  readonly label: string;
  /** Absolute. It must be new, empty, or an earlier export. */
  readonly folder: string;
}

/**
 * Writes a program, with its runtime, as a folder that can be moved. `build` builds in the workspace, wherever that is
 * open. The result's one output is the absolute path of what starts the program.
 */
export async function exportProgram<Result extends BuildResult>(
  { root, label, folder }: ExportRequest,
  build: (wanted: BuildRequest) => Promise<Result>,
): Promise<Result> {
  checkDestination(folder);
  const result = await build({ ...AS_EXPORT, patterns: [label] });
  if (!result.ok) return result;
  const [target, other] = result.targets;
  const [runtime, packages, code] = (target?.outputs ?? []).map((path) => resolve(root, path));
  if (!target || other || !runtime || !packages || !code)
    throw new RbsError("NOT_RUNNABLE", `\`${label}\` is not a program`, { hint: "name a binary" });
  return { ...result, targets: [{ label: target.label, outputs: [writeExport({ runtime, packages, code }, folder)] }] };
}
