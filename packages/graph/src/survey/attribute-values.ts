import { RbsError } from "@rbs/base";
import { Dict, Float, List, str, Struct, Tuple, type Value } from "@rbs/dsl";
import { isBuiltInCondition, matchCondition, pickBranch } from "../analysis/conditions.js";
import { edgesIn, isAlwaysEdge, labelOf } from "../analysis/edges.js";
import type { Configuration } from "../configuration.js";
import type { GraphScope, Plain } from "../host.js";
import { Label, parseLabel, ROOT_PACKAGE } from "../label.js";
import { blame } from "../loading/blame.js";
import type { RuleTarget } from "../loading/target.js";
import { labelsIn } from "../values/attribute.js";
import { Choice, Select } from "../values/select.js";

const MOST_COMBINATIONS = 1024;

/** The target with each `select` decided. It is the same object if nothing about it depends on the configuration. */
export function configured(scope: GraphScope, target: RuleTarget, configuration: Configuration): RuleTarget {
  const decided = new Map<string, Value>();
  for (const [name, { schema }] of target.rule.definition.attributes) {
    const value = target.attributes.get(name) ?? schema.default;
    const flag = name === "build_setting_default" ? configuration.values.settings[target.label.text] : undefined;
    if (flag !== undefined && value instanceof Label) decided.set(name, parseLabel(flag, ROOT_PACKAGE));
    if (!(value instanceof Select)) continue;
    const match = (condition: string | Label) => matchCondition(scope, configuration, condition as Label);
    try {
      decided.set(
        name,
        value.resolve((choice) => pickBranch(choice, configuration.values.platform, match)),
      );
    } catch (error) {
      throw error instanceof RbsError ? blame(scope, error, target.label, name) : error;
    }
  }
  if (decided.size === 0) return target;
  const attributes = [...new Map([...target.attributes, ...decided])].filter(([, value]) => value !== null);
  return { ...target, attributes: new Map(attributes) };
}

/** Undefined if the rule has no such attribute. */
function valueOf(target: RuleTarget, name: string): Value | undefined {
  if (name === "name") return target.label.name;
  if (name === "testonly") return target.testonly;
  if (name === "visibility") return new List([...(target.visibility ?? ["//visibility:public"])]);
  const attribute = target.rule.definition.attributes.get(name);
  return attribute && (target.attributes.get(name) ?? attribute.schema.default ?? attribute.zero);
}

/** Each text that `attr()` tests: `[a, b]` for a list, `{k=v}` for a dict, and both `1` and `True` for a boolean. */
export function attributeTexts(scope: GraphScope, target: RuleTarget, name: string): string[] {
  const value = valueOf(target, name) ?? null;
  const unset = (): Value => {
    const { schema, zero } = target.rule.definition.attributes.get(name)!;
    return schema.default instanceof Select ? null : (schema.default ?? zero);
  };
  const values = value instanceof Select ? outcomesOf(value).map((outcome) => outcome ?? unset()) : [value];
  return values.flatMap((one) => {
    if (typeof one === "boolean") return [one ? "1" : "0", str(one)];
    return one === null ? [] : [textOf(plainOf(one, spellerOf(scope, target, name)))];
  });
}

/** The targets that one attribute names, outputs among them. The conditions of a `select` are not. */
export function labelsOfAttribute(scope: GraphScope, target: RuleTarget, name: string): readonly Label[] {
  const attribute = target.rule.definition.attributes.get(name);
  if (!attribute || name === "visibility") return [];
  const value = valueOf(target, name)!;
  if (attribute.holdsOutputs) return labelsIn(value);
  const labels = edgesIn(scope, target, name, attribute, value).map(({ label }) => label);
  return labels.filter((label) => !isBuiltInCondition(scope, label));
}

/** The attributes that the BUILD file gave the target, as JSON. */
export function plainAttributes(scope: GraphScope, target: RuleTarget): Record<string, Plain> {
  const names = ["name", ...target.attributes.keys(), ...(target.visibility ? ["visibility"] : [])];
  return Object.fromEntries(
    names.map((name) => [name, plainOf(valueOf(target, name)!, spellerOf(scope, target, name))]),
  );
}

/** Every value that a `select` can come to. When those are too many, each branch is still in one of them. */
function outcomesOf(select: Select): Value[] {
  const choices = select.parts.filter((part) => part instanceof Choice);
  const sizes = choices.map(({ branches }) => branches.length);
  const total = sizes.reduce((product, size) => product * size, 1);
  const isExhaustive = total <= MOST_COMBINATIONS;
  return Array.from({ length: isExhaustive ? total : sizes.reduce((a, b) => Math.max(a, b)) }, (_, number) => {
    let rest = number;
    return select.resolve(({ branches }) => {
      const [, value] = branches[rest % branches.length]!;
      if (isExhaustive) rest = Math.floor(rest / branches.length);
      return value;
    });
  });
}

type Speller = (item: Label | string) => string;

/** What names a target is spelled as results are, however it was written. */
function spellerOf(scope: GraphScope, target: RuleTarget, name: string): Speller {
  return (item) => {
    if (typeof item === "string" && !isAlwaysEdge(target, name)) return item;
    try {
      return labelOf(scope, target, name, item).text;
    } catch (error) {
      if (error instanceof RbsError) return str(item);
      throw error;
    }
  };
}

function plainOf(value: Value | Choice, spell: Speller): Plain {
  const convert = (item: Value | Choice): Plain => plainOf(item, spell);
  const record = (entries: Iterable<readonly [Value, Value]>): Plain =>
    Object.fromEntries(
      [...entries].map(([key, item]) => [key instanceof Label ? spell(key) : str(key), convert(item)]),
    );
  if (value === null || typeof value === "boolean" || typeof value === "number") return value;
  if (typeof value === "string" || value instanceof Label) return spell(value);
  if (value instanceof Float) return value.value;
  if (value instanceof List || value instanceof Tuple) return value.items.map(convert);
  if (value instanceof Dict) return record(value.entries());
  if (value instanceof Struct) return record(value.fields);
  if (value instanceof Choice) return { select: record(value.branches) };
  if (value instanceof Select)
    return value.parts.length === 1 ? convert(value.parts[0]!) : { concat: value.parts.map(convert) };
  return str(value);
}

function textOf(value: Plain): string {
  if (Array.isArray(value)) return `[${(value as readonly Plain[]).map(textOf).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  const entries = Object.entries(value as Readonly<Record<string, Plain>>);
  return `{${entries.map(([key, item]) => `${key}=${textOf(item)}`).join(", ")}}`;
}
