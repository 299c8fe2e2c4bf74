import { resolve } from "node:path";
import { IGNORE_FILES } from "@rbs/base/internal";
import { refuseOnWindows } from "@rbs/exec/internal";
import type { Label } from "@rbs/graph";
import { analysisOf, type GraphKey, type GraphScope, starlarkKindOf, type TargetKey } from "@rbs/graph/internal";
import type { BuildRequest, ChangedSince, ConfigurationFlags, RunResult } from "../api.js";
import { attempt, outcomeOf } from "../attempts.js";
import { NOTHING_BUILT } from "../commands/build.js";
import type { WorkspaceHost } from "../host.js";
import type { Goal } from "../keys/goals.js";
import { affectedKeys } from "./affected.js";
import { analyseAll, candidatesOf, configurationFor } from "./candidates.js";
import { ChangedFiles } from "./changed-files.js";

/** Files at the root that decide the flags, or which packages there are. */
const SETTINGS_FILES = [".rbsrc", ".bazelrc", ...IGNORE_FILES];

export interface Changes {
  readonly files: ChangedFiles;
  readonly affectsAll: boolean;
  readonly summary: NonNullable<RunResult["changes"]>;
}

/** Ask before anything is analysed, since that may write `rbs.lock`. */
export async function changesOf({ graph, command }: WorkspaceHost, since: ChangedSince): Promise<Changes> {
  refuseOnWindows();
  const { root, storePlace } = graph;
  const found = await graph.git.changes(since.ref, { root, env: command.env, signal: command.interrupt });
  const own = [`${root}/.rbs/`, `${resolve(root, storePlace.folder, storePlace.name)}/`];
  const isSource = (path: string): boolean => !own.some((folder) => path.startsWith(folder));
  const files = new ChangedFiles(found, isSource);
  const settings = [...SETTINGS_FILES, ...(since.settingsFiles ?? [])].map((path) => resolve(root, path));
  const isRootFile = (path: string): boolean =>
    path.startsWith(`${root}/`) && starlarkKindOf(path.slice(root.length + 1)) === "workspace";
  return {
    files,
    affectsAll:
      settings.some((path) => files.changes.has(path) || files.isDeepIn(path)) ||
      [...files.changes.keys()].some(isRootFile),
    summary: { base: found.base, files: [...found.changes.keys()].filter(isSource).length },
  };
}

/** Does `build` on the affected ones among a goal's targets. */
export async function buildAffected(
  host: WorkspaceHost,
  goal: Goal,
  since: ChangedSince,
  build: (patterns: BuildRequest["patterns"]) => Promise<RunResult>,
): Promise<RunResult> {
  const { graph, command } = host;
  const changes = await changesOf(host, since);
  if (changes.affectsAll) return { ...(await build(goal.patterns)), changes: changes.summary };
  graph.adopt(command.env, command.sandbox);
  // A rule may have something built in order to read it.
  graph.executor.begin({ jobs: command.jobs });
  const { value: patterns = [], errors } = await attempt(host, async (scope) => {
    await scope.get(configurationFor(goal.flags));
    const { labels, failed, members } = await scope.get(candidatesOf(goal));
    const { hasKey, hasLabel } = affectedIn(host, changes, goal.flags);
    const brought = members.flatMap((member) => (hasKey(member.key) ? member.labels : []));
    return [...new Set([...labels.filter(hasLabel), ...brought].map(({ text }) => text).concat(failed))];
  }).finally(() => graph.executor.end());
  const result =
    errors.length > 0 || patterns.length === 0
      ? { ...NOTHING_BUILT, ...(await outcomeOf(host, errors)) }
      : await build(patterns);
  return { ...result, changes: changes.summary };
}

/** The affected ones among some targets. One that cannot be analysed counts as affected. */
export async function keepAffected(
  scope: GraphScope,
  host: WorkspaceHost,
  changes: Changes,
  labels: readonly Label[],
): Promise<readonly Label[]> {
  if (changes.affectsAll) return labels;
  if (changes.files.changes.size === 0) return [];
  const flags = host.command.configuration;
  const failed = await analyseAll(scope, await scope.get(configurationFor(flags)), labels);
  const { hasLabel } = affectedIn(host, changes, flags);
  return labels.filter((label) => hasLabel(label) || failed.has(label));
}

function affectedIn(host: WorkspaceHost, { files }: Changes, flags: ConfigurationFlags) {
  const { engine } = host.graph;
  const keys = affectedKeys(host, files);
  const hasKey = (key: GraphKey<unknown>): boolean => keys.has(engine.known(key) ?? key);
  const configuration = engine.valueFor(configurationFor(flags));
  const isReconfigured = hasKey(configurationFor(flags));
  const labels = new Set<Label>();
  for (const key of keys) {
    const target = key.definition === analysisOf.definition ? (key.argument as TargetKey) : undefined;
    if (target && target.configuration === configuration) labels.add(target.label);
  }
  return { hasKey, hasLabel: (label: Label): boolean => isReconfigured || labels.has(label) };
}
