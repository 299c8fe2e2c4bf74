import type { BuildRequest } from "@rbs/workspace";
import type { Context } from "../command.js";
import { CONFIGURATION_FLAGS } from "./configuration-flags.js";
import { type Flag, listFlag, switchFlag } from "./flag.js";
import { changedSinceFlag, changedSinceOf, profileFlag } from "./history-flags.js";
import { REMOTE_FLAGS, remoteOf } from "./remote-flags.js";

const aspectsFlag = listFlag({
  name: "aspects",
  placeholder: "FILE%NAME",
  description: "Apply these aspects to the requested targets",
});

const outputGroupsFlag = listFlag({
  name: "output-groups",
  placeholder: "GROUPS",
  description: "Build these output groups: +NAME adds one, -NAME removes one, NAME replaces the defaults",
});

export const watchFlag = switchFlag({
  name: "watch",
  description: "Do it again whenever a source that it read changes",
  commandLineOnly: true,
});

export const BUILD_FLAGS: readonly Flag[] = [
  ...CONFIGURATION_FLAGS,
  aspectsFlag,
  outputGroupsFlag,
  watchFlag,
  changedSinceFlag,
  profileFlag,
  ...REMOTE_FLAGS,
];

/** With nothing to subtract from, patterns start from the whole workspace. */
export function patternsOf(words: readonly string[]): readonly string[] {
  return words.every((word) => word.startsWith("-")) ? ["//...", ...words] : words;
}

/** What the arguments and flags ask to be built. */
export function selectionOf(context: Context): BuildRequest {
  const { arguments: words, options } = context;
  return {
    patterns: patternsOf(words),
    aspects: options.get(aspectsFlag),
    outputGroups: options.get(outputGroupsFlag),
    remote: remoteOf(context),
    changedSince: changedSinceOf(context),
  };
}
