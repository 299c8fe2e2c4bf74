import { type Diagnostic, didYouMean, type Location, type RbsError } from "@rbs/base";
import type { Command } from "../command.js";
import { usageError } from "../exit-status.js";
import { flagsOf, unknownFlag } from "./command-line.js";
import { configFlag } from "./common-flags.js";
import { readFlag, suggestFlag } from "./flag-reader.js";
import { type Flag, type FlagUse, isAmong } from "./flag.js";
import { type RcLine, readRcFiles } from "./rc-file.js";

const FOR_EVERY_COMMAND = ["always", "common"];

interface LocatedUse extends FlagUse {
  readonly location?: Location;
}

interface Entry {
  readonly section: string;
  readonly config: string | undefined;
  readonly uses: readonly LocatedUse[];
  /** What a lenient line holds that RBS cannot use. */
  readonly ignored: readonly { readonly text: string; readonly location: Location }[];
}

/**
 * Puts the flags of the rc files before those of the command line, and expands each `--config` where it stands. As in
 * Bazel, the lines of a more general section come first whatever their order in the files.
 */
export function applyRcFiles(
  commandLine: readonly FlagUse[],
  { root, command, commands }: { root: string; command: Command; commands: readonly Command[] },
): { flags: FlagUse[]; warnings: Diagnostic[] } {
  const entries = readRcFiles(root).map((line) => readEntry(line, commands));
  const sections = [...FOR_EVERY_COMMAND, ...(command.rcSections ?? [])];
  const applied = new Set<Entry>();
  const entriesOf = (config: string | undefined): Entry[] =>
    sections.flatMap((section) => entries.filter((entry) => entry.section === section && entry.config === config));

  const expandEntries = (found: readonly Entry[], configs: readonly string[]): FlagUse[] =>
    found.flatMap((entry) => {
      applied.add(entry);
      return expand(entry.uses, configs);
    });
  const expand = (uses: readonly LocatedUse[], configs: readonly string[]): FlagUse[] =>
    uses.flatMap((use) => {
      if (!isAmong(use.flag, [configFlag])) return [use];
      const { text: name, location } = use;
      const path = [...configs, name];
      if (configs.includes(name)) throw usageError(`\`--config\` has a cycle: ${path.join(" -> ")}`, { location });
      const found = entriesOf(name);
      if (found.length === 0) throw unknownConfig(name, command, entries).with({ location });
      return expandEntries(found, path);
    });

  // An inherited line may hold flags that mean nothing to this command.
  const accepted = flagsOf(command);
  const implied = command.impliedConfig === undefined ? [] : entriesOf(command.impliedConfig);
  const flags = [...expandEntries([...entriesOf(undefined), ...implied], []), ...expand(commandLine, [])];
  return {
    flags: flags.filter(({ flag }) => isAmong(flag, accepted)),
    warnings: warningsOf(entries.filter((entry) => applied.has(entry))),
  };
}

function readEntry({ section: heading, words, lenient }: RcLine, commands: readonly Command[]): Entry {
  const [section = "", config] = heading.text.split(/:(.*)/s);
  const readers = commands.filter(({ rcSections }) => rcSections);
  const command = readers.find(({ name }) => name === section);
  if (!command && !FOR_EVERY_COMMAND.includes(section) && !lenient) {
    const names = ["common", ...readers.map(({ name }) => name), "import", "try-import"];
    const hint = didYouMean(section, names) ?? `start the line with one of: ${names.join(", ")}`;
    throw usageError(`\`${section}\` cannot start a line of an rc file`, { location: heading.location, hint });
  }
  // As in Bazel, `build --test_output=errors` is for the commands that inherit the line.
  const known: Flag[] = readers.filter(({ rcSections }) => !command || rcSections?.includes(section)).flatMap(flagsOf);
  const uses: LocatedUse[] = [];
  const ignored: Entry["ignored"][number][] = [];
  for (let index = 0; index < words.length; ) {
    const { text, location } = words[index]!;
    const next = words[index + 1]?.text;
    const reading = readFlag(text, next, known);
    index += reading.length;
    // A line that is not to be quoted may hold a secret in any word.
    const shown = location.text === undefined ? text.replace(/(?<=^--[\w-]+=).*|^(?!--).*/s, "***") : text;
    if (reading.kind === "flags" && !reading.uses.some(({ flag }) => flag.commandLineOnly)) {
      uses.push(...reading.uses.map((use) => ({ ...use, location })));
    } else if (lenient) {
      ignored.push({ text: reading.kind === "unknown" ? reading.spelling : shown, location });
      // What follows an unknown flag, and is no long flag itself, is its value: `--copt -O2`.
      if (reading.kind === "unknown" && !text.includes("=") && next?.startsWith("--") === false) index++;
    } else if (reading.kind === "invalid") {
      throw reading.error.with({ location });
    } else if (reading.kind === "unknown") {
      if (command) throw unknownFlag(reading.spelling, command, commands).with({ location });
      throw usageError(`unknown flag \`${reading.spelling}\``, {
        location,
        hint: suggestFlag(reading.spelling, known),
      });
    } else {
      throw usageError(`\`${shown}\` belongs on the command line, not in an rc file`, { location });
    }
  }
  return { section, config, uses, ignored };
}

function unknownConfig(name: string, command: Command, entries: readonly Entry[]): RbsError {
  const names = entries.flatMap(({ config }) => config ?? []);
  const hint = didYouMean(name, names) ?? `add a line \`${command.name}:${name} FLAGS\` to \`.rbsrc\``;
  return usageError(`no rc file defines \`--config=${name}\` for \`rbs ${command.name}\``, { hint });
}

/** One for each file: a real `.bazelrc` has dozens of such flags. Values are left out, as they may be secrets. */
function warningsOf(entries: readonly Entry[]): Diagnostic[] {
  const byFile = new Map<string, string[]>();
  for (const { text, location } of entries.flatMap(({ ignored }) => ignored)) {
    byFile.set(location.file, [...(byFile.get(location.file) ?? []), `\`${text}\` (line ${location.line})`]);
  }
  return [...byFile].map(([file, flags]) => ({
    code: "UNKNOWN_RC_FLAG",
    message: `ignoring what RBS does not know in \`${file}\`: ${flags.join(", ")}`,
  }));
}
