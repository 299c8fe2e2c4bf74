import { compareText } from "@rbs/base/internal";

interface Branch {
  readonly line: number;
  /** Undefined if its line never ran. */
  readonly taken: number | undefined;
}

interface FileCoverage {
  readonly lines: Map<number, number>;
  readonly functions: Map<string, { line: number; hits: number }>;
  /** By `line,block,branch`. */
  readonly branches: Map<string, Branch>;
}

export interface Ratio {
  readonly hit: number;
  readonly found: number;
}

export interface CoverageTotals {
  readonly lines: Ratio;
  readonly functions: Ratio;
  readonly branches: Ratio;
}

export interface FileSummary extends CoverageTotals {
  readonly path: string;
}

/** Execution counts by file. Whatever is added for the same line, function or branch is summed. */
export class Coverage {
  private readonly files = new Map<string, FileCoverage>();

  get paths(): string[] {
    return [...this.files.keys()].sort(compareText);
  }

  /** Adds LCOV text, skipping lines that make no sense. `place` gives a file's path, or undefined to leave it out. */
  add(text: string, place: (path: string) => string | undefined = (path) => path): void {
    let file: FileCoverage | undefined;
    // LCOV 2.2 gives a function's line in one record and its name in another.
    const leaders = new Map<string, number>();
    for (const line of text.split(/\r?\n/)) {
      const colon = line.indexOf(":");
      const [kind, value] = colon === -1 ? [line.trim(), ""] : [line.slice(0, colon), line.slice(colon + 1)];
      if (kind === "SF" || kind === "end_of_record") {
        const path = kind === "SF" ? place(value) : undefined;
        file = path === undefined ? undefined : this.fileAt(path);
        leaders.clear();
      } else if (file) addRecord(file, kind, value, leaders);
    }
  }

  remove(path: string): void {
    this.files.delete(path);
  }

  summaries(): FileSummary[] {
    return this.paths.map((path) => ({ path, ...totalsOf(this.files.get(path)!) }));
  }

  /** As LCOV, in an order that does not depend on that of the additions. */
  toString(): string {
    return this.paths.map((path) => `SF:${path}\n${recordsOf(this.files.get(path)!)}\nend_of_record\n`).join("");
  }

  private fileAt(path: string): FileCoverage {
    const file = this.files.get(path) ?? { lines: new Map(), functions: new Map(), branches: new Map() };
    this.files.set(path, file);
    return file;
  }
}

const FORMS = new Map([
  ["DA", /^(\d+),(\d+)(?:,|\s*$)/],
  ["FN", /^(\d+),(?:\d+,)?(.+)$/],
  ["FNDA", /^(\d+),(.+)$/],
  ["FNL", /^(\d+),(\d+)/],
  ["FNA", /^(\d+),(\d+),(.+)$/],
  ["BRDA", /^(\d+),([^,]+,.+),(\d+|-)\s*$/],
]);

function addRecord(file: FileCoverage, kind: string, value: string, leaders: Map<string, number>): void {
  const [, first, second = "", third = ""] = FORMS.get(kind)?.exec(value) ?? [];
  if (first === undefined) return;
  const number = Number(first);
  const addFunction = (name: string, line: number, hits: number): void => {
    const known = file.functions.get(name) ?? { line, hits: 0 };
    file.functions.set(name, { line: Math.min(known.line || line, line || known.line), hits: known.hits + hits });
  };
  if (kind === "DA") file.lines.set(number, (file.lines.get(number) ?? 0) + Number(second));
  else if (kind === "FN") addFunction(second, number, 0);
  else if (kind === "FNDA") addFunction(second, 0, number);
  else if (kind === "FNL") leaders.set(first, Number(second));
  else if (kind === "FNA") addFunction(third, leaders.get(first) ?? 0, Number(second));
  else {
    const id = `${number},${second}`;
    const before = file.branches.get(id)?.taken;
    file.branches.set(id, { line: number, taken: third === "-" ? before : (before ?? 0) + Number(third) });
  }
}

function totalsOf({ lines, functions, branches }: FileCoverage): CoverageTotals {
  const ratio = (counts: readonly (number | undefined)[]): Ratio => ({
    hit: counts.filter(Boolean).length,
    found: counts.length,
  });
  return {
    lines: ratio([...lines.values()]),
    functions: ratio([...functions.values()].map(({ hits }) => hits)),
    branches: ratio([...branches.values()].map(({ taken }) => taken)),
  };
}

function recordsOf(file: FileCoverage): string {
  const byLine = <Item extends { readonly line: number }>(items: ReadonlyMap<string, Item>): [string, Item][] =>
    [...items].sort(([a, one], [b, other]) => one.line - other.line || a.length - b.length || compareText(a, b));
  const totals = totalsOf(file);
  const footer = (prefix: string, { found, hit }: Ratio): string[] => [`${prefix}F:${found}`, `${prefix}H:${hit}`];
  const [functions, branches] = [byLine(file.functions), byLine(file.branches)];
  return [
    functions.map(([name, { line }]) => `FN:${line},${name}`),
    functions.map(([name, { hits }]) => `FNDA:${hits},${name}`),
    functions.length > 0 ? footer("FN", totals.functions) : [],
    branches.map(([id, { taken }]) => `BRDA:${id},${taken ?? "-"}`),
    branches.length > 0 ? footer("BR", totals.branches) : [],
    [...file.lines].sort(([a], [b]) => a - b).map(([line, hits]) => `DA:${line},${hits}`),
    footer("L", totals.lines),
  ]
    .flat()
    .join("\n");
}
