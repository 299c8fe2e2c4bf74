/**
 * A row of results.
 * @typedef {object} Row
 * @property {string} name
 * @property {Record<string, {wallMs: number, cpuMs: number} | string>} tools A timing, or text, for each tool.
 * @property {number} value What a mark is about: a ratio, or megabytes.
 * @property {string} unit Such as `× Ninja`.
 * @property {number} [mark] The most that `value` may be.
 */

/** A row that compares the time of RBS with that of `yardstick`. */
export function ratioRow(name, tools, yardstick, mark) {
  return { name, tools, value: tools.RBS.wallMs / tools[yardstick].wallMs, unit: `× ${yardstick}`, mark };
}

export function misses({ value, mark }) {
  return mark !== undefined && !(value <= mark);
}

/** A Markdown table. */
export function formatRows(rows) {
  const tools = [...new Set(rows.flatMap((row) => Object.keys(row.tools)))];
  const header = ["Work", ...tools, "Result", "Mark"];
  const body = rows.map((row) => [
    row.name,
    ...tools.map((tool) => formatCell(row.tools[tool])),
    `${row.value.toFixed(row.value < 100 ? 2 : 0)} ${row.unit}`,
    row.mark === undefined ? "" : `${row.mark}: ${misses(row) ? "MISSED" : "met"}`,
  ]);
  const widths = header.map((_, column) => Math.max(...[header, ...body].map((cells) => cells[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...body].map(line).join("\n");
}

function formatCell(cell = "") {
  return typeof cell === "string" ? cell : `${formatTime(cell.wallMs)} (CPU ${formatTime(cell.cpuMs)})`;
}

function formatTime(milliseconds) {
  return milliseconds < 1000 ? `${milliseconds.toFixed(0)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
}
