import { constants } from "node:os";
import { type Action, type ActionFailure, type ActionResult, type Entry, RbsError } from "@rbs/base";
import type { ActionOrigin, GraphScope } from "@rbs/graph/internal";
import { contextOf } from "./context.js";
import type { Span } from "./history/api.js";
import { type Subject, subjectOf } from "./history/recorder.js";
import { explainUndeclared } from "./undeclared.js";
import { sandboxFlag } from "./keys/variables.js";
import { streamOutput } from "./output-stream.js";

const MOST_OUTPUT_BYTES = 64 * 1024;

/** A rule wanted to read something that only a build would make or request. */
export class EffectWithheld extends Error {
  constructor() {
    super("this command runs no actions");
  }
}

export interface Run {
  readonly subject: Subject;
  readonly description: string;
  /** Whether the listener gets what a successful run printed. */
  readonly showsOutput: boolean;
  /** Run it even if a result is cached. */
  readonly rerun?: boolean | undefined;
  /** Present if the listener gets a test's output as it comes. */
  readonly stream?: { readonly part: string } | undefined;
}

/** Finds an action's result or runs it, and tells the command's listener. A failure is a result too. */
export async function runAction(
  scope: GraphScope,
  action: Action,
  { subject, description, showsOutput, rerun, stream }: Run,
): Promise<ActionResult> {
  const { graph, command } = contextOf(scope);
  if (!command.hasEffects) throw new EffectWithheld();
  const { counts, signal, sandbox, env, remote, remoteHits, timeline } = command;
  const label = subject.target.label.text;
  let startMs: number | undefined;
  let id: number | undefined;
  let result: ActionResult | undefined;
  const onStart = (): void => {
    startMs = timeline.now();
    // What a server fails to run may start again here.
    if (id === undefined) command.emit({ type: "action-started", id: (id = ++counts.run), label, description });
  };
  const onOutput = stream && streamOutput((text) => command.emit({ type: "test-output", label, ...stream, text }));
  counts.total++;
  try {
    result = await graph.executor.execute(action, {
      signal,
      sandbox,
      env,
      fetch: command.fetchContextFor(scope.key),
      onStart,
      onOutput,
      rerun,
      remote,
    });
    if (remote && (id !== undefined || (result.remote && !remoteHits.has(result.key))))
      remoteHits.set(result.key, id === undefined);
  } finally {
    if (command.recorder && (result || startMs !== undefined)) {
      const reasons = result && command.recorder.note(subject, { action, result, description, rerun: rerun ?? false });
      const kind = subject.test ? "test" : "action";
      timeline.add({ kind, label, description, reasons, ...timingOf(result, startMs, timeline.now()) }, scope.key);
    }
    counts.done++;
    command.intake.wake();
    if (id !== undefined) {
      const ok = result !== undefined && !result.failure;
      if (result?.failure) counts.failed++;
      if (result?.remote) counts.remoteRun++;
      if (ok && action.policy.cache && !rerun) counts.stored++;
      command.emit({
        type: "action-finished",
        id,
        ok,
        output: ok && showsOutput ? outputOf(scope, result!) : undefined,
      });
    }
  }
  if (result.failure || !action.policy.cache || rerun) scope.volatile();
  if (action.policy.sandbox && !result.sandboxed) await scope.get(sandboxFlag(undefined));
  return result;
}

/** Storing a process's outputs is left out, since its slot has another process by then. */
function timingOf(
  result: ActionResult | undefined,
  startMs: number | undefined,
  now: number,
): Pick<Span, "state" | "startMs" | "durationMs" | "remote"> {
  const remote = result?.remote || undefined;
  if (startMs === undefined)
    return { state: result?.failure ? "failed" : "cached", startMs: now, durationMs: 0, remote };
  // A process's time is in whole milliseconds, and may have been rounded up.
  const durationMs = result && !remote ? Math.max(0, result.durationMs - 0.5) : Math.floor(now - startMs);
  return { state: !result ? "stopped" : result.failure ? "failed" : "ran", startMs, durationMs, remote };
}

export async function buildAction(scope: GraphScope, action: Action, origin: ActionOrigin): Promise<readonly Entry[]> {
  const { graph, command } = contextOf(scope);
  const { description } = origin;
  const label = origin.label.text;
  const owner = subjectOf(origin.step, action);
  const result = await runAction(scope, action, { subject: owner, description, showsOutput: true });
  for (const { content } of result.outputs) if (content.kind === "file") graph.makers.set(content, owner);
  if (!result.failure) return result.outputs;
  const location = await origin.locate();
  const output = outputOf(scope, result);
  const lacksInput =
    result.sandboxed && /no such file|not found|cannot (?:open|stat|access)|can't open/i.test(output ?? "");
  const hints = [
    ...(lacksInput ? ["an action sees only the files and tools that its target declares"] : []),
    ...(result.remote ? ["it ran remotely; to run it here, pass --remote-executor= with no address"] : []),
    ...(result.repeat ? [`to repeat it, run: ${result.repeat}`] : []),
  ];
  const subject = description.includes(label) ? description : `\`${label}\` (${description})`;
  const error = new RbsError("ACTION_FAILED", `${subject} failed: ${describeFailure(result.failure)}`, {
    location,
    detail: output && (await explainUndeclared(scope, origin.label, output)),
    hint: hints.join("; ") || undefined,
  });
  command.noteError(error);
  throw error;
}

export function describeFailure(failure: ActionFailure): string {
  switch (failure.kind) {
    case "exit": {
      const [signal] = Object.entries(constants.signals).find(([, number]) => number === failure.code - 128) ?? [];
      return `exit status ${failure.code}${signal ? ` (${signal})` : ""}`;
    }
    case "timeout":
      return `it took more than ${failure.seconds} s`;
    case "bad-output":
      return `\`${failure.path}\` ${failure.problem}`;
  }
}

function outputOf({ context: host }: GraphScope, { log }: ActionResult): string | undefined {
  if (!log) return undefined;
  const bytes = Buffer.from(host.read(log));
  if (bytes.length <= MOST_OUTPUT_BYTES) return bytes.toString();
  const half = MOST_OUTPUT_BYTES / 2;
  const gap = `\n... ${bytes.length - MOST_OUTPUT_BYTES} bytes left out ...\n`;
  return bytes.toString("utf8", 0, half) + gap + bytes.toString("utf8", bytes.length - half);
}
