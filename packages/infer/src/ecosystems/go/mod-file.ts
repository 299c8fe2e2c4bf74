/** Reads `go.mod` and `go.work` leniently, so that a survey goes on past a mistake. The hub is what refuses one. */

/** The words of each line of a `go.mod` or a `go.work`,  by its verb. */
export type Directives = (verb: string) => readonly (readonly string[])[];

export function readDirectives(text: string): Directives {
  const lines: string[][] = [];
  let block: string | undefined;
  for (const line of text.split("\n")) {
    const tokens = line.replace(/\/\/.*/, "").match(/"[^"]*"|[()]|=>|[^\s()]+/g) ?? [];
    const words = tokens.map((token) => token.replace(/^["`]|["`]$/g, ""));
    if (words.at(-1) === "(") block = words[0];
    else if (words.at(-1) === ")") block = undefined;
    else if (words.length > 0) lines.push(block === undefined ? words : [block, ...words]);
  }
  return (verb) => lines.flatMap(([first, ...rest]) => (first === verb && rest.length > 0 ? [rest] : []));
}
