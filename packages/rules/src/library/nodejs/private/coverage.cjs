// Line and function coverage from V8's own counters, as LCOV. It asks V8 for the text that really ran, and follows that
// text's source map, so it does not matter which runner or compiler changed it on the way.
"use strict";
const { randomUUID } = require("node:crypto");
const { existsSync, readFileSync, realpathSync, writeFileSync } = require("node:fs");
const { Session } = require("node:inspector");
const { SourceMap } = require("node:module");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { dirname, join, relative, resolve } = require("node:path");
const { fileURLToPath } = require("node:url");

const { COVERAGE_DIR, RUNFILES_DIR } = process.env;
const NO_CODE = /^(?:$|\/\/|\/\*|\*|#!|[\])};,\s]+$)/;

const pathOf = (url) => (url.startsWith("file:") ? fileURLToPath(url) : url);

function sourceMapOf(path, text) {
  const address = [...text.matchAll(/^\/\/# sourceMappingURL=(\S+)/gm)].at(-1)?.[1];
  if (address === undefined) return undefined;
  const inline = /^data:[^,]*;base64,(.*)/.exec(address)?.[1];
  const file = resolve(dirname(path), decodeURIComponent(address));
  if (inline === undefined && !existsSync(file)) return undefined;
  return new SourceMap(
    JSON.parse(inline === undefined ? readFileSync(file, "utf8") : Buffer.from(inline, "base64").toString()),
  );
}

/** Gives the place in a source, as `file` and a `line` from 1, of the code between two columns of a line that ran. */
function locator(path, text) {
  const map = sourceMapOf(path, text);
  return (line, start, end) => {
    if (!map) return { file: path, line: line + 1 };
    const entry = [start, end].map((column) => map.findEntry(line, column)).find((one) => one.generatedLine === line);
    return (
      entry?.originalSource && {
        file: resolve(dirname(path), pathOf(entry.originalSource)),
        line: entry.originalLine + 1,
      }
    );
  };
}

/** Adds one script's counts to `records`, which has the `lines` and `functions` of each file. */
function addScript(records, path, text, functions) {
  const counts = new Float64Array(text.length + 1);
  const ranges = functions.flatMap((one) => one.ranges);
  // An inner range overrides the one around it.
  ranges.sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset);
  for (const { startOffset, endOffset, count } of ranges) counts.fill(count, startOffset, endOffset);
  const named = functions.filter(({ functionName }) => /^[\w$.# ]+$/.test(functionName) && !functionName.includes("<"));
  const locate = locator(path, text);
  const [own, starts] = [new Map(), named.toSorted((a, b) => b.ranges[0].startOffset - a.ranges[0].startOffset)];
  let offset = 0;
  for (const [index, line] of text.split("\n").entries()) {
    const indent = line.search(/\S|$/);
    const place = NO_CODE.test(line.trim()) ? undefined : locate(index, indent, line.length);
    if (place && !own.has(place.file)) own.set(place.file, { lines: new Map(), functions: [] });
    const record = own.get(place?.file);
    record?.lines.set(place.line, Math.max(record.lines.get(place.line) ?? 0, counts[offset + indent]));
    offset += line.length + 1;
    while (starts.at(-1)?.ranges[0].startOffset < offset) {
      const {
        functionName: name,
        ranges: [{ count }],
      } = starts.pop();
      record?.functions.push({ name, line: place.line, count });
    }
  }
  for (const [file, record] of own) records.push({ file, ...record });
}

function lcovOf({ file, lines, functions }) {
  return [
    `SF:${file}`,
    ...functions.map(({ name, line }) => `FN:${line},${name}`),
    ...functions.map(({ name, count }) => `FNDA:${count},${name}`),
    ...[...lines].sort(([a], [b]) => a - b).map(([line, count]) => `DA:${line},${count}`),
    "end_of_record\n",
  ].join("\n");
}

/** Starts counting, and gives the function that writes what has been counted. */
function collect() {
  const top = join(realpathSync(RUNFILES_DIR), "_main");
  const session = new Session();
  session.connect();
  // A session in the same thread answers before `post` returns.
  const ask = (method, parameters) => {
    let answer;
    session.post(method, parameters, (_, result) => (answer = result));
    return answer;
  };
  ask("Profiler.enable");
  ask("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
  return () => {
    const records = [];
    const { result } = ask("Profiler.takePreciseCoverage");
    ask("Debugger.enable");
    for (const { scriptId, url, functions } of result) {
      const path = pathOf(url);
      if (!path.startsWith(`${top}/`) || path.slice(top.length).includes("/node_modules/") || !existsSync(path))
        continue;
      const text = ask("Debugger.getScriptSource", { scriptId })?.scriptSource;
      if (text !== undefined) addScript(records, path, text, functions);
    }
    ask("Debugger.disable");
    // The map of a configuration that its runner has bundled may lead nowhere.
    const placed = records.filter(({ file }) => existsSync(dirname(file)));
    const report = placed.map((record) => lcovOf({ ...record, file: relative(top, record.file) })).join("");
    if (report) writeFileSync(join(COVERAGE_DIR, `node-${randomUUID()}.dat`), report);
  };
}

module.exports = { collect };
