import type { GenerateRequest, GenerateResult } from "@rbs/workspace";
import type { Context } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { count } from "../terminal/wording.js";

const HEADINGS = { found: "Found", guessed: "Guessed", "left-out": "Left out", unsupported: "Not supported" };
const MOST_WARNINGS = 50;
const MOST_ALIKE = 5;
const MOST_BUILD_FILES = 10;

/** A file's name must not steer the terminal. */
const plain = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, (one) => JSON.stringify(one).slice(1, -1));

/** Prints what was done, and gives the exit status. */
export async function report(
  { json, terminal }: Context,
  result: GenerateResult,
  { mode, strict }: { mode: GenerateRequest["mode"]; strict: boolean },
): Promise<number> {
  const { warnings, errors } = result;
  const ok = result.ok && !(strict && warnings.length > 0);
  const diffs = mode === "check" && result.changes.length > 0 ? await import("./unified-diff.js") : undefined;
  const changes = result.changes.map(({ path, kind, before, after }) => ({
    path,
    kind,
    diff: diffs?.unifiedDiff(path, before, after),
  }));
  terminal.printWarnings(warnings.slice(0, MOST_WARNINGS));
  if (warnings.length > MOST_WARNINGS)
    terminal.stderr.write(`... and ${warnings.length - MOST_WARNINGS} more; \`rbs gen --json\` lists all\n`);
  terminal.printErrors(errors);
  if (json) terminal.stdout.write(`${JSON.stringify({ ...result, ok, changes })}\n`);
  else if (mode === "init") terminal.stdout.write(notesOf(result) + writtenBy(result));
  else {
    terminal.stderr.write(notesOf(result));
    terminal.stdout.write(changes.map(({ path, kind, diff }) => diff ?? `${kind} ${path}\n`).join(""));
  }
  if (errors.length === 0 || changes.length > 0) {
    const files = count(changes.length, "file");
    const verdict = {
      init: `${files} written. Next: rbs test //...`,
      gen: `${files} changed`,
      check: `${files} would change; run \`rbs gen\``,
    }[mode];
    const summary = changes.length > 0 ? verdict : mode === "init" ? "nothing to write" : "up to date";
    const warned = warnings.length > 0 ? `, ${count(warnings.length, "warning")}` : "";
    terminal.stderr.write(`${count(result.targets, "generated target")}${warned}; ${summary}\n`);
  }
  return ok ? ExitStatus.success : ExitStatus.failure;
}

function section(heading: string, lines: readonly string[]): string {
  return lines.length === 0 ? "" : plain(`${heading}:\n${lines.map((line) => `  ${line}\n`).join("")}`);
}

/** Notes that differ only in their path share a line. */
function notesOf({ notes }: GenerateResult): string {
  const sections = Object.entries(HEADINGS).map(([kind, heading]) => {
    const paths = new Map<string, string[]>();
    for (const { message, path } of notes.filter((note) => note.kind === kind)) {
      if (!paths.has(message)) paths.set(message, []);
      if (path) paths.get(message)!.push(path);
    }
    const lines = [...paths].map(([message, all]) => {
      const more = all.length > MOST_ALIKE ? ` and ${all.length - MOST_ALIKE} more` : "";
      return all.length === 0 ? message : `${all.slice(0, MOST_ALIKE).join(", ")}${more}: ${message}`;
    });
    return section(heading, lines);
  });
  return sections.join("");
}

function writtenBy({ changes }: GenerateResult): string {
  const paths = changes.map(({ path }) => path);
  const others = paths.filter((path) => !path.endsWith("BUILD.rbs"));
  const builds = paths.length - others.length;
  return section("Wrote", builds > MOST_BUILD_FILES ? [...others, count(builds, "BUILD file")] : paths);
}
