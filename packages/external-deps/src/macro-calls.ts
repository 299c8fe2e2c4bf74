/**
 * A BUILD file that loads a macro and calls it once for each set of arguments. Those may be strings, and lists and dicts
 * of them, which are the same in JSON and in Starlark.
 */
export function macroCalls(module: string, macro: string, calls: readonly object[]): string {
  return `load("${module}", "${macro}")\n${calls.map((values) => `${macro}(**${JSON.stringify(values)})\n`).join("")}`;
}
