import { didYouMean, RbsError } from "@rbs/base";
import { Dict, equals, freeze, List, repr, StarlarkObject, Tuple, type Value } from "@rbs/dsl";
import { Label, type PackageId, parseLabel, pathProblem } from "../label.js";
import { textOf, toFlag, toItems, toText, wrongType } from "./convert.js";
import type { Provider } from "./provider.js";
import type { Aspect } from "./rule.js";
import { Choice, DEFAULT_CONDITION, Select } from "./select.js";
import type { Transition } from "./transition.js";

export const ATTRIBUTE_KINDS = [
  "bool",
  "int",
  "string",
  "label",
  "output",
  "int_list",
  "string_list",
  "label_list",
  "output_list",
  "list",
  "dict",
  "string_dict",
  "string_list_dict",
  "label_keyed_string_dict",
  "string_keyed_label_dict",
] as const;
export type AttributeKind = (typeof ATTRIBUTE_KINDS)[number];

export interface AttributeSchema {
  readonly kind: AttributeKind;
  readonly doc: string;
  readonly mandatory: boolean;
  readonly default?: Value | undefined;
  /** The type of a `list`'s items. */
  readonly of?: Attribute | undefined;
  readonly values?: readonly Value[] | undefined;
  readonly allowEmpty?: boolean | undefined;
  /** Whether `select` may give its value. Default: true. */
  readonly configurable?: boolean | undefined;
  /** Whether source files may be named, or the endings that they may have. */
  readonly allowFiles?: boolean | readonly string[] | undefined;
  readonly singleFile?: boolean | undefined;
  readonly executable?: boolean | undefined;
  readonly exec?: boolean | undefined;
  /** Changes the configuration in which the targets are built. */
  readonly transition?: Transition | undefined;
  /** A target must have all the providers of one of these sets. */
  readonly providers?: readonly (readonly Provider[])[] | undefined;
  readonly aspects?: readonly Aspect[] | undefined;
  /** Whether the targets that it names are analysed and built. The default depends on the style of the rule. */
  readonly isDep?: boolean | undefined;
}

/** The description of one attribute of a rule. */
export class Attribute extends StarlarkObject {
  readonly schema: AttributeSchema;

  constructor(schema: AttributeSchema) {
    super();
    this.schema = schema;
  }

  get typeName(): string {
    return "Attribute";
  }

  get holdsLabels(): boolean {
    return this.schema.kind.includes("label");
  }

  get holdsOutputs(): boolean {
    return this.schema.kind.startsWith("output");
  }

  /** What an unset attribute of this kind is in Bazel's style. */
  get zero(): Value {
    const { kind } = this.schema;
    if (kind.endsWith("list")) return EMPTY_LIST;
    if (kind.endsWith("dict")) return EMPTY_DICT;
    return kind === "bool" ? false : kind === "int" ? 0 : kind === "string" ? "" : null;
  }

  /** Checks a value that was written in package `base`, and gives a frozen copy with its labels parsed. */
  accept(value: Value, base: PackageId, what: string): Value {
    const accepted = value instanceof Select ? this.acceptSelect(value, base, what) : this.convert(value, base, what);
    freeze(accepted);
    return accepted;
  }

  private acceptSelect(select: Select, base: PackageId, what: string): Select {
    if (this.holdsOutputs || this.schema.configurable === false) {
      throw new RbsError("WRONG_TYPE", `${what} cannot be a select()`, {
        hint: "it must be the same in every configuration",
      });
    }
    const convert = (value: Value): Value => (value === null ? null : this.convert(value, base, what));
    const condition = (text: string | Label): string | Label =>
      typeof text !== "string" || text === DEFAULT_CONDITION ? text : parseLabel(text, base);
    return new Select(
      select.parts.map((part) => {
        if (!(part instanceof Choice)) return convert(part);
        return new Choice(
          part.branches.map(([key, value]) => [condition(key), convert(value)]),
          part.noMatchError,
        );
      }),
    );
  }

