import { expect } from "vitest";
import { hostPlatform } from "../../packages/base/src/index.js";
import type { Invocation, TestWorkspace } from "../e2e/rig.js";

export const PLATFORM = hostPlatform();
export const BIN = `.rbs/bin/${PLATFORM}`;

/** Runs a command that must succeed, and gives the labels that ran a process. */
export async function executed(workspace: TestWorkspace, ...invocation: Invocation): Promise<readonly string[]> {
  const result = await workspace.json(...invocation);
  expect(result.errors).toEqual([]);
  expect(result.status, result.stderr).toBe(0);
  return result.executed;
}

/** Builds a target, and gives the text of its main output. */
export async function built(workspace: TestWorkspace, label: string, ...flags: string[]): Promise<string> {
  const { errors, targets } = await workspace.json("build", label, ...flags);
  expect(errors).toEqual([]);
  return workspace.read(targets[0]!.outputs[0]!);
}

/** What a command that must fail prints, from its first error on, with all that differs between runs hidden. */
export async function complaint(workspace: TestWorkspace, ...invocation: Invocation): Promise<string> {
  const { status, stderr } = await workspace.rbs(...invocation);
  expect(status, stderr).toBe(1);
  return workspace.mask(stderr.slice(stderr.indexOf("error:"))).replace(/127\.0\.0\.1:\d+/g, "SERVER");
}
