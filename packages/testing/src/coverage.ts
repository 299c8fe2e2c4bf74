import { posix } from "node:path";
import type { FileContent } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";
import { Coverage, type CoverageTotals, type FileSummary, type Ratio } from "./lcov.js";
import { pieceFolder } from "./plan.js";
import type { Bytes, PieceResult } from "./report.js";
import { REPORTS } from "./test-action.js";

export interface CoverageSummary {
  /** The combined LCOV file, relative to the workspace root. */
  readonly report: string;
  readonly files: readonly FileSummary[];
  readonly total: CoverageTotals;
}

/** The runfiles may be the test's own, or those of a program among them. */
const IN_RUNFILES = /^\/(?:.*\/)?\.rbs\/bin\/.*[/.]runfiles\/_main\/(.+)$/;
const NOT_OURS = /^(?:\/|\.\.?(?:\/|$)|external\/|\.rbs\/)|\0/;

/** A path that a test reported, relative to the workspace root. Undefined if it lies elsewhere. */
export function workspacePathOf(reported: string): string | undefined {
  const normal = posix.normalize(reported);
  const path = IN_RUNFILES.exec(normal)?.[1] ?? normal;
  return NOT_OURS.test(path) || path.endsWith("/") ? undefined : path;
}

/** All that the last attempts of a test's pieces measured in the workspace. */
export function coverageOfTest(folder: string, results: readonly PieceResult[], bytes: Bytes): Coverage {
  const coverage = new Coverage();
  for (const { piece, attempts } of results) {
    const own = pieceFolder(folder, piece);
    const isLcov = (path: string): boolean =>
      path === `${own}/${REPORTS.coverageFile}` ||
      (path.startsWith(`${own}/${REPORTS.coverageFolder}/`) && path.endsWith(".dat"));
    for (const { path, content } of attempts.at(-1)?.outputs ?? [])
      if (content.kind === "file" && isLcov(path)) coverage.add(textOf(content, bytes), workspacePathOf);
  }
  return coverage;
}

/** Merges the reports of tests into the one for `path`. */
export function combineCoverage(
  reports: readonly FileContent[],
  path: string,
  bytes: Bytes,
): { summary: CoverageSummary; content: FileContent } {
  const coverage = new Coverage();
  for (const report of reports) coverage.add(textOf(report, bytes));
  const files = coverage.summaries();
  const sum = (kind: keyof CoverageTotals): Ratio => ({
    hit: files.reduce((total, file) => total + file[kind].hit, 0),
    found: files.reduce((total, file) => total + file[kind].found, 0),
  });
  const total = { lines: sum("lines"), functions: sum("functions"), branches: sum("branches") };
  return { summary: { report: path, files, total }, content: bytes.put(coverage.toString(), false) };
}

function textOf(content: FileContent, bytes: Bytes): string {
  checkLimit(content.size, { of: "a coverage report", most: 256_000_000, unit: "bytes" });
  return new TextDecoder().decode(bytes.read(content));
}
