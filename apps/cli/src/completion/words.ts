/** Reads and writes words as a shell quotes them. Nothing is ever expanded. */

export type Quote = "" | "'" | '"';

export interface Words {
  /** The finished ones, after the program's name. */
  readonly words: readonly string[];
  /** The one at the cursor. */
  readonly current: string;
  /** What is still open at the cursor. */
  readonly quote: Quote;
}

/** `line` is one command, as far as the cursor. */
export function splitWords(line: string, shell: string): Words {
  const escapable = { "": /./s, '"': /["$`\\\n]/, "'": shell === "fish" ? /['\\]/ : /(?!)/ };
  const words: string[] = [];
  let current: string | undefined;
  let quote: Quote = "";
  for (let index = 0; index < line.length; index++) {
    const character = line[index]!;
    const next = line[index + 1];
    if (character === "\\" && (next === undefined ? quote === "" : escapable[quote].test(next))) {
      if (next !== "\n") current = (current ?? "") + (next ?? "");
      index++;
    } else if (quote === "" && /[ \t\n]/.test(character)) {
      if (current !== undefined) words.push(current);
      current = undefined;
    } else if (character === quote || (quote === "" && (character === "'" || character === '"'))) {
      quote = quote === "" ? (character as Quote) : "";
      current ??= "";
    } else {
      current = (current ?? "") + character;
    }
  }
  const program = words.findIndex((word) => !/^\w+=/.test(word));
  return { words: words.slice(program + 1), current: current ?? "", quote };
}

/** Bash inserts a completion as it is, so it must be spelt for the quote that is open. */
export function escapeForBash(text: string, quote: Quote): string {
  if (quote === "'") return text.replaceAll("'", String.raw`'\''`);
  if (quote === '"') return text.replace(/["$`\\]/g, "\\$&").replaceAll("!", String.raw`"\!"`);
  return text.replace(/[^\w/:=@%+,.\u0080-\uffff-]/g, "\\$&");
}
