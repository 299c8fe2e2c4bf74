import { Dict, List, repr, Struct, type Value } from "@rbs/dsl";
import { StarlarkFunction } from "@rbs/dsl/internal";
import { Label } from "../label.js";
import { commonAttributes } from "../loading/common-attributes.js";
import { Resolver } from "../loading/resolver.js";
import type { Attribute, AttributeSchema } from "../values/attribute.js";
import { Provider } from "../values/provider.js";
import { Aspect, Rule } from "../values/rule.js";
import { dedent, parseDocstring } from "./docstring.js";
import type { Description, ReferenceParameter } from "./entry.js";

const NAME: ReferenceParameter = {
  name: "name",
  type: "string",
  mandatory: true,
  common: true,
  doc: "The target's name, which no other target of its package may have.",
};

/** A value under its name or, for a struct, each of its members under `name.member`. */
export function membersOf(name: string, value: Value): [name: string, value: Value][] {
  if (!(value instanceof Struct)) return [[name, value]];
  return [...value.fields]
    .filter(([field]) => !field.startsWith("_"))
    .map(([field, item]) => [`${name}.${field}`, item]);
}

/** Undefined for a value that has no documentation of its own, such as a string or one of the core's functions. */
export function describeValue(value: Value): Description | undefined {
  if (value instanceof Rule)
    return value.workspacewide instanceof Resolver ? describeResolver(value.workspacewide) : describeRule(value);
  if (value instanceof StarlarkFunction) return describeFunction(value);
  if (value instanceof Aspect) {
    const { doc, attributes } = value.definition;
    return { kind: "aspect", doc: parseDocstring(doc).doc, parameters: describeAttributes(attributes, {}) };
  }
  if (!(value instanceof Provider)) return undefined;
  const { doc = "", fields = new Map<string, string>() } = value.options;
  const parameters = [...fields].map(([name, text]) => ({ name, mandatory: false, doc: dedent(text) }));
  return { kind: "provider", doc: dedent(doc), parameters };
}

function describeRule({ definition: { doc, attributes, kind } }: Rule): Description {
  // The `Args:` of an implementation's docstring are about `ctx`, which is nothing to the rule's users.
  const parameters = [NAME, ...describeAttributes(attributes, commonAttributes(kind))];
  return { kind: "rule", doc: parseDocstring(doc).doc, parameters };
}

function describeResolver({ implementation, ecosystem }: Resolver): Description {
  const own = implementation instanceof StarlarkFunction ? parseDocstring(implementation.doc ?? "").doc : "";
  const use = `It fetches ${ecosystem} packages. Unless RBS reads those from a lock, call it in the workspace file to declare a hub.`;
  const parameters = [
    { name: "name", mandatory: true, doc: "The name of the hub." },
    { name: "packages", mandatory: true, keywordOnly: true, doc: "The packages, with their versions." },
  ];
  return { kind: "resolver", doc: `${own}\n\n${use}`.trim(), parameters };
}

function describeAttributes(
  attributes: ReadonlyMap<string, Attribute>,
  common: Readonly<Record<string, Attribute>>,
): ReferenceParameter[] {
  return [...attributes]
    .filter(([name]) => !name.startsWith("_"))
    .map(([name, attribute]) => {
      const { schema } = attribute;
      return {
        name,
        type: typeOf(schema),
        default: schema.default === undefined ? undefined : literalOf(schema.default),
        mandatory: schema.mandatory,
        common: common[name] === attribute || undefined,
        doc: dedent(schema.doc),
      };
    });
}

function typeOf({ kind, of, values, allowFiles, providers = [] }: AttributeSchema): string {
  if (values) return values.map((value) => repr(value)).join(" or ");
  const base = of ? `list of ${typeOf(of.schema)}` : kind;
  const sets = providers.map((set) => set.map(({ name }) => name).filter((name) => !name.startsWith("_")));
  const accepted = [
    ...(typeof allowFiles === "object" ? allowFiles : []),
    ...sets.filter((names) => names.length > 0).map((names) => names.join(" and ")),
  ];
  return accepted.length > 0 ? `${base} (${accepted.join(", ")})` : base;
}

/** As a user would write it. */
function literalOf(value: Value): string {
  if (value instanceof Label) return repr(value.text);
  if (value instanceof List) return `[${value.items.map(literalOf).join(", ")}]`;
  if (!(value instanceof Dict)) return repr(value);
  return `{${[...value.entries()].map(([key, item]) => `${literalOf(key)}: ${literalOf(item)}`).join(", ")}}`;
}

function describeFunction(value: StarlarkFunction): Description {
  const { doc, parameters: docs } = parseDocstring(value.doc ?? "");
  const parameters = value.parameters.map(({ name, kind, default: initial }): ReferenceParameter => {
    const stars = kind === "args" ? "*" : kind === "kwargs" ? "**" : "";
    return {
      name: stars + name,
      default: initial === undefined ? undefined : literalOf(initial),
      mandatory: initial === undefined && stars === "",
      keywordOnly: kind === "keyword-only" || undefined,
      doc: docs.get(name) ?? "",
    };
  });
  const names = parameters.map(({ name }) => name);
  return { kind: names.includes("name") && names[0] !== "ctx" ? "macro" : "function", doc, parameters };
}
