import { accessSync, constants, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { systemErrorCode } from "@rbs/base/internal";
import type { ProfileEvent, Span } from "@rbs/workspace";
import type { Context } from "../command.js";
import { usageError } from "../exit-status.js";
import { count, duration, oneLine, table, titleOf } from "../terminal/wording.js";

const MOST_ROWS = 20;

/** Refuses a file that cannot be written before any work is done, and gives the function that writes it. */
export function profileWriter({ directory, terminal }: Context, typed: string): (profile: ProfileEvent) => void {
  const path = resolve(directory, typed);
  const refusal = (why: string) =>
    usageError(`\`--profile\` cannot write \`${typed}\`: ${why}`, { hint: "name a file, such as `profile.json`" });
  const writing = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      throw systemErrorCode(error) ? refusal(`the system refused (${systemErrorCode(error)})`) : error;
    }
  };
  writing(() => {
    mkdirSync(dirname(path), { recursive: true });
    const facts = statSync(path, { throwIfNoEntry: false });
    if (facts?.isDirectory()) throw refusal("it is a folder");
    accessSync(facts ? path : dirname(path), constants.W_OK);
  });
  return (profile) => {
    writing(() => writeFileSync(path, path.endsWith(".gz") ? gzipSync(profile.trace) : profile.trace));
    terminal.stderr.write(`${criticalPathText(profile)}Wrote the profile to ${typed}\n`);
  };
}

function criticalPathText({ criticalPath, durationMs }: ProfileEvent): string {
  if (criticalPath.length === 0) return "Critical path: empty, since nothing ran\n";
  const total = criticalPath.reduce((sum, span) => sum + span.durationMs, 0);
  const longest = new Set(criticalPath.toSorted((a, b) => b.durationMs - a.durationMs).slice(0, MOST_ROWS));
  const rows = criticalPath
    .filter((span) => longest.has(span))
    .map((span) => [duration(span.durationMs), stepText(span)]);
  const left = criticalPath.length - rows.length;
  const rest = left > 0 ? `  and ${count(left, "shorter step")}\n` : "";
  return `Critical path: ${duration(total)} of ${duration(durationMs)}\n${table(rows)}${rest}`;
}

function stepText({ label, description, state }: Span): string {
  const title = oneLine(titleOf({ label, description }));
  return state === "ran" ? title : `${title} (${state})`;
}
