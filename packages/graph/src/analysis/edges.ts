import { RbsError } from "@rbs/base";
import { List, type Value } from "@rbs/dsl";
import type { GraphScope } from "../host.js";
import { type Label, parseLabel } from "../label.js";
import { blame } from "../loading/blame.js";
import { canonicalLabel, ecosystemOf, findExternal } from "../loading/repository-names.js";
import { type RuleTarget, type Target, targetOf } from "../loading/target.js";
import { type Attribute, labelsIn } from "../values/attribute.js";
import { Choice, Select } from "../values/select.js";
import { isBuiltInCondition } from "./conditions.js";

/** One mention of a target in another's attribute. */
export interface Edge {
  readonly attribute: string;
  /** As the attribute holds it. */
  readonly written: Label | string;
  readonly label: Label;
}

/** In an immediate rule these name targets even when they are declared as strings. */
const ALWAYS_EDGES = new Set(["srcs", "deps", "data"]);

export function isAlwaysEdge(target: RuleTarget, name: string): boolean {
  return target.rule.definition.immediate && ALWAYS_EDGES.has(name);
}

export function edgesIn(
  scope: GraphScope,
  target: RuleTarget,
  name: string,
  attribute: Attribute,
  value: Value,
): Edge[] {
  const texts = (part: Value): Value[] =>
    part instanceof Select ? part.candidates.flatMap(texts) : part instanceof List ? part.items : [part];
  const mentions = attribute.holdsLabels
    ? labelsIn(value)
    : isAlwaysEdge(target, name)
      ? texts(value).filter((item) => typeof item === "string")
      : [];
  return mentions.map((written) => {
    try {
      return { attribute: name, written, label: labelOf(scope, target, name, written) };
    } catch (error) {
      throw error instanceof RbsError ? blame(scope, error, target.label, name, written) : error;
    }
  });
}

export function labelOf(
  scope: GraphScope,
  { label: owner, rule }: RuleTarget,
  attribute: string,
  written: Label | string,
): Label {
  const parsed =
    typeof written === "string" ? parseLabel(written.replace(/^\.\/|(?<=[^/])\/$/g, ""), owner.package) : written;
  const label = canonicalLabel(scope, parsed, rule.definition);
  const mayBeExternal =
    rule.definition.immediate &&
    attribute === "deps" &&
    label.package === owner.package &&
    !(typeof written === "string" && /^[:/]/.test(written));
  if (!mayBeExternal || (label !== owner && scope.need(targetOf(label))?.kind === "rule")) return label;
  return findExternal(scope, label.name, ecosystemOf(scope, rule.definition)) ?? label;
}

/** Every target that this one may depend on, in any configuration, without running its rule. */
export function possibleEdges(scope: GraphScope, target: Target): Edge[] {
  if (target.kind === "source") return [];
  if (target.kind === "output") return [{ attribute: "", written: target.generator, label: target.generator }];
  return [...target.rule.definition.attributes].flatMap(([name, attribute]) => {
    const value = target.attributes.get(name) ?? attribute.schema.default;
    if (value === undefined) return [];
    const choices = value instanceof Select ? value.parts.filter((part) => part instanceof Choice) : [];
    const conditions = choices.flatMap(({ branches }) =>
      branches.flatMap(([written]) => (typeof written === "string" ? [] : [written])),
    );
    const edges = [
      ...edgesIn(scope, target, name, attribute, value),
      ...conditions.map((written) => ({ attribute: name, written, label: canonicalLabel(scope, written) })),
    ];
    return edges.filter(({ label }) => !isBuiltInCondition(scope, label));
  });
}
