import { mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { type Digest, RbsError, sha256 } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { SourceUpdate } from "@rbs/testing/internal";
import type { WorkspaceHost } from "../host.js";
import type { TestOutcome } from "../keys/tests.js";

export interface UpdatedSource {
  readonly path: string;
  readonly change: "created" | "changed" | "removed";
}

interface Wish extends SourceUpdate {
  readonly label: string;
}

/** Serves `--update`. It comes after all tests, so that none is staged from a source that is being rewritten. */
export function updateSources(
  host: WorkspaceHost,
  tests: readonly TestOutcome[],
): { updated: UpdatedSource[]; errors: RbsError[] } {
  const wishes = new Map<string, Wish[]>();
  for (const { verdict, updates = [] } of tests)
    for (const update of updates)
      wishes.set(update.path, [...(wishes.get(update.path) ?? []), { ...update, label: verdict.label }]);

  const [updated, errors]: [UpdatedSource[], RbsError[]] = [[], []];
  for (const path of [...wishes.keys()].sort()) {
    try {
      const change = apply(host, agreed(wishes.get(path)!));
      if (change) updated.push({ path, change });
    } catch (error) {
      const code = systemErrorCode(error);
      if (error instanceof RbsError) errors.push(error);
      else if (code) errors.push(refusal(path, `the system says ${code}`, "check what is at that path, and its mode"));
      else throw error;
    }
  }
  return { updated, errors };
}

function agreed(wishes: readonly Wish[]): Wish {
  const first = wishes[0]!;
  const rival = wishes.find(({ after }) => after?.digest !== first.after?.digest);
  if (!rival) return first;
  const reason = `\`${first.label}\` and \`${rival.label}\` want different things in it`;
  throw refusal(first.path, reason, "update one test at a time, or give each a file of its own");
}

function apply(host: WorkspaceHost, wish: Wish): UpdatedSource["change"] | undefined {
  const { path, before, after, label, offered } = wish;
  const { graph, command } = host;
  const file = join(graph.root, path);
  const real = realPlaceOf(file);
  if (!real.startsWith(graph.root + sep) || /^\.(?:rbs|git)(?:[\\/]|$)/.test(real.slice(graph.root.length + 1)))
    throw refusal(
      path,
      "it lies outside the workspace's sources",
      "keep the file in the workspace, and not behind a link",
    );

  const present = digestOf(file);
  if (present !== undefined && before === undefined && !offered)
    command.notify("warning", `\`${label}\` makes \`${path}\` but cannot read it; add it to the test's \`data\``);
  if (present === after?.digest) return undefined;
  if (before !== undefined && present === undefined) {
    command.notify("warning", `\`${label}\` changed \`${path}\`, which is generated, so there is no source to update`);
    return undefined;
  }
  if (before !== undefined && present !== before)
    throw refusal(path, `it is no longer as \`${label}\` saw it`, "run the command again");
  if (!after) {
    rmSync(file);
    return "removed";
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, host.read(after), { mode: after.executable ? 0o777 : 0o666 });
  return present === undefined ? "created" : "changed";
}

function refusal(path: string, reason: string, hint: string): RbsError {
  return new RbsError("CANNOT_UPDATE", `\`${path}\` is left as it is, because ${reason}`, { hint });
}

function digestOf(file: string): Digest | undefined {
  try {
    return sha256(readFileSync(file));
  } catch (error) {
    if (systemErrorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}

/** With the links followed in as much of the path as exists. */
function realPlaceOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (systemErrorCode(error) !== "ENOENT") throw error;
    return join(realPlaceOf(dirname(path)), path.slice(dirname(path).length));
  }
}
