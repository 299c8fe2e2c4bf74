import { defaultCacheDirectory } from "@rbs/store";
import { formatFiles } from "@rbs/workspace";
import type { Context } from "../command.js";
import { checkFlag } from "../commands/fmt.js";
import { ExitStatus } from "../exit-status.js";
import { environmentOf } from "../options/request.js";
import { printOutcome } from "../terminal/outcome.js";
import { count } from "../terminal/wording.js";
import { findWorkspaceRoot, workspaceRootIfAny } from "../workspace-root.js";
import { unifiedDiff } from "./unified-diff.js";

export async function fmt(context: Context): Promise<number> {
  const { terminal } = context;
  const check = context.options.get(checkFlag) ?? false;
  const { checked, changed, errors } = await formatPaths(context, check);
  const outcome = { ok: errors.length === 0 && !(check && changed.length > 0), changed, errors };
  if (!context.json) for (const { path, diff } of changed) terminal.stdout.write(diff ?? `rewrote ${path}\n`);
  printOutcome(context, outcome);
  const verdict = check ? "would change" : "changed";
  const advice = check && changed.length > 0 ? "; run `rbs fmt`" : "";
  terminal.stderr.write(`${changed.length} of ${count(checked, "file")} ${verdict}${advice}\n`);
  return outcome.ok ? ExitStatus.success : ExitStatus.failure;
}

/** Only a check gives diffs. */
async function formatPaths(context: Context, check: boolean) {
  const { directory } = context;
  const env = environmentOf(context);
  const paths = context.arguments.length > 0 ? context.arguments : [findWorkspaceRoot(directory)];
  const place = { root: workspaceRootIfAny(directory), cacheDirectory: defaultCacheDirectory(env) };
  const result = await formatFiles({ ...place, paths, directory, env, check });
  const changed = result.changed.map(({ path, before, after }) => ({
    path,
    diff: check ? unifiedDiff(path, before, after) : undefined,
  }));
  return { ...result, changed };
}
