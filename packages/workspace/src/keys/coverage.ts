import type { FileContent, TestSettings } from "@rbs/base";
import { ROOT_PACKAGE } from "@rbs/graph";
import {
  type AnalysedTarget,
  type GraphKey,
  type GraphScope,
  labelsOfFile,
  programInputs,
  programStart,
} from "@rbs/graph/internal";
import { type Coverage, type CoverageFlags, type CoverageSummary, combineCoverage } from "@rbs/testing";
import { passesFilter } from "@rbs/testing/internal";
import { contextOf } from "../context.js";

const COMBINED_REPORT = ".rbs/testlogs/_coverage/coverage.dat";

interface Measured {
  readonly target: AnalysedTarget;
  readonly settings: TestSettings;
  readonly flags: CoverageFlags;
}

/** Leaves out a test's own sources, what the filter excludes, and generated files, which have no workspace path. */
export async function narrowCoverage(scope: GraphScope, coverage: Coverage, measured: Measured): Promise<void> {
  const { target, settings, flags } = measured;
  const { filter = [], includeTests } = flags;
  for (const path of includeTests ? [] : settings.sources) coverage.remove(path);
  const root = `${programStart(target)?.runfiles}/_main`;
  const inputs = new Set((await programInputs(scope, target)).map(({ path }) => path));
  const staged = coverage.paths.filter((path) => inputs.has(`${root}/${path}`));
  const sources = await scope.allSettled(staged.map((path) => scope.context.content(path)));
  for (const [index, source] of sources.entries()) if (!source.ok || !source.value) coverage.remove(staged[index]!);
  for (const path of filter.length > 0 ? coverage.paths : []) {
    const labels = await scope.retrying(() => labelsOfFile(scope, path));
    if (!passesFilter([path, ...labels.map(({ text }) => text)], filter)) coverage.remove(path);
  }
}

/** Installs the combined report. `maker` is computed again if that is disturbed. */
export async function installCoverage(
  scope: GraphScope,
  reports: readonly FileContent[],
  maker: GraphKey<unknown>,
): Promise<CoverageSummary> {
  const { summary, content } = combineCoverage(reports, COMBINED_REPORT, scope.context);
  const holder = { id: "coverage", label: ROOT_PACKAGE.label("_coverage"), key: maker };
  await contextOf(scope).graph.outputs.install(holder, [{ path: COMBINED_REPORT, content }]);
  return summary;
}
