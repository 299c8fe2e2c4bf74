import type { RbsError } from "@rbs/base";
import { usageError } from "../exit-status.js";

/** A command-line flag. `--name=value` and `--name value` are the same, and `_` may stand for `-` in a name. */
export interface Flag<Value = unknown> {
  readonly name: string;
  readonly short?: string;
  /** What help calls its value. A flag without one is a switch, and is folded with "true" or "false". */
  readonly placeholder?: string;
  readonly description: string;
  /** Its values, for the shell to complete. */
  readonly choices?: readonly string[];
  /** A switch that is on unless turned off. Help shows it as `--no-NAME`. */
  readonly onByDefault?: boolean;
  /** It decides which rc files are read or whether they are, so they cannot set it. */
  readonly commandLineOnly?: boolean;
  /** For a switch: further values, which it is folded with as they are. */
  readonly alsoTakes?: readonly string[];
  /** The next word is its value even if that starts with `--`. */
  readonly takesFlags?: boolean;
  /** The value after one more use. Throws a usage error for text that it does not accept. */
  fold(text: string, previous: Value | undefined): Value;
}

export interface FlagUse {
  readonly flag: Flag;
  readonly text: string;
}

type Declaration = Omit<Flag, "fold">;

export function switchFlag(declaration: Omit<Declaration, "placeholder">): Flag<boolean> {
  return { ...declaration, fold: (text) => text === "true" };
}

/** The last use wins. */
export function textFlag(declaration: Declaration & { placeholder: string }): Flag<string> {
  return { ...declaration, fold: (text) => text };
}

/** Uses add up, and each may hold several items with commas between. */
export function listFlag(declaration: Declaration & { placeholder: string }): Flag<readonly string[]> {
  return { ...declaration, fold: (text, previous = []) => [...previous, ...text.split(",").filter(Boolean)] };
}

/** The refusal of a flag's value. */
export function badValue(name: string, text: string, hint: string): RbsError {
  return usageError(`\`--${name}\` cannot be \`${text}\``, { hint });
}

/** Not the object itself, of which each chunk of the bundle has a copy, nor its name alone, which commands share. */
const identityOf = ({ name, description }: Flag): string => `${name} ${description}`;

export function isAmong(flag: Flag, flags: readonly Flag[]): boolean {
  return flags.some((other) => other.name === flag.name && identityOf(other) === identityOf(flag));
}

/** The values that a series of uses leaves. */
export class Options {
  private readonly values = new Map<string, unknown>();

  constructor(readonly uses: readonly FlagUse[]) {
    for (const { flag, text } of uses) this.values.set(identityOf(flag), flag.fold(text, this.get(flag)));
  }

  get<Value>(flag: Flag<Value>): Value | undefined {
    return this.values.get(identityOf(flag)) as Value | undefined;
  }

  /** Of flags that contradict each other, the one that was given last. A switch counts only where it is turned on. */
  lastOf(...rivals: readonly Flag[]): Flag | undefined {
    const last = this.uses.findLast(({ flag, text }) => isAmong(flag, rivals) && (flag.placeholder || text === "true"));
    return last && rivals.find((rival) => isAmong(last.flag, [rival]));
  }
}
