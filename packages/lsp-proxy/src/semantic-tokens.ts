import { valueAt } from "@rbs/base/internal";
import { listOf } from "./json-rpc.js";

/** The protocol's own names. A client has one legend, and each server another. */
export const LEGEND = {
  tokenTypes: `namespace type class enum interface struct typeParameter parameter variable property enumMember event
    function method macro keyword modifier comment string number regexp operator decorator label`.split(/\s+/),
  tokenModifiers: `declaration definition readonly static deprecated abstract async modification documentation
    defaultLibrary`.split(/\s+/),
};

/** A server's tokens in `LEGEND`. Those of a type that it lacks are left out. */
export function translateTokens(result: unknown, legend: unknown): { data: number[] } | null {
  const tokens = valueAt(result, "data");
  if (!Array.isArray(tokens)) return null;
  const indexes = (kind: keyof typeof LEGEND): number[] =>
    listOf(valueAt(legend, kind)).map((name) => LEGEND[kind].indexOf(name === "member" ? "method" : String(name)));
  const types = indexes("tokenTypes");
  const modifiers = indexes("tokenModifiers");
  const data: number[] = [];
  // The distance from the last token that was kept.
  let lines = 0;
  let columns = 0;
  for (let at = 0; at + 5 <= tokens.length; at += 5) {
    const [down = 0, right = 0, length = 0, type = 0, bits = 0] = tokens.slice(at, at + 5) as number[];
    lines += down;
    columns = down > 0 ? right : columns + right;
    const known = types[type] ?? -1;
    if (known === -1) continue;
    const knownBits = modifiers.reduce((all, to, from) => (to >= 0 && bits & (1 << from) ? all | (1 << to) : all), 0);
    data.push(lines, columns, length, known, knownBits);
    lines = 0;
    columns = 0;
  }
  return { data };
}
