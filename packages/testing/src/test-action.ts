import { posix } from "node:path";
import {
  type Action,
  type DeclaredOutput,
  type Entry,
  type Environment,
  type Platform,
  RbsError,
  type TestSettings,
} from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import type { RunFlags } from "./flags.js";
import { type Piece, pieceFolder, timeoutOf, WHOLE_TEST } from "./plan.js";

const TEMPORARY_FOLDER = ".rbs/test-tmp";
const TERMINAL_VARIABLES = ["TERM", "COLORTERM", "NO_COLOR"];

/** What a test may leave in its piece's folder. */
export const REPORTS = {
  xml: "test.xml",
  outputs: "test.outputs",
  shardStatus: "test.shard",
  prematureExit: "test.exited_prematurely",
  coverageFile: "coverage.dat",
  coverageFolder: "test.coverage",
} as const;

/** A built test. Paths are relative to the root of `inputs`. */
export interface TestProgram {
  readonly label: string;
  readonly path: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** The top of its runfiles tree. */
  readonly runfiles: string;
  readonly inputs: readonly Entry[];
  /** Where its log and reports go. */
  readonly reportFolder: string;
  readonly platform: Platform;
  readonly settings: TestSettings;
}

/** The names whose values `environmentOf` needs from the caller. */
export function inheritedNames(own: readonly string[], { env = [] }: RunFlags): string[] {
  return [...own, ...env.flatMap(([name, value]) => (value === undefined ? [name] : []))];
}

/** As in Bazel, the target's `env` holds over `--test-env`. What it inherits holds over both, the flag's value first. */
export function environmentOf(
  target: { readonly env: Readonly<Record<string, string>>; readonly inherited: readonly string[] },
  flags: RunFlags,
  caller: Environment,
): Record<string, string> {
  const flagged = new Map((flags.env ?? []).map(([name, value]) => [name, value ?? caller[name]]));
  const inherited = target.inherited.map((name) => [name, flagged.get(name) ?? caller[name]] as const);
  return definedOnly([...flagged, ...Object.entries(target.env), ...inherited]);
}

/** The action that runs one piece of a test in its runfiles, with the variables that Bazel gives tests. */
export function testAction(test: TestProgram, flags: RunFlags = {}, piece: Piece = WHOLE_TEST): Action {
  const { runfiles, platform, settings } = test;
  const cwd = workingFolderOf(test);
  const folder = pieceFolder(test.reportFolder, piece);
  const timeoutSeconds = timeoutOf(settings, flags);
  const env: Record<string, string> = {
    BAZEL_TEST: "1",
    TEST_TARGET: test.label,
    TEST_WORKSPACE: "_main",
    TEST_SIZE: settings.size,
    TEST_TIMEOUT: String(timeoutSeconds),
  };
  const paths: Record<string, string> = {
    HOME: TEMPORARY_FOLDER,
    RUNFILES_DIR: runfiles,
    TEST_SRCDIR: runfiles,
    TEST_TMPDIR: TEMPORARY_FOLDER,
  };
  const outputs: DeclaredOutput[] = [];
  const offer = (variable: string, name: string, kind: DeclaredOutput["kind"]): void => {
    outputs.push({ path: (paths[variable] = `${folder}/${name}`), kind, optional: true });
  };
  offer("TEST_UNDECLARED_OUTPUTS_DIR", REPORTS.outputs, "directory");
  offer("XML_OUTPUT_FILE", REPORTS.xml, "file");
  offer("TEST_PREMATURE_EXIT_FILE", REPORTS.prematureExit, "file");
  if (flags.filter) env.TESTBRIDGE_TEST_ONLY = flags.filter;
  if (piece.shards > 1) {
    env.TEST_TOTAL_SHARDS = String(piece.shards);
    env.TEST_SHARD_INDEX = String(piece.shard);
    offer("TEST_SHARD_STATUS_FILE", REPORTS.shardStatus, "file");
  }
  if (piece.runs > 1) env.TEST_RUN_NUMBER = env.TEST_RANDOM_SEED = String(piece.run + 1);
  if (flags.coverage) {
    env.COVERAGE = "1";
    offer("COVERAGE_DIR", REPORTS.coverageFolder, "directory");
    offer("COVERAGE_OUTPUT_FILE", REPORTS.coverageFile, "file");
  }

  const programs = [...(settings.services ?? []), test.path].map(
    (path) => `./${posix.relative(`/${cwd}`, `/${path}`)}`,
  );
  const temporary: Entry = { path: TEMPORARY_FOLDER, content: { kind: "directory" } };
  return {
    argv: [...programs, ...test.args, ...(flags.args ?? [])],
    env: { ...env, ...test.env },
    pathEnv: Object.fromEntries(
      Object.entries(paths).flatMap(([name, path]) => (Object.hasOwn(test.env, name) ? [] : [[name, [path]]])),
    ),
    cwd,
    inputs: [...test.inputs, temporary].sort((a, b) => compareText(a.path, b.path)),
    outputs,
    platform,
    tools: [],
    policy: { ...settings.policy, timeoutSeconds },
  };
}

/** The whole test in one process, for a user at a terminal. */
export function interactiveAction(test: TestProgram, flags: RunFlags, caller: Environment): Action {
  const action = testAction(test, flags);
  const { TEST_TIMEOUT: _limit, ...env } = action.env;
  const terminal = definedOnly(TERMINAL_VARIABLES.map((name) => [name, caller[name]]));
  return { ...action, env: { ...terminal, TEST_INTERACTIVE: "1", ...env } };
}

function workingFolderOf({ label, runfiles, inputs, settings: { chdir } }: TestProgram): string {
  const root = `${runfiles}/_main`;
  if (chdir === "") return root;
  const obstacle = inputs.find(
    ({ path, content }) => content.kind !== "directory" && `${root}/${chdir}/`.startsWith(`${path}/`),
  );
  if (!obstacle) return `${root}/${chdir}`;
  const name = obstacle.path.slice(root.length + 1);
  throw new RbsError(
    "INVALID_ATTRIBUTE",
    `\`${label}\` cannot start in \`${chdir}\`: \`${name}\` is not a writable folder`,
    {
      hint: "set `chdir` to a folder, such as `package_name()`",
    },
  );
}

function definedOnly(pairs: readonly (readonly [string, string | undefined])[]): Record<string, string> {
  return Object.fromEntries(pairs.filter((pair): pair is [string, string] => pair[1] !== undefined));
}
