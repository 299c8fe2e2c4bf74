import type { CoverageSummary } from "@rbs/workspace";
import type { Stream } from "./terminal.js";
import { oneLine, table } from "./wording.js";

type Totals = CoverageSummary["total"];

const COLUMNS = [
  ["lines", "Lines"],
  ["functions", "Functions"],
  ["branches", "Branches"],
] as const;

/** A row for each file. A kind that no test measured has no column. */
export function printCoverage(stream: Stream, { files, total, report }: CoverageSummary): void {
  const columns = COLUMNS.filter(([kind]) => kind === "lines" || total[kind].found > 0);
  const row = (name: string, totals: Totals): string[] => [name, ...columns.map(([kind]) => cell(totals[kind]))];
  const rows = [
    ["File", ...columns.map(([, heading]) => heading)],
    ...files.map((file) => row(oneLine(file.path), file)),
    row("Total", total),
  ];
  stream.write(`\n${table(rows, "")}\nLCOV report: ${report}\n`);
}

/** Rounded down, so that 100% means all. */
function cell({ hit, found }: Totals["lines"]): string {
  if (found === 0) return "     -";
  return `${(Math.floor((1000 * hit) / found) / 10).toFixed(1).padStart(5)}% ${hit}/${found}`;
}
