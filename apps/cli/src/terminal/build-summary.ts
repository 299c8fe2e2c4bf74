import type { ActionCounts, TargetResult } from "@rbs/workspace";
import { paint, type Stream } from "./terminal.js";
import { count, digits, duration } from "./wording.js";

const MOST_OUTPUTS = 5;

/** One line, such as `Built 3 targets in 0.41s: 1 action run, 41 cached`. */
export function printBuildSummary(
  stream: Stream,
  { failed, targetCount, actions }: { failed: boolean; targetCount: number; actions: ActionCounts },
  /** On the clock of `performance.now()`, which starts with the process. */
  startedAt = 0,
): void {
  const ofWhich = (remote: number): string => (remote > 0 ? ` (${digits(remote)} remotely)` : "");
  const parts = [
    `${count(actions.run, "action")} run${ofWhich(actions.remoteRun)}`,
    `${digits(actions.cached)} cached${ofWhich(actions.remoteCached)}`,
  ];
  if (actions.failed > 0) parts.push(`${digits(actions.failed)} failed`);
  const verdict = failed
    ? `${paint(stream, "red", "Build failed")} after`
    : `${paint(stream, "green", "Built")} ${count(targetCount, "target")} in`;
  stream.write(`${verdict} ${duration(performance.now() - startedAt)}: ${parts.join(", ")}\n`);
}

export function printOutputs(stream: Stream, targets: readonly TargetResult[]): void {
  for (const { label, outputs } of targets) {
    const lines =
      outputs.length > MOST_OUTPUTS + 1
        ? [...outputs.slice(0, MOST_OUTPUTS), `... and ${digits(outputs.length - MOST_OUTPUTS)} more`]
        : outputs;
    stream.write(`${paint(stream, "bold", label)}\n${lines.map((line) => `  ${line}\n`).join("")}`);
  }
}
