import { decodeText, type Location, RbsError } from "@rbs/base";
import { hideLogins } from "@rbs/pip-resolver";
import { parse, TomlError } from "smol-toml";

interface Source {
  readonly file: string;
  readonly lines: readonly string[];
}

/** A table of a lock. A value that is missing or of the wrong type is an error at the entry that holds it. */
export class Table {
  private constructor(
    private readonly source: Source,
    private readonly line: number,
    private readonly values: Readonly<Record<string, unknown>>,
  ) {}

  static parse(file: string, bytes: Uint8Array): Table {
    const text = decodeText(bytes, file);
    const source = { file, lines: text.split(/\r?\n/) };
    try {
      return new Table(source, 1, parse(text, { integersAsBigInt: "asNeeded" }));
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const conflict = source.lines.findIndex((line) => line.startsWith("<<<<<<< "));
      // The rest of the message quotes the file, logins and all.
      const problem = error.message.split("\n", 1)[0]!.replace(/^Invalid TOML document: /, "");
      const fault = conflict === -1 ? `is not valid TOML: ${problem}` : "has an unresolved merge conflict";
      const { location } = new Table(source, conflict + 1 || error.line, {});
      throw new RbsError("INVALID_TOML", `\`${file}\` ${fault}`, { location });
    }
  }

  get location(): Location {
    const { source, line } = this;
    return { file: source.file, line, text: hideLogins(source.lines[line - 1] ?? "") };
  }

  keys(): string[] {
    return Object.keys(this.values);
  }

  /** Of any type. */
  value(key: string): unknown {
    return Object.hasOwn(this.values, key) ? this.values[key] : undefined;
  }

  text(key: string): string | undefined {
    const value = this.value(key);
    return value === undefined || typeof value === "string" ? value : this.refuse(`\`${key}\` must be a string`);
  }

  required(key: string): string {
    return this.text(key) ?? this.refuse(`\`${key}\` is missing`);
  }

  texts(key: string): string[] {
    const value = this.value(key) ?? [];
    const isTexts = Array.isArray(value) && value.every((item) => typeof item === "string");
    return isTexts ? value : this.refuse(`\`${key}\` must be a list of strings`);
  }

  table(key: string): Table | undefined {
    const value = this.value(key);
    return value === undefined ? undefined : this.child(key, value);
  }

  /** A list of tables, or one table alone. */
  tables(key: string): Table[] {
    return [this.value(key) ?? []].flat().map((item) => this.child(key, item));
  }

  /** The `[[key]]` tables of the file, each located at the line after its header, where its name is. */
  entries(key: string): Table[] {
    const headers = this.source.lines.flatMap((line, index) => (line.trim() === `[[${key}]]` ? [index + 2] : []));
    return this.tables(key).map(({ values }, index) => new Table(this.source, headers[index] ?? this.line, values));
  }

  /** Gives the errors of `work` this table's location. */
  reading<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof RbsError ? error.with({ location: this.location }) : error;
    }
  }

  refuse(problem: string, hint = "mend the file, or have its tool write it again"): never {
    throw new RbsError("INVALID_LOCK", `in \`${this.source.file}\`, ${problem}`, { location: this.location, hint });
  }

  child(key: string, value: unknown): Table {
    const isTable = typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
    if (!isTable) this.refuse(`\`${key}\` must hold tables`);
    return new Table(this.source, this.line, value as Record<string, unknown>);
  }
}
