import { didYouMean, RbsError } from "@rbs/base";
import { usageError } from "../exit-status.js";
import { settingFlag } from "./configuration-flags.js";
import type { Flag, FlagUse } from "./flag.js";

const TRUTH = new Map([
  ...["true", "yes", "1"].map((word) => [word, true] as const),
  ...["false", "no", "0"].map((word) => [word, false] as const),
]);

/** `length` is how many words were read. */
export type Reading = { readonly length: number } & (
  | { readonly kind: "flags"; readonly uses: readonly FlagUse[] }
  | { readonly kind: "argument" }
  | { readonly kind: "unknown"; readonly spelling: string }
  | { readonly kind: "invalid"; readonly error: RbsError }
);

/** Reads `word`, and `next` too if that is its value. */
export function readFlag(word: string, next: string | undefined, flags: readonly Flag[]): Reading {
  if (!word.startsWith("-") || word === "-") return { kind: "argument", length: 1 };
  return word.startsWith("--") ? readLong(word, next, flags) : readShort(word, next, flags);
}

export function suggestFlag(spelling: string, flags: readonly Flag[]): string | undefined {
  const names = flags.flatMap(({ name, placeholder }) => (placeholder ? [name] : [name, `no-${name}`]));
  const name = spelling.replace(/^-+/, "").replaceAll("_", "-");
  if (names.includes(name)) return `did you mean \`--${name}\`?`;
  const completions = names.filter((candidate) => name.length > 2 && candidate.startsWith(name));
  if (completions.length === 1) return `did you mean \`--${completions[0]}\`?`;
  return didYouMean(name, names, (candidate) => `--${candidate}`);
}

function readLong(word: string, next: string | undefined, flags: readonly Flag[]): Reading {
  const equals = word.indexOf("=");
  const spelling = equals === -1 ? word : word.slice(0, equals);
  const value = equals === -1 ? undefined : word.slice(equals + 1);

  const [, no, label] = /^--(no-?)?((?:\/\/|@).*)$/.exec(spelling) ?? [];
  if (label !== undefined && flags.includes(settingFlag)) {
    if (no && value !== undefined) return invalid(`\`${spelling}\` takes no value`);
    return checked(settingFlag, `${label}=${value ?? !no}`, 1);
  }

  const name = spelling.slice(2).replaceAll("_", "-");
  const flag = flags.find((candidate) => candidate.name === name);
  if (flag?.placeholder) return withValue(flag, spelling, value, next);
  if (flag) {
    if (value !== undefined && flag.alsoTakes?.includes(value)) return checked(flag, value, 1);
    const truth = TRUTH.get(value?.toLowerCase() ?? "true");
    if (truth === undefined) return invalid(`\`${spelling}\` is true or false, not \`${value}\``);
    return checked(flag, String(truth), 1);
  }
  const negated = flags.find((other) => !other.placeholder && [`no${other.name}`, `no-${other.name}`].includes(name));
  if (!negated) return { kind: "unknown", spelling, length: 1 };
  return value === undefined ? checked(negated, "false", 1) : invalid(`\`${spelling}\` takes no value`);
}

/** Letters may be joined, and the last may have its value attached: `-kj4`. */
function readShort(word: string, next: string | undefined, flags: readonly Flag[]): Reading {
  const uses: FlagUse[] = [];
  const isPattern = /^-(?:[@:]|\.\.\.|[^=]*[/:])/.test(word) && !word.startsWith("-C");
  if (isPattern) return { kind: "argument", length: 1 };
  for (let index = 1; index < word.length; index++) {
    const flag = flags.find(({ short }) => short === word[index]);
    if (!flag) return { kind: "unknown", spelling: word, length: 1 };
    if (flag.placeholder) {
      const attached = index + 1 < word.length ? word.slice(index + 1).replace(/^=/, "") : undefined;
      const last = withValue(flag, `-${flag.short}`, attached, next);
      return last.kind === "flags" ? { ...last, uses: [...uses, ...last.uses] } : last;
    }
    uses.push({ flag, text: "true" });
  }
  return { kind: "flags", uses, length: 1 };
}

function withValue(flag: Flag, spelling: string, attached: string | undefined, next: string | undefined): Reading {
  if (attached !== undefined) return checked(flag, attached, 1);
  if (next !== undefined && (flag.takesFlags || !next.startsWith("--"))) return checked(flag, next, 2);
  return invalid(`\`${spelling}\` needs a value`, `write \`--${flag.name}=${flag.placeholder}\``);
}

function checked(flag: Flag, text: string, length: number): Reading {
  try {
    flag.fold(text, undefined);
  } catch (error) {
    if (error instanceof RbsError) return { kind: "invalid", error, length };
    throw error;
  }
  return { kind: "flags", uses: [{ flag, text }], length };
}

function invalid(message: string, hint?: string): Reading {
  return { kind: "invalid", error: usageError(message, { hint }), length: 1 };
}
