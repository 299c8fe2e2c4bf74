import { randomUUID } from "node:crypto";
import { onTestFinished } from "vitest";
import { hostPlatform } from "../../packages/base/src/index.js";
import { type BuildJson, type Files, type JsonResult, TestWorkspace, type WorkspaceOptions } from "../e2e/rig.js";

export const BIN = `.rbs/bin/${hostPlatform()}`;

/** Three actions in a row, on a source that no other test has, so that a server knows nothing of them. */
export function chain(tags: Readonly<Record<string, string>> = {}): Files & { readonly seed: string } {
  const rule = (name: string, source: string): string =>
    `genrule(name = "${name}", srcs = ["${source}"], outs = ["${name}.txt"], cmd = "(cat $<; echo ${name}) >$@", tags = [${tags[name] ? `"${tags[name]}"` : ""}])`;
  return { "BUILD.rbs": [rule("a", "seed"), rule("b", ":a"), rule("c", ":b")].join("\n"), seed: `${randomUUID()}\n` };
}

export const outputOf = (name: string): string => `${BIN}/${name}/${name}.txt`;

/** A workspace with action results of its own. It goes when the test ends. */
export async function checkout(files: Files, options?: WorkspaceOptions): Promise<TestWorkspace> {
  const workspace = await TestWorkspace.create(files, options);
  onTestFinished(() => workspace[Symbol.asyncDispose]());
  return workspace;
}

export function build(workspace: TestWorkspace, ...words: string[]): Promise<JsonResult<BuildJson>> {
  return workspace.json("build", "--no-daemon", ...words);
}

export function warningsOf({ stderr }: { readonly stderr: string }): string[] {
  return stderr.match(/^warning: .*/gm) ?? [];
}
