import type { Action, ActionResult, Content, Digest } from "@rbs/base";
import { fingerprintOf, type Marks } from "@rbs/exec/internal";
import { outputsOf, type StepKey, type TargetKey } from "@rbs/graph/internal";
import type { RunFlags } from "@rbs/testing";
import type { ConfigurationFlags } from "../api.js";
import { downloadOf } from "../keys/downloads.js";
import { LOCK_FILE } from "../keys/lock-file.js";
import { installedTool } from "../keys/tools.js";
import type { LiveGraph } from "../live-graph.js";
import type { ExplainedAction, Reason } from "./api.js";
import { Definitions } from "./definitions.js";
import { configurationMarks, testMarks } from "./flags.js";
import * as reasons from "./reasons.js";

const MOST_REASONS = 20;

export interface ActionRecord extends reasons.Circumstances, Omit<ExplainedAction, "label"> {
  /** Of the command that wrote it. */
  readonly time: number;
}

/** Whose action it is. */
export interface Subject {
  readonly target: TargetKey;
  /** The same from build to build, and for no other action of the target. */
  readonly name: string;
  readonly test?: { readonly flags: RunFlags; readonly isRetry: boolean } | undefined;
}

/** An action, or a step that starts no process. */
export type Maker = Subject | StepKey;

export interface Finished {
  readonly action: Action;
  readonly result: ActionResult;
  readonly description: string;
  readonly rerun: boolean;
}

/** Compares each action of one command with its record, and keeps what differs. */
export class Recorder {
  private readonly definitions: Definitions;
  private readonly flags: Marks;

  constructor(
    private readonly graph: LiveGraph,
    configuration: ConfigurationFlags,
    private readonly time: number,
  ) {
    this.definitions = new Definitions(graph.engine);
    this.flags = configurationMarks(configuration);
  }

  /** Gives the reasons, if a process ran. */
  note(subject: Subject, { action, result, description, rerun }: Finished): readonly Reason[] | undefined {
    const { actionLog } = this.graph;
    const { name, target, test } = subject;
    const label = target.label.text;
    const version = result.failure ? "" : result.key.slice(0, 12);
    const stub = actionLog.stubsOf(label).find((one) => one.name === name);
    if (result.cached && stub?.version === version) return undefined;

    const before = stub && actionLog.read(stub);
    const now = this.circumstancesOf(subject, action, result.sandboxed);
    let found: Reason[];
    if (test?.isRetry && before?.ran?.time === this.time) {
      found = [...before.ran.reasons.filter(({ kind }) => kind !== "retry"), reasons.RETRY];
    } else {
      found = before ? this.changes(subject, action, before, now) : this.novelty(subject, now);
      if (!result.cached && before) {
        const flag = test?.flags.rerun ? "--no-cache-test-results" : "--runs-per-test";
        if (!action.policy.cache) found.push(reasons.NO_CACHE);
        else if (rerun && !test?.isRetry) found.push(reasons.rerunBy(flag));
        else if (found.length === 0)
          found.push(stub.version === "" || test?.isRetry ? reasons.FAILED_BEFORE : reasons.EVICTED);
      }
    }
    const kept = found.slice(0, MOST_REASONS);
    const occasion = { time: this.time, reasons: kept, omitted: found.length - kept.length };
    const outcome = result.cached
      ? { ran: before?.ran, cached: occasion }
      : { ran: { ...occasion, ok: !result.failure, durationMs: result.durationMs } };
    actionLog.write({ label, name, version }, { time: this.time, description, ...outcome, ...now });
    return result.cached ? undefined : kept;
  }

  private circumstancesOf({ target, test }: Subject, action: Action, sandboxed: boolean): reasons.Circumstances {
    const definitions = this.definitions.of(target);
    const makers = new Set(action.inputs.map(({ content }) => this.graph.makers.get(content)));
    for (const maker of makers) {
      if (maker && "index" in maker)
        for (const [path, mark] of this.definitions.of(maker.target, maker)) definitions.set(path, mark);
    }
    return {
      fingerprint: fingerprintOf(action, (index) => this.nameOf(action, index)),
      sandboxed,
      flags: test ? [...this.flags, ...testMarks(test.flags)] : this.flags,
      definitions: [...definitions],
    };
  }

