// Reads the cases in the output of a program that speaks the Test Anything Protocol.
"use strict";

const POINT = /^( *)(not )?ok\b(?: \d+)?(?: -)? ?(.*?)(?: *(?<!\\)# *(skip|todo|time=).*?)?(?: \{)?$/i;

/** None unless the text has a plan. The point that sums up a subtest is no case. */
function tapCases(text) {
  if (!/^1\.\.\d+/m.test(text)) return [];
  const cases = [];
  let [lastDepth, details] = [0, undefined];
  for (const line of text.split(/\r?\n/)) {
    if (details) {
      if (line.trim() === "...") details = undefined;
      else details.push(line.trim());
    } else if (/^ +---$/.test(line)) {
      details = cases.at(-1)?.failureMessages ?? [];
    } else if (POINT.test(line)) {
      const [, { length: depth }, not, fullName, directive = ""] = POINT.exec(line);
      const status = /skip|todo/i.test(directive) ? "skipped" : not ? "failed" : "passed";
      if (depth >= lastDepth && !line.endsWith(" {")) cases.push({ fullName, status, failureMessages: [] });
      lastDepth = line.endsWith(" {") ? depth + 1 : depth;
    } else if (/^ *\}$/.test(line)) {
      lastDepth = line.indexOf("}");
    }
  }
  return cases;
}

module.exports = { tapCases };
