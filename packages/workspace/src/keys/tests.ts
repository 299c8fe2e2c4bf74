import { compareText, type Entry, RbsError } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import {
  analysisOf,
  type GraphScope,
  locateTarget,
  programInputs,
  programStart,
  same,
  type TargetKey,
} from "@rbs/graph";
import { junitReport, type TestStatus, testAction } from "@rbs/testing";
import { describeFailure, runAction } from "../actions.js";
import type { TestResult } from "../api.js";
import { contextOf } from "../context.js";
import { variableOf } from "./variables.js";

export type TestOutcome = Omit<TestResult, "cached">;

/** Runs a test and installs its log and report. A failed test is a value, which lasts only for this command. */
export const testOf = defineKey({
  name: "test",
  equals: same,
  async compute(scope: GraphScope, key: TargetKey): Promise<TestOutcome> {
    const { graph, command } = contextOf(scope);
    const host = scope.context;
    const target = await scope.get(analysisOf(key));
    const label = key.label.text;
    const [start, policy] = [programStart(target), target.launch?.test];
    if (start?.runfiles === undefined || !policy)
      throw new RbsError("CHANGED_DURING_BUILD", `\`${label}\` changed while it was being built`);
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
    const values = await scope.all(start.inherited.map(variableOf));
    const env = { ...start.env };
    for (const [index, name] of start.inherited.entries()) if (values[index] !== undefined) env[name] = values[index];
    const reportFolder = `.rbs/testlogs/${key.directory.slice(key.configuration.directory.length + 1)}`;
    const action = testAction({
      ...start,
      runfiles: start.runfiles,
      label,
      env,
      inputs,
      reportFolder,
      platform,
      policy,
    });
    const {
      failure,
      cached,
      durationMs,
      outputs,
      log: output,
      repeat,
    } = await runAction(scope, action, { label, description: "testing", showsOutput: false });
    if (!cached) command.testsRun.add(label);

    const status: TestStatus = !failure ? "passed" : failure.kind === "timeout" ? "timeout" : "failed";
    const reason = failure && describeFailure(failure);
    const printed = Buffer.from(output ? host.read(output) : []);
    const ending = failure ? `\n${label} failed: ${reason}\n${repeat ? `To repeat it, run: ${repeat}\n` : ""}` : "";
    const [log, report] = [`${reportFolder}/test.log`, `${reportFolder}/test.xml`];
    const hasOutputs = outputs.some(({ path }) => path.startsWith(`${reportFolder}/test.outputs/`));
    const entries: Entry[] = outputs.filter(({ path }) => hasOutputs || path === report);
    entries.push({ path: log, content: host.put(Buffer.concat([printed, Buffer.from(ending)]), false) });
    if (!entries.some(({ path }) => path === report))
      entries.push({
        path: report,
        content: host.put(junitReport({ label, status, reason, durationMs, log: printed.toString() }), false),
      });
    await graph.outputs.install(
      { id: `test ${label}`, label: key.label, key: testOf(key) },
      entries.sort((a, b) => compareText(a.path, b.path)),
    );
    return { label, status, log, durationMs };
  },
});
