import { existsSync, mkdtempSync, readFileSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Environment, RbsError } from "@rbs/base";
import { openPins, Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { onTestFinished } from "vitest";
import type { ToolContext } from "../src/index.js";

export function temporaryFolder(): string {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "rbs toolchains-")));
  onTestFinished(() => removeTree(path));
  return path;
}

/** One command's view: `rbs.lock` as it is now, and a cache that is empty unless one is given. */
export function contextFor(options: {
  env: Environment;
  lockFile?: string;
  cache?: string;
  offline?: boolean;
  locked?: boolean;
}): ToolContext {
  const { lockFile: path = join(temporaryFolder(), "rbs.lock"), cache = temporaryFolder() } = options;
  const bytes = existsSync(path) ? readFileSync(path) : undefined;
  const pins = openPins({ path, bytes, locked: options.locked ?? false });
  return { env: options.env, offline: options.offline ?? false, store: new Store(cache), pins };
}

export async function failureOf(work: Promise<unknown>): Promise<RbsError> {
  const outcome = await work.then(
    () => new Error("it succeeded"),
    (error: unknown) => error,
  );
  if (outcome instanceof RbsError) return outcome;
  throw outcome;
}
