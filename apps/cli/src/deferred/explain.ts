import type { ExplainedAction, Explanation, Occasion, Reason } from "@rbs/workspace";
import type { Context } from "../command.js";
import { statusOf } from "../exit-status.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";
import { count, digits, duration, oneLine, titleOf } from "../terminal/wording.js";

const MOST_ACTIONS = 20;

export async function explain(context: Context): Promise<number> {
  const { result } = await withWorkspace(context, ({ workspace, request, listener }) =>
    workspace.explain({ ...request, label: context.arguments[0]! }, listener),
  );
  printOutcome(context, result);
  if (result.ok && !context.json) context.terminal.stdout.write(explanationText(result));
  return statusOf(result.errors);
}

function explanationText({ label, actions }: Explanation): string {
  if (actions.length === 0)
    return `${label} has not run here: it has no action, or has not been built in this workspace\n`;
  const isOwn = actions.some((action) => action.label === label);
  const left = actions.length - MOST_ACTIONS;
  const lines = [
    ...(isOwn ? [] : [`${label} has run no action of its own. Of what it depends on, this ran last:`]),
    ...actions.slice(0, MOST_ACTIONS).flatMap(actionLines),
    ...(left > 0 ? [`and ${count(left, "more action")}; --json lists all`] : []),
  ];
  return lines.map((line) => `${oneLine(line)}\n`).join("");
}

function actionLines({ label, description, ran, cached }: ExplainedAction): string[] {
  const lines = [titleOf({ label, description })];
  if (ran) {
    const outcome = `${ran.ok ? "for" : "and failed after"} ${duration(ran.durationMs)}`;
    lines.push(`  last ran ${timeOf(ran)} ${outcome}, because`, ...reasonLines(ran));
  }
  if (cached) {
    const heading = `  ${ran ? "since then, its" : "has not run here; its"} result came from a cache ${timeOf(cached)}`;
    const isExplained = cached.reasons.some(({ kind }) => kind !== "first-build");
    lines.push(...(isExplained ? [`${heading}, after`, ...reasonLines(cached)] : [heading]));
  }
  return lines;
}

function reasonLines({ reasons, omitted }: Occasion): string[] {
  const isNews = ({ text }: Reason): boolean => !reasons.some((reason) => reason.text === text);
  const causeLine = ({ text, via }: Reason): string =>
    `        since ${text}${via ? `, by way of ${via.join(" -> ")}` : ""}`;
  return [
    ...reasons.flatMap(({ text, causes = [] }) => [`    - ${text}`, ...causes.filter(isNews).map(causeLine)]),
    ...(omitted > 0 ? [`    - and ${digits(omitted)} more`] : []),
  ];
}

function timeOf({ time }: Occasion): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return `at ${local.toISOString().slice(0, 19).replace("T", " ")}`;
}