  private convert(value: Value, base: PackageId, what: string): Value {
    const { kind, of, values } = this.schema;
    // Bazel's switches with three states, -1, 0 and 1, also take True and False.
    if (kind === "int" && typeof value === "boolean" && values?.length === 3 && values.includes(-1))
      return this.convert(Number(value), base, what);
    const converted = of
      ? new List(toItems(value, what).map((item) => of.convert(item, base, `each item of ${what}`)))
      : convertKind(kind, value, base, what);
    if (values && !values.some((allowed) => equals(allowed, converted))) {
      const words = values.filter((allowed) => typeof allowed === "string");
      throw new RbsError("INVALID_ATTRIBUTE", `${what} cannot be ${repr(converted)}`, {
        hint:
          didYouMean(textOf(converted) ?? "", words) ??
          `use one of ${values.map((allowed) => repr(allowed)).join(", ")}`,
      });
    }
    return converted;
  }
}

const EMPTY_LIST = new List();
const EMPTY_DICT = new Dict();
freeze(EMPTY_LIST);
freeze(EMPTY_DICT);

/** Carries the text that was wrong, so that the error can point at it. */
export class BadItem extends RbsError {
  readonly item: string;

  constructor(error: RbsError, item: string) {
    super(error.code, error.message, { hint: error.hint });
    this.item = item;
  }
}

function convertKind(kind: AttributeKind, value: Value, base: PackageId, what: string): Value {
  const list = (item: AttributeKind, wanted: string): List => {
    const each = `each item of ${what}`;
    return new List(toItems(value, what, wanted).map((element) => convertKind(item, element, base, each)));
  };
  const dictionary = (keys: AttributeKind, items: AttributeKind): Dict => {
    if (!(value instanceof Dict)) throw wrongType(what, "a dict", value);
    const entries = [...value.entries()];
    return new Dict(
      entries.map(([key, item]) => [
        convertKind(keys, key, base, `each key of ${what}`),
        convertKind(items, item, base, `${repr(key)} in ${what}`),
      ]),
    );
  };
  switch (kind) {
    case "bool":
      if (value === null) throw wrongType(what, "True or False", value);
      return toFlag(value, what);
    case "int":
      if (typeof value !== "number" && typeof value !== "bigint") throw wrongType(what, "an int", value);
      return value;
    case "string":
      return value instanceof Label ? value.text : toText(value, what);
    case "label":
      return toLabel(value, base, what);
    case "output":
      return toOutput(value, base, what);
    case "int_list":
      return list("int", "a list of ints");
    case "string_list":
      return list("string", "a list of strings");
    case "label_list":
      return list("label", "a list of labels");
    case "output_list":
      return list("output", "a list of file names");
    case "list":
      return new List(toItems(value, what).map((item) => copy(item)));
    case "dict":
      if (!(value instanceof Dict)) throw wrongType(what, "a dict", value);
      return copy(value);
    case "string_dict":
      return dictionary("string", "string");
    case "string_list_dict":
      return dictionary("string", "string_list");
    case "label_keyed_string_dict":
      return dictionary("label", "string");
    case "string_keyed_label_dict":
      return dictionary("string", "label");
  }
}

export function toLabel(value: Value | undefined, base: PackageId, what: string): Label {
  if (value instanceof Label) return value;
  if (typeof value !== "string") throw wrongType(what, "a label", value);
  try {
    return parseLabel(value, base);
  } catch (error) {
    throw error instanceof RbsError ? new BadItem(error, value) : error;
  }
}

function toOutput(value: Value, base: PackageId, what: string): Label {
  const name = value instanceof Label && value.package === base ? value.name : toText(value, what).replace(/^:/, "");
  const problem = pathProblem(name);
  if (!problem) return base.label(name);
  const hint = "an output has a relative path, and lands in its target's own folder";
  throw new BadItem(new RbsError("INVALID_OUTPUT", `\`${name}\` cannot be an output: ${problem}`, { hint }), name);
}

/** Freezing the attribute must not freeze the caller's own lists and dicts. */
function copy(value: Value): Value {
  if (value instanceof List) return new List(value.items.map((item) => copy(item)));
  if (value instanceof Tuple) return new Tuple(value.items.map((item) => copy(item)));
  if (value instanceof Dict) return new Dict([...value.entries()].map(([key, item]) => [key, copy(item)]));
  return value;
}

/** The labels in an attribute's value, in order. */
export function labelsIn(value: Value): readonly Label[] {
  if (value instanceof Label) return [value];
  if (value instanceof Select) return value.candidates.flatMap((candidate) => labelsIn(candidate));
  const items = value instanceof List ? value.items : value instanceof Dict ? [...value.keys(), ...value.values()] : [];
  return items.filter((item) => item instanceof Label);
}
