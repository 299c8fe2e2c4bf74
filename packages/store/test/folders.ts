import { mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import { onTestFinished } from "vitest";
import { removeTree } from "../src/internal.js";

export function temporaryFolder(): string {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "rbs-store-")));
  onTestFinished(() => removeTree(path));
  return path;
}

export async function failureOf(work: Promise<unknown>): Promise<RbsError> {
  const outcome = await work.then(
    () => new Error("it succeeded"),
    (error: unknown) => error,
  );
  if (outcome instanceof RbsError) return outcome;
  throw outcome;
}
