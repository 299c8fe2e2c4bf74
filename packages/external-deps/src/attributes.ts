import { didYouMean, type Location, RbsError } from "@rbs/base";
import { isRecord } from "@rbs/base/internal";
import type { Json } from "@rbs/store";

type Values = Readonly<Record<string, Json>>;

/** Reads the arguments of one call in the workspace file. Each mistake is an error at that call. */
export class Attributes {
  constructor(
    /** What messages call the declaration. */
    private readonly subject: string,
    private readonly values: Values,
    readonly location: Location,
  ) {}

  invalid(problem: string, hint?: string): RbsError {
    return new RbsError("INVALID_HUB", `${this.subject}: ${problem}`, { location: this.location, hint });
  }

  allowOnly(known: readonly string[]): void {
    const unknown = Object.keys(this.values).find((name) => !known.includes(name) && this.has(name));
    if (unknown === undefined) return;
    const hint = didYouMean(unknown, known) ?? `the attributes are \`${known.toSorted().join("`, `")}\``;
    throw this.invalid(`the attribute \`${unknown}\` is not supported`, hint);
  }

  has(name: string): boolean {
    return (this.values[name] ?? null) !== null;
  }

  /** An empty string counts as none. */
  text(name: string): string | undefined {
    return this.read(name, "a string", isText) || undefined;
  }

  flag(name: string): boolean | undefined {
    return this.read(name, "True or False", (value) => typeof value === "boolean");
  }

  count(name: string): number | undefined {
    return this.read(name, "a number above 0", (value): value is number => typeof value === "number" && value > 0);
  }

  texts(name: string): readonly string[] | undefined {
    return this.read(name, "a list of strings", isTextList);
  }

  textsByName(name: string): Readonly<Record<string, string>> {
    return this.read(name, "a dict of strings", recordOf(isText)) ?? {};
  }

  listsByName(name: string): Readonly<Record<string, readonly string[]>> {
    return this.read(name, "a dict of lists of strings", recordOf(isTextList)) ?? {};
  }

  /** The values of a dict, each of which `maker` made. */
  nested(name: string, maker: string): [string, Attributes][] {
    const found: Readonly<Record<string, Values>> =
      this.read(name, `a dict of results of ${maker}`, recordOf(isValues)) ?? {};
    return Object.entries(found).map(([key, values]) => [
      key,
      new Attributes(`${this.subject}, for \`${key}\``, values, this.location),
    ]);
  }

  /** The same call, with one argument in place of all the others. */
  only(name: string, value: Json): Attributes {
    return new Attributes(this.subject, { [name]: value }, this.location);
  }

  raw(name: string): Json {
    return this.values[name] ?? null;
  }

  private read<Value extends Json>(name: string, wanted: string, test: (value: Json) => value is Value) {
    const value = this.values[name] ?? null;
    if (value === null) return undefined;
    if (test(value)) return value;
    throw this.invalid(`\`${name}\` must be ${wanted}`);
  }
}

function isText(value: Json): value is string {
  return typeof value === "string";
}

function isTextList(value: Json): value is readonly string[] {
  return Array.isArray(value) && value.every(isText);
}

function isValues(value: Json): value is Values {
  return isRecord(value);
}

function recordOf<Item extends Json>(test: (value: Json) => value is Item) {
  return (value: Json): value is Readonly<Record<string, Item>> => isRecord(value) && Object.values(value).every(test);
}

/** A label of the workspace file, in a form that means the same in a hub's BUILD files. */
export function absoluteLabel(label: string): string {
  if (label.startsWith("@")) return label;
  return label.startsWith("//") ? `@${label}` : `@//:${label.replace(/^:/, "")}`;
}
