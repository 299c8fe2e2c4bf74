/** The entries of a `.properties` file. */
export function readProperties(text: string): [key: string, value: string][] {
  const escapes: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f" };
  const unescape = (part: string): string =>
    part.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code: string | undefined, mark: string) =>
      code ? String.fromCharCode(Number.parseInt(code, 16)) : (escapes[mark] ?? mark),
    );
  const lines = text.replace(/^[ \t]*[#!].*/gm, "").replace(/(?<!\\)((?:\\\\)*)\\\r?\n[ \t]*/g, "$1");
  return [...lines.matchAll(/^[ \t]*((?:\\.|[^\s=:\\])+)[ \t]*[=:]?[ \t]*(.*)/gm)].map(([, key, value]) => [
    unescape(key!),
    unescape(value!),
  ]);
}
