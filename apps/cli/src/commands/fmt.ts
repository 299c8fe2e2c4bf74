import type { Command } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { switchFlag } from "../options/flag.js";
import { printOutcome } from "../terminal/outcome.js";
import { count } from "../terminal/wording.js";

const checkFlag = switchFlag({
  name: "check",
  description: "Change nothing, and fail with a diff if a file would change",
});

export const fmtCommand: Command = {
  name: "fmt",
  usage: "[paths..]",
  summary: "Format BUILD files and other Starlark",
  description: "It takes files and folders. With none, it formats the whole workspace.",
  flags: [checkFlag],
  arguments: { least: 0, most: Infinity },
  emptyJson: { changed: [] },
  async run(context) {
    const { terminal } = context;
    const { formatPaths } = await import("../deferred/format.js");
    const check = context.options.get(checkFlag) ?? false;
    const { checked, changed, errors } = await formatPaths(context, check);
    const outcome = { ok: errors.length === 0 && !(check && changed.length > 0), changed, errors };
    if (!context.json) for (const { path, diff } of changed) terminal.stdout.write(diff ?? `rewrote ${path}\n`);
    printOutcome(context, outcome);
    const verdict = check ? "would change" : "changed";
    const advice = check && changed.length > 0 ? "; run `rbs fmt`" : "";
    terminal.stderr.write(`${changed.length} of ${count(checked, "file")} ${verdict}${advice}\n`);
    return outcome.ok ? ExitStatus.success : ExitStatus.failure;
  },
};
