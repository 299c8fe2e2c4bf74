import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { PythonIndex } from "../e2e/python-index.js";
import { type Files, TestWorkspace } from "../e2e/rig.js";
import { pythonPins } from "../pip-rules/project.js";
import { PYTEST } from "../pytest/packages.js";

/** The real pytest, as a list in TOML. */
export const PYTEST_LIST = JSON.stringify(PYTEST.trim().split("\n"));

/** A repository that has only the pin of its Python from RBS. With an index, it knows no other. */
export async function repository(files: Files, index?: PythonIndex): Promise<TestWorkspace> {
  const env = { PIP_FIND_LINKS: undefined, ...(index && { PIP_INDEX_URL: index.url, PIP_EXTRA_INDEX_URL: undefined }) };
  const workspace = await TestWorkspace.create({ "rbs.lock": pythonPins(), ...files }, { env });
  await workspace.remove("WORKSPACE.rbs");
  return workspace;
}

export async function say(workspace: TestWorkspace, ...words: string[]): Promise<string> {
  const { stdout, stderr } = await workspace.succeed(...words);
  return stdout + stderr;
}

/** The names of the cases in all reports, with a `-` before each that was skipped. */
export async function allCases(workspace: TestWorkspace): Promise<string[]> {
  const logs = workspace.path(".rbs/testlogs");
  const paths = (await readdir(logs, { recursive: true })).filter((path) => path.endsWith("test.xml"));
  const reports = await Promise.all(paths.map((path) => readFile(join(logs, path), "utf8")));
  const cases = reports.flatMap((report) => report.split("<testcase ").slice(1));
  return cases.map((text) => (text.includes("<skipped") ? "-" : "") + /\bname="([^"]*)"/.exec(text)![1]!).sort();
}

/** A module of unittest with one case, whose body is a line. */
export function unittestCase(name: string, imports: string, body: string): string {
  return `import unittest\n${imports}\n\nclass Case(unittest.TestCase):\n    def ${name}(self):\n        ${body}\n`;
}
