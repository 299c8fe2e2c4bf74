/** Guesses, from the text of a script, which programs it starts. A wrong guess only puts one more tool on `PATH`. */
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { baseName } from "../label.js";
import { same } from "../values/same.js";

/** Up to the first word of a command, past assignments and words such as `then` or `exec`. */
const COMMAND_START =
  /(?:^|[\n;|&(`{])\s*(?:(?:\w+=\S*|if|then|else|elif|do|while|until|exec|env|time|xargs|nice|timeout\s+\d\S*|-\S+|!)\s+)*/
    .source;
const COMMAND = new RegExp(`${COMMAND_START}([\\w.+][\\w.+-]*)(?![\\w.+/=-])`, "g");
const SCRIPT = new RegExp(
  `${COMMAND_START}(?:(?:sh|bash|source|\\.)\\s+(?:-\\w+\\s+)*["']?([^\\s"';|&<>)]+)|["']?([\\w.$\\{\\}+-]*/[^\\s"';|&<>)]+))`,
  "g",
);

const LARGEST_SCRIPT = 1 << 20;

export function commandsIn(code: string): string[] {
  return Array.from(code.matchAll(COMMAND), ([, name]) => name!);
}

/** The paths that shell code runs, or hands to a shell. */
export function scriptsIn(code: string): string[] {
  return Array.from(code.matchAll(SCRIPT), ([, handed, run]) => (handed ?? run)!);
}

/** All words that could be the name of a program. */
export function wordsIn(text: string): Set<string> {
  return new Set(text.split(/[\s"'`;|&()]+/).filter((word) => /^\w[\w.+-]*$/.test(word)));
}

/** The interpreter that a source asks `env` for and, in a shell script, its commands. */
export const commandsOfScript = defineKey({
  name: "commands of script",
  equals: same,
  compute(scope: GraphScope, path: string): string[] {
    const content = scope.need(scope.context.content(path));
    if (!content || content.size > LARGEST_SCRIPT) return [];
    const text = Buffer.from(scope.context.read(content)).toString("latin1");
    const [, program = "", wanted] = /^#![ \t]*(\S+)(?:[ \t]+(?:-\S+[ \t]+)*(\S+))?/.exec(text) ?? [];
    const interpreter = baseName(program) === "env" ? wanted : undefined;
    const isShell = program === "" ? /\.(ba)?sh$/.test(path) : /^(ba)?sh$/.test(interpreter ?? baseName(program));
    if (isShell) return [...new Set(commandsIn(text.replace(/^\s*#.*$/gm, "")))].sort();
    return interpreter === undefined ? [] : [interpreter];
  },
});
