import { defaultCacheDirectory } from "@rbs/store";
import { examine, type Finding } from "@rbs/workspace";
import type { Context } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { offlineFlag, sandboxFlag } from "../options/common-flags.js";
import { environmentOf } from "../options/request.js";
import { printOutcome } from "../terminal/outcome.js";
import { paint, type Stream } from "../terminal/terminal.js";
import { count, oneLine } from "../terminal/wording.js";
import { workspaceRootIfAny } from "../workspace-root.js";

const STYLES = { ok: "green", skipped: "dim", warning: "yellow", error: "red" } as const;
const STATUS_WIDTH = "warning  ".length;

export async function doctor(context: Context): Promise<number> {
  const { stdout, stderr } = context.terminal;
  const env = environmentOf(context);
  const findings = await examine({
    env,
    offline: context.options.get(offlineFlag),
    sandbox: context.options.get(sandboxFlag),
    root: workspaceRootIfAny(context.directory),
    cacheDirectory: defaultCacheDirectory(env),
  });
  const countOf = (wanted: Finding["status"]): number => findings.filter(({ status }) => status === wanted).length;
  const [errors, warnings] = [countOf("error"), countOf("warning")];
  const outcome = { ok: errors === 0, findings, errors: [] };
  printOutcome(context, outcome);
  if (!context.json) {
    const width = Math.max(...findings.map(({ check }) => check.length)) + 2;
    stdout.write(findings.map((finding) => formatFinding(finding, width, stdout)).join(""));
    const tally = `${count(errors, "error")}, ${count(warnings, "warning")}`;
    stderr.write(`${errors + warnings > 0 ? tally : "Nothing is wrong"}\n`);
  }
  return outcome.ok ? ExitStatus.success : ExitStatus.failure;
}

function formatFinding({ check, status, message, hint }: Finding, width: number, stream: Stream): string {
  const head = paint(stream, STYLES[status], status.padEnd(STATUS_WIDTH)) + check.padEnd(width);
  const advice = hint ? `${" ".repeat(STATUS_WIDTH + width)}${paint(stream, "cyan", "hint:")} ${oneLine(hint)}\n` : "";
  return `${head}${oneLine(message)}\n${advice}`;
}
