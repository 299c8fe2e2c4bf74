import { didYouMean, type RbsError } from "@rbs/base";
import type { Command } from "../command.js";
import { usageError } from "../exit-status.js";
import { COMMON_FLAGS, configFlag, ignoreRcFlag } from "./common-flags.js";
import type { Flag, FlagUse } from "./flag.js";
import { readFlag, suggestFlag } from "./flag-reader.js";

export interface CommandLine {
  readonly command: Command | undefined;
  readonly flags: readonly FlagUse[];
  readonly arguments: readonly string[];
  /** The first mistake. The rest is read all the same, since `--json` or `--help` may follow. */
  readonly error: RbsError | undefined;
}

/** Every flag that a command takes. */
export function flagsOf(command: Command | undefined): Flag[] {
  return [...(command?.flags ?? []), ...(command?.rcSections ? [configFlag, ignoreRcFlag] : []), ...COMMON_FLAGS];
}

export function unknownCommand(name: string, commands: readonly Command[]): RbsError {
  const names = commands.map((command) => command.name);
  const longer = names.filter((other) => other.startsWith(`${name} `)).map((other) => `\`${other}\``);
  const completion = longer.length > 0 ? `did you mean ${longer.join(" or ")}?` : undefined;
  return usageError(`unknown command \`${name}\``, {
    hint: completion ?? didYouMean(name, names) ?? "`rbs help` lists the commands",
  });
}

export function unknownFlag(spelling: string, command: Command | undefined, commands: readonly Command[]): RbsError {
  const owners = commands.filter((other) => readFlag(spelling, "", other.flags).kind !== "unknown");
  const lacksDash = flagsOf(command).some(({ name }) => spelling === `-${name}`);
  if (command && owners.length > 0 && !lacksDash) {
    const hint = `it is a flag of ${owners.map(({ name }) => `\`${name}\``).join(", ")}`;
    return usageError(`\`rbs ${command.name}\` does not take \`${spelling}\``, { hint });
  }
  const help = `\`rbs help${command ? ` ${command.name}` : ""}\` lists the flags`;
  return usageError(`unknown flag \`${spelling}\``, { hint: suggestFlag(spelling, flagsOf(command)) ?? help });
}

/** Flags may stand before the command, after it, and between its arguments. */
export function parseCommandLine(words: readonly string[], commands: readonly Command[]): CommandLine {
  const position = commandPosition(words, commands);
  const pair = words.slice(position, position + 2).join(" ");
  const nameLength = commands.some((candidate) => candidate.name === pair) ? 2 : 1;
  const name = nameLength === 2 ? pair : words[position];
  const command = commands.find((candidate) => candidate.name === name);
  const known = flagsOf(command);
  const flags: FlagUse[] = [];
  let positionals: string[] = [];
  let error: RbsError | undefined;

  for (let index = 0; index < words.length; ) {
    const word = words[index]!;
    if (index === position) {
      if (!command) error ??= unknownCommand(word, commands);
      index += nameLength;
      continue;
    }
    if (word === "--" || (command?.passesArguments && positionals.length > 0)) {
      positionals = positionals.concat(words.slice(word === "--" ? index + 1 : index));
      break;
    }
    const reading = readFlag(word, words[index + 1], known);
    if (reading.kind === "flags") flags.push(...reading.uses);
    else if (reading.kind === "argument") positionals.push(word);
    else if (reading.kind === "invalid") error ??= reading.error;
    else if (command || index < position) error ??= unknownFlag(reading.spelling, command, commands);
    index += reading.length;
  }
  if (name === undefined && positionals.length > 0) error ??= unknownCommand(positionals[0]!, commands);
  return { command, flags, arguments: positionals, error };
}

/** The index of the first word that is neither a flag of any command nor a flag's value. Past the end if none. */
function commandPosition(words: readonly string[], commands: readonly Command[]): number {
  const everyFlag = commands.flatMap(flagsOf);
  for (let index = 0; index < words.length && words[index] !== "--"; ) {
    if (!words[index]!.startsWith("-")) return index;
    index += readFlag(words[index]!, words[index + 1], everyFlag).length;
  }
  return words.length;
}
