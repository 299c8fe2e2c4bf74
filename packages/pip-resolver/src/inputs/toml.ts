import { RbsError } from "@rbs/base";
import { parse, TomlError } from "smol-toml";
import type { Document } from "./document.js";

export function parseToml(document: Document): Record<string, unknown> {
  const text = document.text.replace(/\r(?!\n)/g, "\n");
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const conflict = text.split("\n").findIndex((line) => line.startsWith("<<<<<<< "));
    // The rest of the message quotes the file, logins and all.
    const problem = error.message.split("\n", 1)[0]!.replace(/^Invalid TOML document: /, "");
    const fault = conflict === -1 ? `is not valid TOML: ${problem}` : "has an unresolved merge conflict";
    throw new RbsError("INVALID_TOML", `\`${document.file}\` ${fault}`, {
      location: document.at(conflict + 1 || error.line),
    });
  }
}

export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** A table of a TOML file. Reading a value of the wrong type is an error that names its line. */
export class Table {
  private constructor(
    readonly document: Document,
    private readonly path: readonly string[],
    private readonly values: Readonly<Record<string, unknown>>,
  ) {}

  static parse(document: Document): Table {
    return new Table(document, [], parseToml(document));
  }

  keys(): string[] {
    return Object.keys(this.values);
  }

  has(key: string): boolean {
    return Object.hasOwn(this.values, key);
  }

  /** The line of `key`, or of the text `item` in its value. */
  locate(key: string, item?: string): ReturnType<Document["locate"]> {
    return this.document.locate(...this.path, key, ...(item ? [item] : []));
  }

  table(key: string): Table | undefined {
    return this.checked(key, "a table", (value) => this.child(key, value));
  }

  text(key: string): string | undefined {
    return this.checked(key, "a string", (value) => (typeof value === "string" ? value : undefined));
  }

  flag(key: string): boolean | undefined {
    return this.checked(key, "true or false", (value) => (typeof value === "boolean" ? value : undefined));
  }

  texts(key: string): string[] | undefined {
    return this.list(key, "a list of strings", (item) => (typeof item === "string" ? item : undefined));
  }

  tables(key: string): Table[] | undefined {
    return this.list(key, "a list of tables", (item) => this.child(key, item));
  }

  textsAndTables(key: string): (string | Table)[] | undefined {
    return this.list(key, "a list of strings and tables", (item) =>
      typeof item === "string" ? item : this.child(key, item),
    );
  }

  private child(key: string, value: unknown): Table | undefined {
    return isTable(value) ? new Table(this.document, [...this.path, key], value) : undefined;
  }

  private list<Item>(key: string, expected: string, convert: (item: unknown) => Item | undefined): Item[] | undefined {
    return this.checked(key, expected, (value) => {
      const items = Array.isArray(value) ? value.map(convert) : undefined;
      return items?.every((item) => item !== undefined) ? (items as Item[]) : undefined;
    });
  }

  private checked<Value>(
    key: string,
    expected: string,
    convert: (value: unknown) => Value | undefined,
  ): Value | undefined {
    if (!this.has(key)) return undefined;
    const value = convert(this.values[key]);
    if (value !== undefined) return value;
    throw new RbsError("INVALID_TOML", `\`${[...this.path, key].join(".")}\` must be ${expected}`, {
      location: this.locate(key),
    });
  }
}
