import type { Location } from "@rbs/base";
import { readImports, type SourceImports } from "./read-imports.js";

export interface Source {
  readonly file: string;
  readonly text: string;
}

/** Its type keeps it from being taken for other text. It does not hold the file's name. */
export type Packed = string & { readonly __brand: "Packed" };

type Place = [line: number, column: number, length: number, text: string];
type Row = [module: string, start: number, end: number, flags: number, names: [string, number, number][], place: Place];

const placeOf = ({ line, column = 1, length = 1, text = "" }: Location): Place =>
  // The line of a minified file is of no use to a reader.
  [line, column, length, text.length > 500 ? "" : text];

/** Parses a whole file. The result is one string, which is cheap to pass between threads and to keep. */
export async function scanPacked({ file, text }: Source): Promise<Packed> {
  const { imports, syntaxError } = await readImports(text, { file, whole: true });
  const rows = imports.map(({ module, start, end, dynamic, typeOnly, optional, names, location }): Row => {
    const flags = Number(dynamic) | (Number(typeOnly) << 1) | (Number(optional) << 2);
    return [module, start, end, flags, names.map((one) => [one.name, one.start, one.end]), placeOf(location)];
  });
  return JSON.stringify([rows, syntaxError ? placeOf(syntaxError) : null]) as Packed;
}

export function unpack(packed: Packed, file: string): SourceImports {
  const [rows, error] = JSON.parse(packed) as [Row[], Place | null];
  const locate = ([line, column, length, text]: Place): Location => ({
    file,
    line,
    column,
    length,
    text: text || undefined,
  });
  return {
    imports: rows.map(([module, start, end, flags, names, place]) => ({
      module,
      start,
      end,
      dynamic: (flags & 1) !== 0,
      typeOnly: (flags & 2) !== 0,
      optional: (flags & 4) !== 0,
      names: names.map(([name, from, to]) => ({ name, start: from, end: to })),
      location: locate(place),
    })),
    syntaxError: error ? locate(error) : undefined,
  };
}
