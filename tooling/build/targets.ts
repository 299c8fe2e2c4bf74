/** Shorthand for the BUILD files of tests. */
import type { BuildJson, TestWorkspace } from "../e2e/rig.js";

/** A call of a rule, with values written as JSON. */
export function call(rule: string, attributes: Record<string, unknown>): string {
  const spell = (value: unknown): string => (value === true ? "True" : JSON.stringify(value));
  const words = Object.entries(attributes).map(([name, value]) => `${name} = ${spell(value)}`);
  return `${rule}(${words.join(", ")})\n`;
}

/** Its output is `<name>.out`. */
export function genrule(name: string, cmd: string, attributes: Record<string, unknown> = {}): string {
  return call("genrule", { name, outs: [`${name}.out`], cmd, ...attributes });
}

/** The text of the first target's main output. */
export function mainOutput(workspace: TestWorkspace, result: BuildJson & { stderr: string }): Promise<string> {
  const path = result.targets[0]?.outputs[0];
  if (path === undefined) throw new Error(`nothing was built:\n${result.stderr}`);
  return workspace.read(path);
}
