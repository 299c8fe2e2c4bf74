import { setTimeout as delay } from "node:timers/promises";
import { didYouMean } from "@rbs/base";
import type { Context } from "../command.js";
import { completionsOf } from "../completion/candidates.js";
import { formatReply, SCRIPTS, SHELLS } from "../completion/shells.js";
import type { Completions } from "../completion/types.js";
import { splitWords } from "../completion/words.js";
import { ExitStatus, usageError } from "../exit-status.js";
import { printAnswer } from "../terminal/outcome.js";

/** After this the prompt comes back with nothing. The daemon that was started meanwhile stays. */
const PATIENCE_MS = 15_000;
const NOTHING: Completions = [];

/** Prints a shell's script or, when that script calls, what may follow the line. */
export async function completion(context: Context): Promise<number> {
  const [name = "", line, replaced] = context.arguments;
  const { stdout } = context.terminal;
  const shell = SHELLS.find((candidate) => candidate === name);
  if (!shell) {
    const hint = didYouMean(name, SHELLS) ?? `use one of: ${SHELLS.join(", ")}`;
    throw usageError(`there is no completion for \`${name}\``, { hint });
  }
  if (line === undefined) return printAnswer(context, { script: SCRIPTS[shell] }, SCRIPTS[shell]);
  const { words, current } = splitWords(line, shell);
  // Whatever is wrong with the workspace, a prompt is no place to say so.
  const found = await Promise.race([
    completionsOf({ words, current }, context).catch(() => NOTHING),
    delay(PATIENCE_MS, NOTHING),
  ]);
  stdout.write(formatReply(found, { shell, line, replaced }));
  return ExitStatus.success;
}
