import { posix } from "node:path";
import { type Action, type ActionPolicy, compareText, type Entry, type Platform } from "@rbs/base";

const TEMPORARY_FOLDER = ".rbs/test-tmp";

/** A built test. Paths are relative to the root of `inputs`. */
export interface TestProgram {
  readonly label: string;
  readonly path: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** The top of its runfiles tree. */
  readonly runfiles: string;
  readonly inputs: readonly Entry[];
  /** Where it may leave `test.xml`, and files under `test.outputs`. */
  readonly reportFolder: string;
  readonly platform: Platform;
  readonly policy: ActionPolicy;
}

/** The action that runs a test in its runfiles, with the variables that Bazel gives tests. */
export function testAction(test: TestProgram): Action {
  const { runfiles, reportFolder, platform, policy } = test;
  const cwd = `${runfiles}/_main`;
  const [report, outputs] = [`${reportFolder}/test.xml`, `${reportFolder}/test.outputs`];
  const paths = {
    RUNFILES_DIR: runfiles,
    TEST_SRCDIR: runfiles,
    TEST_TMPDIR: TEMPORARY_FOLDER,
    TEST_UNDECLARED_OUTPUTS_DIR: outputs,
    XML_OUTPUT_FILE: report,
  };
  const temporary: Entry = { path: TEMPORARY_FOLDER, content: { kind: "directory" } };
  return {
    argv: [`./${posix.relative(`/${cwd}`, `/${test.path}`)}`, ...test.args],
    env: {
      TEST_TARGET: test.label,
      TEST_WORKSPACE: "_main",
      ...(policy.timeoutSeconds === undefined ? {} : { TEST_TIMEOUT: String(policy.timeoutSeconds) }),
      ...test.env,
    },
    pathEnv: Object.fromEntries(
      Object.entries(paths).flatMap(([name, path]) => (Object.hasOwn(test.env, name) ? [] : [[name, [path]]])),
    ),
    cwd,
    inputs: [...test.inputs, temporary].sort((a, b) => compareText(a.path, b.path)),
    outputs: [
      { path: outputs, kind: "directory", optional: true },
      { path: report, kind: "file", optional: true },
    ],
    platform,
    tools: [],
    policy,
  };
}
