import { RbsError } from "@rbs/base";
import { List, type Value } from "@rbs/dsl";
import { accessProblem } from "../analysis/attributes.js";
import { isBuiltInCondition } from "../analysis/conditions.js";
import { type Edge, edgesIn, isAlwaysEdge } from "../analysis/edges.js";
import type { GraphScope } from "../host.js";
import { Label } from "../label.js";
import { blame, locateTarget } from "../loading/blame.js";
import { canonicalLabel, missingFromHub } from "../loading/repository-names.js";
import { needTarget, type RuleTarget } from "../loading/target.js";
import { declarationOf } from "../loading/workspace-file.js";
import { labelsIn } from "../values/attribute.js";
import { Choice, Select } from "../values/select.js";
import { hubHas } from "./repositories.js";
import { tolerating } from "./salvage.js";

/** One label that a target's author wrote. Each is looked up by itself, so that a bad one hides no other. */
export interface Mention {
  readonly target: RuleTarget;
  readonly attribute: string;
  readonly written: Label | string;
  /** It is a key of a `select`. */
  readonly isCondition: boolean;
}

export interface Use {
  readonly target: RuleTarget;
  /** A condition's has no attribute. */
  readonly edge: Edge;
}

function itemsOf(value: Value): readonly Value[] {
  return value instanceof Select ? value.candidates.flatMap(itemsOf) : value instanceof List ? value.items : [value];
}

export function mentionsOf(target: RuleTarget): Mention[] {
  return [...target.attributes].flatMap(([attribute, value]) => {
    const holdsLabels = target.rule.definition.attributes.get(attribute)?.holdsLabels;
    const texts = isAlwaysEdge(target, attribute) ? itemsOf(value).filter((item) => typeof item === "string") : [];
    const conditions = (value instanceof Select ? value.parts : [])
      .flatMap((part) => (part instanceof Choice ? part.branches : []))
      .flatMap(([key]) => (key instanceof Label ? [key] : []));
    return [
      ...(holdsLabels ? labelsIn(value) : texts).map((written) => ({ target, attribute, written, isCondition: false })),
      ...conditions.map((written) => ({ target, attribute, written, isCondition: true })),
    ];
  });
}

/** None for a condition that is built in. */
export function edgesOf(scope: GraphScope, { target, attribute, written, isCondition }: Mention): Edge[] {
  const edges = tolerating(() =>
    isCondition && written instanceof Label
      ? [{ attribute: "", written, label: canonicalLabel(scope, written) }]
      : edgesIn(scope, target, attribute, target.rule.definition.attributes.get(attribute)!, written),
  );
  if (edges instanceof RbsError) throw blame(scope, edges, target.label, attribute, written);
  return edges.filter(({ label }) => !isBuiltInCondition(scope, label));
}

export function problemOf(scope: GraphScope, { target: user, edge }: Use): RbsError | undefined {
  const { attribute, label } = edge;
  return tolerating(() => {
    const { repository } = label.package;
    // Loading a hub's package would download it.
    if (repository !== "" && scope.need(declarationOf(repository))?.kind === "hub")
      return hubHas(scope, label.package) ? undefined : missingFromHub(scope, label.package);
    const target = needTarget(scope, label);
    const schema = user.rule.definition.attributes.get(attribute)?.schema;
    return schema && accessProblem(scope, user, target, edge, schema);
  });
}

/** At the label. The mistake of another package keeps its own place, and gets the label as its outermost frame. */
export function placed(scope: GraphScope, { target, edge }: Use, problem: RbsError): RbsError {
  const location = locateTarget(scope, target.label, edge.attribute || undefined, edge.written);
  if (!problem.location || !location) return problem.with({ location });
  const frames = [{ name: "<toplevel>", location }, ...(problem.frames ?? [])];
  return new RbsError(problem.code, problem.message, { ...problem.toJSON(), frames });
}
