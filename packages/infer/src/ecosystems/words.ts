/** Splits a command line at white space, but not inside either kind of quotes. Maven does so, and a shell nearly. */
export function splitWords(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** For an attribute in which `$(NAME)` is expanded. */
export function escapeVariables(text: string): string {
  return text.replaceAll("$", () => "$$");
}
