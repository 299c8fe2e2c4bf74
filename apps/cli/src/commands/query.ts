import { didYouMean } from "@rbs/base";
import type { QueriedTarget } from "@rbs/workspace";
import type { Command } from "../command.js";
import { statusOf } from "../exit-status.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import { badValue, type Flag, switchFlag } from "../options/flag.js";
import { changedSinceFlag, changedSinceOf } from "../options/history-flags.js";
import { withWorkspace } from "../session.js";
import { printUnaffected } from "../terminal/build-report.js";
import { printOutcome } from "../terminal/outcome.js";

const FORMATS = ["label", "label_kind", "location", "package", "json", "graph"] as const;
type Format = (typeof FORMATS)[number];

const outputFlag: Flag<Format> = {
  name: "output",
  placeholder: "FORMAT",
  choices: FORMATS,
  description: "label (the default), label_kind, location, package, json, or graph for Graphviz",
  fold(text) {
    const format = FORMATS.find((candidate) => candidate === text.replaceAll("-", "_"));
    if (format) return format;
    const hint = didYouMean(text, FORMATS) ?? `use one of: ${FORMATS.join(", ")}`;
    throw badValue("output", text, hint);
  },
};

export const implicitDepsFlag = switchFlag({
  name: "implicit-deps",
  onByDefault: true,
  description: "Follow only the attributes that a target sets, not its rule's defaults",
});

export const queryCommand: Command = {
  name: "query",
  usage: "<expression>",
  summary: "List the targets that an expression selects",
  description:
    "An expression joins patterns and calls with union (+), intersect (^) and except (-). The functions are deps, rdeps, " +
    "somepath, allpaths, kind, attr, filter, labels, tests, executables, owner, siblings, same_pkg_direct_rdeps, visible, some and set. " +
    "Every branch of a select() counts, unless a configuration flag is given.",
  examples: [
    ["rbs query 'rdeps(//..., //libs/db)'", "All that depends on a library"],
    ["rbs query 'tests(rdeps(//..., owner(db.py)))'", "The tests that a file can affect"],
    ["rbs query 'deps(//app)' --output graph", "A graph for dot"],
  ],
  flags: [outputFlag, implicitDepsFlag, changedSinceFlag, ...CONFIGURATION_FLAGS],
  arguments: { least: 1, most: Infinity, what: "an expression, such as `//...`" },
  rcSections: ["query"],
  emptyJson: { targets: [] },
  async run(context) {
    const format = context.json ? "json" : (context.options.get(outputFlag) ?? "label");
    const expression = context.arguments.join(" ");
    const details = format === "json" || format === "graph" || format === "location";
    const implicitDeps = context.options.get(implicitDepsFlag);
    const changedSince = changedSinceOf(context);
    const { result } = await withWorkspace(context, ({ workspace, request, listener }) =>
      workspace.query({ ...request, expression, details, implicitDeps, changedSince }, listener),
    );
    printOutcome({ ...context, json: format === "json" }, result);
    if (format !== "json" && (result.ok || result.targets.length > 0)) {
      context.terminal.stdout.write(formatTargets(result.targets, format));
    }
    if (changedSince && result.ok && result.targets.length === 0) printUnaffected(context, "target");
    return statusOf(result.errors);
  },
};

const withKind = ({ kind, label }: QueriedTarget): string => `${kind}${kind.includes(" ") ? "" : " rule"} ${label}\n`;

function formatTargets(targets: readonly QueriedTarget[], format: Exclude<Format, "json">): string {
  switch (format) {
    case "label":
      return targets.map(({ label }) => `${label}\n`).join("");
    case "label_kind":
      return targets.map(withKind).join("");
    case "location":
      return targets.map((target) => `${target.location ? `${target.location}: ` : ""}${withKind(target)}`).join("");
    case "package":
      return [...new Set(targets.map(({ label }) => `${label.replace(/^\/\/|:.*$/gs, "")}\n`))].sort().join("");
    case "graph":
      return formatGraph(targets);
  }
}

/** Only edges between selected targets are drawn. */
function formatGraph(targets: readonly QueriedTarget[]): string {
  const selected = new Set(targets.map(({ label }) => label));
  const quote = (label: string): string => `"${label.replace(/["\\]/g, "\\$&")}"`;
  const lines = targets.flatMap(({ label, deps = [] }) => [
    `  ${quote(label)};\n`,
    ...[...new Set(deps)].filter((to) => selected.has(to)).map((to) => `  ${quote(label)} -> ${quote(to)};\n`),
  ]);
  return `digraph targets {\n  node [shape=box];\n${lines.join("")}}\n`;
}
