/** Reads the simple shell that most scripts are: commands joined by `&&` or `;`, each perhaps piped into others. */

export interface Word {
  /** As written. */
  readonly raw: string;
  /** Without its quotes. */
  readonly text: string;
}

export interface Command {
  readonly words: readonly Word[];
  /** What follows the first `|`, as written. */
  readonly pipe?: string;
}

const TOKEN = /\s*(?:(&&|;|\|(?!\|))|((?:[^\s&|;<>()'"\\`]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+)|$)/sy;
const KEYWORDS = new Set(["if", "for", "while", "until", "case", "{", "!"]);

/** Nothing for a script with any other syntax. */
export function commandsOf(script: string): Command[] | undefined {
  const text = script.trim();
  const commands: Command[] = [];
  let [words, pipe]: [Word[], string[] | undefined] = [[], undefined];
  const finish = (): void => {
    if (words.length > 0) commands.push({ words, ...(pipe && { pipe: pipe.slice(1).join(" ") }) });
    [words, pipe] = [[], undefined];
  };
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length; ) {
    const match = TOKEN.exec(text);
    if (!match) return undefined;
    const [, operator, raw = ""] = match;
    if (operator === "&&" || operator === ";") finish();
    else if (operator || pipe) (pipe ??= []).push(operator ?? raw);
    else if (words.length === 0 && KEYWORDS.has(raw)) return undefined;
    else words.push({ raw, text: unquoted(raw) });
  }
  finish();
  return commands;
}

function unquoted(raw: string): string {
  return raw.replace(
    /\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"/gs,
    (_, escaped?: string, single?: string, double?: string) =>
      escaped ?? single ?? double!.replace(/\\([$`"\\])/g, "$1"),
  );
}

/** Whether the shell would put something else in a part of it. */
export function isExpanded({ raw }: Word): boolean {
  return /[$`]/.test(raw.replace(/\\.|'[^']*'/gs, ""));
}

export const word = (text: string): Word => ({ raw: text, text });

export const lineOf = (words: readonly Word[]): string => words.map(({ raw }) => raw).join(" ");
