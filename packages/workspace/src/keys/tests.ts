import { type FileContent, RbsError, type TestSettings } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { defineKey } from "@rbs/engine";
import {
  analysisOf,
  type GraphScope,
  locateTarget,
  programInputs,
  programStart,
  same,
  type TargetKey,
} from "@rbs/graph/internal";
import {
  type Attempt,
  attemptPiece,
  coverageOfTest,
  type Piece,
  pieceName,
  piecesOf,
  type RunFlags,
  reportTest,
  type TestProgram,
  testAction,
  type Verdict,
} from "@rbs/testing";
import {
  attemptsOf,
  environmentOf,
  inheritedNames,
  pieceFolder,
  REPORTS,
  type SourceUpdate,
  updatesOf,
  updatingAction,
} from "@rbs/testing/internal";
import { describeFailure, runAction } from "../actions.js";
import { contextOf } from "../context.js";
import { narrowCoverage } from "./coverage.js";
import { variableOf } from "./variables.js";

/** A test target with the flags that it is run with. */
export interface Trial {
  readonly target: TargetKey;
  readonly flags: RunFlags;
  /** Stands for the configuration and the flags. */
  readonly setting: string;
}

export interface TestOutcome {
  readonly verdict: Verdict;
  /** Its LCOV report, when coverage is measured. */
  readonly coverage?: FileContent | undefined;
  /** Under `--update`, what it wants changed in the sources. */
  readonly updates?: readonly SourceUpdate[] | undefined;
}

const idOf = ({ target, setting }: Trial): string => setting + target.label.text;

/** Runs a test and installs its logs and reports. A failed test is a value, which lasts only for this command. */
export const testOf = defineKey({
  name: "test",
  id: idOf,
  equals: same,
  async compute(scope: GraphScope, trial: Trial): Promise<TestOutcome> {
    const { graph } = contextOf(scope);
    const { target: key, flags } = trial;
    const host = scope.context;
    const [label, folder] = [key.label.text, reportFolderOf(key)];
    const { target, settings } = await analysedTest(scope, key);
    const pieces = piecesOf(label, settings, flags);
    const attempts = await scope.all(pieces.map((piece) => pieceOf({ trial, piece })));
    const results = pieces.map((piece, index) => ({ piece, attempts: attempts[index]! }));
    const { verdict, entries } = await reportTest({ label, folder, results }, host);

    let coverage: FileContent | undefined;
    if (flags.coverage) {
      const measured = coverageOfTest(folder, results, host);
      await narrowCoverage(scope, measured, { target, settings, flags: flags.coverage });
      coverage = host.put(measured.toString(), false);
      entries.push({ path: `${folder}/${REPORTS.coverageFile}`, content: coverage });
    }
    await graph.outputs.install(
      { id: `test ${label}`, label: key.label, key: testOf(trial) },
      entries.sort((a, b) => compareText(a.path, b.path)),
    );
    // Some frameworks fail the run in which they rewrite a snapshot. One that was cut short may have written half.
    if (!flags.update || verdict.status === "timeout") return { verdict, coverage };
    const asked = updatesOf(await testProgramOf(scope, trial), attempts[0]!.at(-1)!.outputs, host);
    // One that failed may have cleared its snapshots, and never got as far as writing them again.
    const updates = verdict.status === "failed" ? asked.filter(({ after }) => after !== undefined) : asked;
    if (updates.length > 0) scope.volatile();
    return { verdict, coverage, updates };
  },
});

interface TrialPiece {
  readonly trial: Trial;
  readonly piece: Piece;
}

/** The attempts at one shard of one run. */
export const pieceOf = defineKey({
  name: "test piece",
  id: ({ trial, piece }: TrialPiece) => `${pieceName(piece)} ${idOf(trial)}`,
  async compute(scope: GraphScope, { trial, piece }: TrialPiece): Promise<readonly Attempt[]> {
    const { graph, command } = contextOf(scope);
    const { flags } = trial;
    const program = await (piece.shards * piece.runs > 1
      ? scope.get(sharedProgramOf(trial))
      : testProgramOf(scope, trial));
    const { label } = program;
    const plain = await atChdir(scope, trial, () => testAction(program, flags, piece));
    const action = flags.update ? updatingAction(program, plain) : plain;
    // Streams of two tests must not mix.
    const streams = command.streamsTests;
    const turn = streams ? { ...action, policy: { ...action.policy, exclusive: true } } : action;
    const attempts = await attemptPiece({
      folder: pieceFolder(program.reportFolder, piece),
      most: attemptsOf(label, program.settings, flags),
      network: action.policy.network,
      describe: describeFailure,
      async execute({ number, again }) {
        const part = [pieceName(piece), number > 1 && `attempt ${number}`].filter(Boolean).join(", ");
        const result = await runAction(scope, turn, {
          subject: { target: trial.target, name: `test ${pieceName(piece)}`, test: { flags, isRetry: again } },
          description: `testing ${part}`.trimEnd(),
          showsOutput: false,
          rerun: again || (flags.rerun ?? piece.runs > 1),
          stream: streams ? { part } : undefined,
        });
        if (!result.cached) command.testsRun.add(label);
        if (command.remote) await graph.executor.download(result.outputs, command);
        return result;
      },
    });
    if (attempts[0]?.status !== "passed") scope.volatile();
    return attempts;
  },
});

/** Only a test of several pieces keeps its list of inputs, which they share. */
const sharedProgramOf = defineKey({ name: "test program", id: idOf, compute: testProgramOf });

/** Builds a test, and gives all that running it takes. */
export async function testProgramOf(scope: GraphScope, { target: key, flags }: Trial): Promise<TestProgram> {
  const { target, start, runfiles, settings } = await analysedTest(scope, key);
  const label = key.label.text;
  const { platform, execPlatform } = key.configuration.values;
  if (platform !== execPlatform) {
    throw new RbsError(
      "WRONG_PLATFORM",
      `\`${label}\` is built for ${platform}, so it cannot be tested on ${execPlatform}`,
      {
        location: await scope.retrying(() => locateTarget(scope, key.label)),
        hint: "use `rbs build` for another platform",
      },
    );
  }
  const inputs = await programInputs(scope, target);
  const names = inheritedNames(start.inherited, flags);
  const values = await scope.all(names.map(variableOf));
  const env = environmentOf(start, flags, Object.fromEntries(names.map((name, index) => [name, values[index]])));
  return { ...start, runfiles, label, env, inputs, reportFolder: reportFolderOf(key), platform, settings };
}

/** Making a test's action fails only over its working folder. */
export async function atChdir<Value>(scope: GraphScope, { target }: Trial, make: () => Value): Promise<Value> {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    throw error.with({ location: await scope.retrying(() => locateTarget(scope, target.label, "chdir")) });
  }
}

async function analysedTest(scope: GraphScope, key: TargetKey) {
  const target = await scope.get(analysisOf(key));
  const start = programStart(target);
  const settings: TestSettings | undefined = target.launch?.test;
  if (start?.runfiles === undefined || !settings)
    throw new RbsError("CHANGED_DURING_BUILD", `\`${key.label.text}\` changed while it was being built`);
  return { target, start, runfiles: start.runfiles, settings };
}

function reportFolderOf({ directory, configuration }: TargetKey): string {
  return `.rbs/testlogs/${directory.slice(configuration.directory.length + 1)}`;
}
