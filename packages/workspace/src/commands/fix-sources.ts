/** Copies linters' fixes into the sources. Each folder of fixes has the files as they were in `before`, and `after`. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Diagnostic, sha256 } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { filesBelow } from "@rbs/store/internal";
import type { BuildRequest, BuildResult } from "../api.js";

const MOST_ROUNDS = 10;

export interface Fixes {
  /** From the workspace root, sorted. */
  readonly fixed: readonly string[];
  readonly errors: readonly Diagnostic[];
}

/**
 * Applies the fixes of the linters that `request` has as aspects. Every fix is made from the same text, so a file takes
 * one in each round, and `build` then makes the others again. What does not build is left for a check to report.
 */
export async function fixSources(
  root: string,
  request: BuildRequest,
  build: (request: BuildRequest) => Promise<BuildResult>,
): Promise<Fixes> {
  const remote = request.remote && { ...request.remote, downloads: "toplevel" as const };
  /** The digest of each text that a file has had, the first one first. */
  const histories = new Map<string, string[]>();
  const errors = new Map<string, Diagnostic>();
  const refuse = (path: string, reason: string, hint: string): void =>
    void errors.set(path, { code: "CANNOT_FIX", message: `\`${path}\` cannot be fixed: ${reason}`, hint });

  for (let isSettled = false; !isSettled; ) {
    const written = new Set<string>();
    const { targets } = await build({ ...request, remote, outputGroups: ["_lint_fixes"] });
    for (const folder of targets.flatMap(({ outputs }) => outputs)) {
      for (const path of filesIn(join(root, folder, "after"))) {
        if (written.has(path) || errors.has(path)) continue;
        const read = (side: string): Buffer => readFileSync(join(root, folder, side, path));
        const [before, after] = [read("before"), read("after")];
        const history = histories.get(path) ?? [sha256(before)];
        if (history.includes(sha256(after)) || history.length > MOST_ROUNDS) {
          refuse(
            path,
            "its linters undo each other's changes",
            "make their configurations agree, or tag its target `no-NAME` for one",
          );
          continue;
        }
        try {
          if (!readFileSync(join(root, path)).equals(before)) {
            refuse(path, "it was edited meanwhile", "run the command again");
            continue;
          }
          writeFileSync(join(root, path), after);
          histories.set(path, [...history, sha256(after)]);
          written.add(path);
        } catch (error) {
          const code = systemErrorCode(error);
          if (!code) throw error;
          refuse(path, `the system says ${code}`, "check that it is there, and its mode");
        }
      }
    }
    isSettled = written.size === 0;
  }
  return { fixed: [...histories.keys()].sort(), errors: [...errors.values()] };
}

function filesIn(folder: string): string[] {
  return existsSync(folder) ? filesBelow(folder) : [];
}
