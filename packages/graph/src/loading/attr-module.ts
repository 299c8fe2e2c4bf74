import { RbsError } from "@rbs/base";
import { builtin, Callable, List, namespace, type Thread, Tuple, type Value } from "@rbs/dsl";
import { ATTRIBUTE_KINDS, Attribute, type AttributeKind, type AttributeSchema } from "../values/attribute.js";
import { type Argument, isAbsent, toFlag, toItems, toOptionalText, toTexts, wrongType } from "../values/convert.js";
import { Provider } from "../values/provider.js";
import { Aspect } from "../values/rule.js";
import { Transition } from "../values/transition.js";
import { packageOfCaller } from "./evaluation.js";

function parametersOf(kind: AttributeKind): string[] {
  const names = kind === "list" ? ["of"] : [];
  names.push("*", "mandatory", "default", "doc");
  if (kind === "string" || kind === "int") names.push("values");
  if (/(list|dict)$/.test(kind)) names.push("allow_empty");
  if (kind.includes("label")) names.push("allow_files", "providers", "cfg", "aspects", "is_dep");
  if (kind === "label") names.push("allow_single_file", "executable");
  return names;
}

/** `attr.string`, `attr.label` and the others. */
export function attrModule(): Value {
  const members = ATTRIBUTE_KINDS.map((kind) => {
    const parameters = parametersOf(kind);
    const names = parameters.filter((name) => name !== "*");
    const make = builtin(
      `attr.${kind}`,
      parameters.map((name) => (name === "*" ? name : `${name}?`)),
      (values, thread) =>
        makeAttribute(kind, Object.fromEntries(names.map((name, index) => [name, values[index]])), thread),
    );
    return [kind, make] as const;
  });
  return namespace("attr", Object.fromEntries(members));
}

function makeAttribute(kind: AttributeKind, given: Readonly<Record<string, Argument>>, thread: Thread): Attribute {
  const of = itemType(given.of, thread);
  const transition = given.cfg instanceof Transition ? given.cfg : undefined;
  const configuration = transition ? "target" : (toOptionalText(given.cfg, "`cfg`") ?? "target");
  if (!["target", "exec", "host"].includes(configuration)) {
    throw new RbsError("INVALID_ARGUMENT", `\`cfg\` cannot be \`${configuration}\``, {
      hint: 'use "target", "exec" or a transition()',
    });
  }
  const values = toItems(given.values, "`values`");
  const singleFile = !isAbsent(given.allow_single_file) && given.allow_single_file !== false;
  const own: AttributeSchema = {
    kind,
    doc: toOptionalText(given.doc, "`doc`") ?? "",
    mandatory: toFlag(given.mandatory, "`mandatory`"),
    values: values.length > 0 ? values : undefined,
    allowEmpty: toFlag(given.allow_empty, "`allow_empty`", true),
    allowFiles: allowedFiles(singleFile ? given.allow_single_file : given.allow_files),
    singleFile,
    executable: toFlag(given.executable, "`executable`"),
    exec: configuration !== "target",
    transition,
    providers: providerSets(given.providers, "`providers`"),
    aspects: toAspects(given.aspects, "`aspects`"),
    isDep: isAbsent(given.is_dep) ? undefined : toFlag(given.is_dep, "`is_dep`"),
  };
  const schema = of ? listOf(of, own) : own;
  if (isAbsent(given.default)) return new Attribute(schema);
  return new Attribute({
    ...schema,
    default: new Attribute(schema).accept(given.default, packageOfCaller(thread), "`default`"),
  });
}

function listOf(item: Attribute, own: AttributeSchema): AttributeSchema {
  const { doc, mandatory, allowEmpty } = own;
  if (item.schema.kind === "label")
    return { ...item.schema, kind: "label_list", default: undefined, doc, mandatory, allowEmpty };
  if (item.schema.kind === "output") return { ...own, kind: "output_list" };
  if (item.holdsLabels || item.holdsOutputs) throw wrongType("`of`", "a type without lists of labels or outputs", item);
  return { ...own, of: item };
}

function itemType(value: Argument, thread: Thread): Attribute | undefined {
  if (isAbsent(value)) return undefined;
  const attribute = value instanceof Callable ? thread.call(value, []) : value;
  if (!(attribute instanceof Attribute)) throw wrongType("`of`", "an attribute type, such as attr.string", value);
  return attribute;
}

function allowedFiles(value: Argument): AttributeSchema["allowFiles"] {
  return isAbsent(value) ? undefined : typeof value === "boolean" ? value : toTexts(value, "`allow_files`");
}

export function toAspects(value: Argument, what: string): Aspect[] {
  return toItems(value, what).map((aspect) => {
    if (!(aspect instanceof Aspect)) throw wrongType(`each item of ${what}`, "an aspect", aspect);
    return aspect;
  });
}

export function toProviders(value: Argument, what: string): Provider[] {
  return toItems(value, what).map((provider) => {
    if (!(provider instanceof Provider)) throw wrongType(`each item of ${what}`, "a provider", provider);
    return provider;
  });
}

/** A list of providers, or a list of such lists to choose from. */
export function providerSets(value: Argument, what: string): Provider[][] {
  const items = toItems(value, what);
  const nested = items.every((item) => item instanceof List || item instanceof Tuple);
  return nested ? items.map((set) => toProviders(set, what)) : [toProviders(value, what)];
}