  /** A source goes by its path in the workspace, wherever the action finds it. */
  private nameOf({ inputs }: Action, index: number): string {
    const { path, content } = inputs[index]!;
    const { root } = this.graph;
    const origin = content.kind === "file" ? content.origin : undefined;
    const isSource =
      origin?.startsWith(root) && origin[root.length] === "/" && !origin.startsWith(this.graph.store.directory);
    return isSource ? origin!.slice(root.length + 1) : path;
  }

  private novelty({ target, test }: Subject, now: reasons.Circumstances): Reason[] {
    const { actionLog } = this.graph;
    const isAlike = ({ name }: { name: string }): boolean => name.startsWith("test ") === (test !== undefined);
    const sibling = actionLog.stubsOf(target.label.text).find(isAlike);
    const before = sibling && actionLog.read(sibling);
    if (!before || before.time === this.time) return [reasons.FIRST_BUILD];
    return [...reasons.flagChanges(before, now), ...this.redefinitions(before, target), reasons.NEW_ACTION];
  }

  private changes({ target }: Subject, action: Action, before: ActionRecord, now: reasons.Circumstances): Reason[] {
    let contents: Map<string, Content> | undefined;
    const traced = new Map<unknown, Reason[]>();
    const trace: reasons.Trace = (name) => {
      contents ??= new Map(action.inputs.map(({ content }, index) => [this.nameOf(action, index), content]));
      const content = contents.get(name)!;
      const maker = this.graph.makers.get(content);
      if (!maker && (content.kind === "file" ? content.origin : content.kind !== "tree")) return undefined;
      const isTree = content.kind === "tree";
      const id = isTree ? content : maker;
      if (!traced.has(id)) {
        const planned = (): Reason[] => [
          ...reasons.flagChanges(before, now),
          ...this.redefinitions(before, maker?.target ?? target, maker as StepKey | undefined, isTree),
        ];
        traced.set(id, maker && "name" in maker ? this.causesIn(maker, before) : reasons.distinct(planned()));
      }
      const tool = content.kind === "tree" ? this.toolAt(content.tree) : undefined;
      return { madeBy: (maker?.target ?? target).label.text, causes: traced.get(id), tool };
    };
    return reasons.changesBetween(before, now, () => this.redefinitions(before, target), trace);
  }

  private toolAt(tree: Digest): reasons.Origin["tool"] {
    const { engine } = this.graph;
    for (const [request, tool] of engine.entries(installedTool))
      if (tool.tree === tree) return { name: request.package ?? request.source, version: tool.version };
    for (const [{ name, executable }, download] of engine.entries(downloadOf))
      if (executable && download.tree === tree) return { name, version: download.version };
    return undefined;
  }

  /** What has changed among all that a target's rule read. The lock has a say only in trees. */
  private redefinitions(before: ActionRecord, target: TargetKey, step?: StepKey, isTree = false): Reason[] {
    const { engine, makers } = this.graph;
    const files = [...this.definitions.of(target, step)].filter(([path]) => isTree || path !== LOCK_FILE);
    const built = this.definitions
      .stepsBehind(target, step)
      .flatMap((other) => engine.valueFor(outputsOf(other)) ?? [])
      .map(({ content }) => makers.get(content));
    return [
      ...reasons.definitionChanges(before, files),
      ...[...new Set(built)].flatMap((maker) => (maker && "name" in maker ? this.causesIn(maker, before) : [])),
    ];
  }

  /** What began the latest change of an action, if that came after `since` was recorded. */
  private causesIn({ target, name }: Subject, since: ActionRecord): Reason[] {
    const { actionLog } = this.graph;
    const label = target.label.text;
    const stub = actionLog.stubsOf(label).find((one) => one.name === name);
    const record = stub && actionLog.read(stub);
    const occasion = record?.cached ?? record?.ran;
    return occasion && occasion.time > since.time ? reasons.causesOf(occasion.reasons, label) : [];
  }
}

/** An action that works in its target's folder may share its outputs with others, so its place in the plan counts. */
export function subjectOf({ target, index }: StepKey, { cwd, outputs }: Action): Subject {
  const { directory, aspect } = target;
  const path = outputs[0]?.path ?? directory;
  const place = path.startsWith(directory) ? path.slice(directory.length) : path;
  const parts = [target.configuration.directory.slice(".rbs/bin/".length), aspect?.name, place];
  return { target, name: (cwd === directory || place === "" ? [...parts, index] : parts).join(" ") };
}
