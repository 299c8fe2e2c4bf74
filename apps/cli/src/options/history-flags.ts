import type { ChangedSince } from "@rbs/workspace";
import type { Context } from "../command.js";
import { findWorkspaceRoot } from "../workspace-root.js";
import { ignoreRcFlag } from "./common-flags.js";
import { textFlag } from "./flag.js";
import { readRcFiles } from "./rc-file.js";

export const profileFlag = textFlag({
  name: "profile",
  placeholder: "FILE",
  description: "Write a trace for Perfetto, and print the critical path",
});

export const changedSinceFlag = textFlag({
  name: "changed-since",
  placeholder: "REF",
  description: "Only the targets affected by changes since this commit of git",
});

export function changedSinceOf({ options, directory }: Context): ChangedSince | undefined {
  const ref = options.get(changedSinceFlag);
  if (ref === undefined) return undefined;
  const settingsFiles: string[] = [];
  if (!options.get(ignoreRcFlag)) readRcFiles(findWorkspaceRoot(directory), settingsFiles);
  return { ref, settingsFiles };
}
