/** What can be told of a configuration without running it: its strings, and the keys that they stand under. */

export interface Literal {
  /** Nothing for a name, a call or a template, whose value is not known. */
  readonly text: string | undefined;
  /** Outermost first. */
  readonly keys: readonly string[];
  /** Whether it is the key's value or an item of that list, under no condition and in no call. */
  readonly isPlain: boolean;
  /** The same for the literals of one object. */
  readonly object: number;
}

const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`/;
const EXPRESSION = /(?<=[(,=:[!&|?]\s*)\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/[a-z]*/;
const TOKEN = new RegExp(
  String.raw`//.*|/\*[^]*?\*/|${STRING.source}|${EXPRESSION.source}|[\w$]+(?:\.[\w$]+)*|\S`,
  "g",
);

function valueOf(token: string): string | undefined {
  if (!/^["'`]./s.test(token) || (token.startsWith("`") && token.includes("${"))) return undefined;
  return token.slice(1, -1).replace(/\\(.)/gs, "$1");
}

/** `source` is JavaScript, TypeScript or JSON. */
export function literalsOf(source: string): Literal[] {
  const tokens = (source.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
  const constants = new Map<string, string>();
  for (const [index, token] of tokens.entries()) {
    const value = token === "const" && tokens[index + 2] === "=" ? valueOf(tokens[index + 3] ?? "") : undefined;
    if (value !== undefined && !/^[+.?]$/.test(tokens[index + 4] ?? "")) constants.set(tokens[index + 1]!, value);
  }
  const literals: Literal[] = [];
  const frames: { bracket: string; start: number; key?: string | undefined; isConditional?: boolean }[] = [
    { bracket: "", start: 0 },
  ];
  const add = (text: string | undefined, ...inner: string[]): void => {
    const since = frames.slice(
      Math.max(
        0,
        frames.findLastIndex(({ key }) => key !== undefined),
      ),
    );
    const isPlain = since.every(({ bracket, isConditional }) => bracket !== "(" && !isConditional);
    literals.push({
      text,
      keys: [...frames.flatMap(({ key }) => key ?? []), ...inner],
      isPlain,
      object: since[0]!.start,
    });
  };
  for (const [index, token] of tokens.entries()) {
    const frame = frames.at(-1)!;
    const startsEntry = frame.bracket === "{" && /^[{,]$/.test(tokens[index - 1] ?? "");
    if (/^[[({]$/.test(token)) frames.push({ bracket: token, start: index });
    else if (/^[\])}]$/.test(token)) frames.length = Math.max(1, frames.length - 1);
    else if (token === "," || token === ";") [frame.key, frame.isConditional] = [undefined, false];
    else if (/^[?&|+]$/.test(token)) frame.isConditional = true;
    else if (startsEntry && tokens[index + 1] === ":") frame.key = valueOf(token) ?? token;
    else if (startsEntry && /^[,}]$/.test(tokens[index + 1] ?? "")) add(constants.get(token), token);
    else if (/^[\w$"'`]|^\/./.test(token)) add(valueOf(token) ?? constants.get(token));
  }
  return literals;
}
