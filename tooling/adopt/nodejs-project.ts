import { type Files, TestWorkspace, type WorkspaceOptions } from "../e2e/rig.js";
import { PINS } from "../nodejs/project.js";

/** A repository that has only the pin of its Node.js from RBS, after `rbs init`. */
export async function adopted(files: Files, options?: WorkspaceOptions): Promise<[TestWorkspace, said: string]> {
  const workspace = await TestWorkspace.create({ ".nvmrc": "v20.12.2\n", ...PINS, ...files }, options);
  await workspace.remove("WORKSPACE.rbs");
  const { stdout, stderr } = await workspace.succeed("init");
  return [workspace, stdout + stderr];
}

export function reportOf(workspace: TestWorkspace, label: string): Promise<string> {
  return workspace.read(`.rbs/testlogs/${label.slice(2).replace(":", "/")}/test.xml`);
}

/** The names of the cases in a test's report, with a `-` before each that was skipped. */
export async function casesOf(workspace: TestWorkspace, label: string): Promise<string[]> {
  const report = await reportOf(workspace, label);
  const cases = report.split("<testcase ").slice(1);
  return cases.map((text) => (text.includes("<skipped") ? "-" : "") + /\bname="([^"]*)"/.exec(text)![1]!).sort();
}

/** Runs all tests, which must pass, and gives those that were not cached. */
export async function testsRun(workspace: TestWorkspace): Promise<string[]> {
  const { stdout, stderr } = await workspace.succeed("test", "//...");
  return [...`${stdout}${stderr}`.matchAll(/^PASSED +(\S+) \((?!cached)/gm)].map(([, label]) => label!).sort();
}
