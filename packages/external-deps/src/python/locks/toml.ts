import { type Location, RbsError } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import { Document, isTable, parseToml } from "@rbs/pip-resolver/internal";

/** A table of a lock. A value that is missing or of the wrong type is an error at the entry that holds it. */
export class Table {
  private constructor(
    private readonly source: Document,
    private readonly line: number,
    private readonly values: Readonly<Record<string, unknown>>,
  ) {}

  static parse(file: string, bytes: Uint8Array): Table {
    const source = new Document(file, decodeText(bytes, file));
    return new Table(source, 1, parseToml(source));
  }

  get location(): Location {
    return this.source.at(this.line);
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
    const lines = this.source.text.split(/\r\n|\r|\n/);
    const headers = lines.flatMap((line, index) => (line.trim() === `[[${key}]]` ? [index + 2] : []));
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
    if (!isTable(value)) this.refuse(`\`${key}\` must hold tables`);
    return new Table(this.source, this.line, value);
  }
}
