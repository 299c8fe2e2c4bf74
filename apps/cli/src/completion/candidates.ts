/** What may stand at the cursor. It is all read from the command table: names, flags, and the words of `usage`. */
import { execFileSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { Command, Context } from "../command.js";
import { COMMANDS } from "../commands/table.js";
import { type CommandLine, flagsOf, parseCommandLine } from "../options/command-line.js";
import { daemonFlag, directoryFlag, keepGoingFlag, lockedFlag, offlineFlag } from "../options/common-flags.js";
import { type Flag, Options } from "../options/flag.js";
import { readRcFiles } from "../options/rc-file.js";
import { withWorkspace } from "../session.js";
import { Terminal } from "../terminal/terminal.js";
import { findWorkspaceRoot } from "../workspace-root.js";
import { labelsOf, type Place, type Wanted } from "./labels.js";
import { SHELLS } from "./shells.js";
import type { Candidate, Completions } from "./types.js";
import type { Words } from "./words.js";

const WANTED_BY_COMMAND: Readonly<Record<string, Wanted>> = {
  test: "tests",
  coverage: "tests",
  run: "programs",
  export: "programs",
};

export async function completionsOf({ words, current }: Omit<Words, "quote">, context: Context): Promise<Completions> {
  const line = parseCommandLine(words, COMMANDS);
  const { command } = line;
  const flags = flagsOf(command);
  const place = placeOf(line, context);

  const find = async (): Promise<Completions> => {
    if (command?.passesArguments && line.arguments.length > 0) return "files";
    if (!words.includes("--")) {
      const waiting = flagAwaitingValue(words.at(-1) ?? "", flags);
      if (waiting) return valuesOf(waiting, current, place);
      const [, spelling = "", value] = /^(--[^=]+)=(.*)$/s.exec(current) ?? [];
      if (value !== undefined) {
        const flag = flagAwaitingValue(spelling, flags);
        return flag ? prefixed(`${spelling}=`, await valuesOf(flag, value, place)) : [];
      }
      if (/^-(?![/:@.])/.test(current)) return flagNames(flags, current);
    }
    if (command) return argumentsOf(command, line.arguments, { current, place });
    return commandNames(words.at(-1), line.error === undefined);
  };
  const found = await find();
  return typeof found === "string" ? found : found.filter(({ text }) => text.startsWith(current));
}

/** Its workspace is asked with no output, no network and no change to `rbs.lock`. */
function placeOf(line: CommandLine, context: Context): Place {
  const directory = directoryOf(line, context);
  const careful = [offlineFlag, lockedFlag, keepGoingFlag].map((flag) => ({ flag, text: "true" }));
  const options = new Options([...line.flags.filter(({ flag }) => flag === daemonFlag), ...careful]);
  const mute = { write() {}, color: false, size: () => undefined };
  const quiet: Context = { ...context, directory, options, terminal: new Terminal(mute, mute) };
  return { directory, ask: async (work) => (await withWorkspace(quiet, work)).result };
}

function directoryOf({ flags }: CommandLine, { directory, env }: Context): string {
  const folders = flags.filter(({ flag }) => flag === directoryFlag).map(({ text }) => text);
  return realpathSync.native(resolve(directory, ...folders.map((text) => text.replace(/^~(?=\/|$)/, env.HOME ?? "~"))));
}

/** A name may have two words, as `pip compile` does. */
function commandNames(previous: string | undefined, isFirst: boolean): Candidate[] {
  const names = new Map<string, string | undefined>();
  for (const { name, summary } of COMMANDS) {
    const [first = "", second] = name.split(" ");
    if (isFirst) names.set(first, second ? undefined : summary);
    else if (second && first === previous) names.set(second, summary);
  }
  return [...names].map(([text, description]) => ({ text, description }));
}

function flagAwaitingValue(word: string, flags: readonly Flag[]): Flag | undefined {
  const flag = /^-\w$/.test(word)
    ? flags.find(({ short }) => short === word[1])
    : flags.find(({ name }) => `--${name}` === word.replaceAll("_", "-"));
  return flag?.placeholder ? flag : undefined;
}

function flagNames(flags: readonly Flag[], current: string): Candidate[] {
  return flags
    .filter(({ name }) => /^\w/.test(name))
    .flatMap(({ name, description, placeholder, onByDefault }): Candidate[] => {
      const spelt = (text: string): string => `--${current.includes("_") ? text.replaceAll("-", "_") : text}`;
      const usual = { text: spelt(onByDefault ? `no-${name}` : name), description };
      const isNegated = !placeholder && !onByDefault && current.startsWith("--no-") && current.length > "--no-".length;
      return isNegated ? [usual, { text: spelt(`no-${name}`) }] : [usual];
    });
}

async function valuesOf({ name, placeholder = "", choices }: Flag, typed: string, place: Place): Promise<Completions> {
  if (choices) return choices.map((text) => ({ text }));
  if (name === "config") return configNames(place.directory);
  if (/^(?:DIR|FOLDER)$/.test(placeholder)) return "folders";
  if (/^(?:FILE|PATH|PROGRAM)$/.test(placeholder)) return "files";
  if (placeholder === "REF") return gitNames(place.directory);
  if (placeholder === "REPOSITORY") {
    const { repositories } = await place.ask(({ workspace, request }) => workspace.describe(request));
    return repositories.map(({ name: text, kind }) => ({ text, description: kind }));
  }
  const isLabel = placeholder === "LABEL" || (placeholder === "PLATFORM" && /^[/:@]/.test(typed));
  return isLabel ? labelsOf(typed, { wanted: "all", wildcards: false }, place) : [];
}

function configNames(directory: string): Candidate[] {
  const names = readRcFiles(findWorkspaceRoot(directory)).flatMap(({ section }) => section.text.split(":").slice(1, 2));
  return [...new Set(names)].map((text) => ({ text }));
}

function gitNames(cwd: string): Candidate[] {
  const names = execFileSync("git", ["for-each-ref", "--format=%(refname:short)"], { cwd, stdio: "pipe" }).toString();
  return ["HEAD", ...(names.match(/.+/g) ?? [])].map((text) => ({ text }));
}

async function argumentsOf(
  command: Command,
  given: readonly string[],
  { current, place }: { current: string; place: Place },
): Promise<Completions> {
  if (given.length >= command.arguments.most) return [];
  const names = [...command.usage.matchAll(/[<[]([a-z]+)/g)].map(([, name = ""]) => name.replace(/s$/, ""));
  const wanted = WANTED_BY_COMMAND[command.name] ?? "all";
  switch (names[given.length] ?? names.at(-1)) {
    case "pattern": {
      const sign = current.startsWith("-") ? "-" : "";
      return prefixed(sign, await labelsOf(current.slice(sign.length), { wanted, wildcards: true }, place));
    }
    case "label":
      return labelsOf(current, { wanted, wildcards: false }, place);
    case "expression": {
      const head = /^.*[\s(,]/s.exec(current)?.[0] ?? "";
      const labels = await labelsOf(current.slice(head.length), { wanted, wildcards: true }, place);
      return prefixed(head, head === "" ? labels : labels.map((label) => ({ ...label, partial: true })));
    }
    case "command":
      return [...commandNames(given[0], given.length === 0), ...(given.length ? [] : [{ text: "rules" }])];
    case "shell":
      return given.length === 0 ? SHELLS.map((text) => ({ text })) : [];
    case "folder":
      return "folders";
    case "name":
    case "query":
    case "package":
      return [];
    default:
      return "files";
  }
}

function prefixed(head: string, found: Completions): Completions {
  return typeof found === "string" ? found : found.map((candidate) => ({ ...candidate, text: head + candidate.text }));
}
