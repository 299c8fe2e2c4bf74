import { RbsError } from "@rbs/base";
import { Dict, freeze, List, type Value } from "@rbs/dsl";
import { Failures } from "@rbs/engine";
import type { AspectId, Configuration } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { Label, parseLabel, ROOT_PACKAGE } from "../label.js";
import { blame } from "../loading/blame.js";
import { sourceFile } from "../loading/sources.js";
import { explainMissing, needTarget, type RuleTarget, type Target, targetOf } from "../loading/target.js";
import { visibilityBreach } from "../loading/visibility.js";
import type { Attribute, AttributeSchema } from "../values/attribute.js";
import type { File } from "../values/file.js";
import { Select } from "../values/select.js";
import { AnalysedTarget } from "./analysed-target.js";
import { analysisOf } from "./analysis.js";
import { aspectIdsOf, withAspects } from "./aspects.js";
import { isBuiltInCondition, matchCondition, pickBranch } from "./conditions.js";
import { type Edge, edgesIn, isAlwaysEdge } from "./edges.js";
import { transitioned } from "./transitions.js";

export interface Dependency extends Edge {
  readonly schema: AttributeSchema;
  /** Whether it was analysed and gets built. If not, `target` has only a label, or a source file. */
  readonly built: boolean;
  readonly target: AnalysedTarget;
  readonly configuration: Configuration;
}

export interface AttributeRequest {
  readonly target: RuleTarget;
  readonly configuration: Configuration;
  /** The rule's attributes, or an aspect's own, which have `parameters` or their defaults. */
  readonly schemas: ReadonlyMap<string, Attribute>;
  /** Aspects to apply to the dependencies in some attributes. */
  readonly spreading?: { readonly along: readonly string[]; readonly ids: readonly AspectId[] } | undefined;
  readonly parameters?: AspectId["parameters"];
  /** For an aspect's own attributes: those of the rule, which are what its transitions read. */
  readonly ruleAttributes?: Attributes | undefined;
}

/** A target's attributes in one configuration: every `select` decided, and every dependency analysed and checked. */
export class Attributes {
  readonly schemas: ReadonlyMap<string, Attribute>;
  readonly dependencies: readonly Dependency[];
  readonly owner: RuleTarget;
  private readonly values = new Map<string, Value>();

  constructor(scope: GraphScope, request: AttributeRequest) {
    const { target, schemas } = request;
    this.owner = target;
    this.schemas = schemas;
    const isOwn = schemas === target.rule.definition.attributes;
    const edges: Edge[] = [];
    for (const [name, attribute] of schemas) {
      const written = (isOwn ? target.attributes.get(name) : request.parameters?.[name]) ?? attribute.schema.default;
      if (written === undefined) continue;
      const value = configure(scope, request, name, written) ?? attribute.schema.default;
      if (value === undefined) continue;
      this.values.set(name, value);
      if (name !== "target_compatible_with")
        for (const edge of edgesIn(scope, target, name, attribute, value)) edges.push(edge);
    }
    this.dependencies = analyseEdges(scope, request, edges, this);
  }

  /** The value that the target or the attribute's default gives, if either does. */
  given(name: string): Value | undefined {
    return this.values.get(name);
  }

  /** The value as it was written, with labels as labels. */
  raw(name: string): Value | undefined {
    const attribute = this.schemas.get(name);
    if (!attribute) return undefined;
    if (name === "visibility") return new List([...(this.owner.visibility ?? [])]);
    if (name === "testonly") return this.owner.testonly;
    const unsetIsNone =
      this.owner.rule.definition.immediate && !isAlwaysEdge(this.owner, name) && name !== "tags" && name !== "args";
    return this.values.get(name) ?? (unsetIsNone ? null : attribute.zero);
  }

  /** The value as a rule sees it, with labels as targets. */
  get(name: string): Value | undefined {
    const value = this.raw(name);
    if (
      value === undefined ||
      !this.schemas.get(name)!.holdsLabels ||
      name === "visibility" ||
      name === "target_compatible_with"
    )
      return value;
    if (value instanceof List) return new List(this.targets(name));
    // As in Bazel, where a transition may give several configurations.
    if (value instanceof Label && this.schemas.get(name)!.schema.transition) return new List(this.targets(name));
    const resolve = (item: Value): Value =>
      item instanceof Label
        ? this.dependencies.find(({ attribute, written }) => attribute === name && written === item)!.target
        : item;
    return value instanceof Dict
      ? new Dict([...value.entries()].map(([key, item]) => [resolve(key), resolve(item)]))
      : resolve(value);
  }

  targets(name: string): AnalysedTarget[] {
    const found = new Map<Label, AnalysedTarget>();
    for (const { attribute, label, target } of this.dependencies) if (attribute === name) found.set(label, target);
    return [...found.values()];
  }

  files(name: string): File[] {
    const schema = this.schemas.get(name)!.schema;
    const files = new Map<string, File>();
    for (const target of this.targets(name))
      for (const file of allowedFiles(schema, target)) files.set(file.path, file);
    return [...files.values()];
  }
}

function configure(scope: GraphScope, { target, configuration }: AttributeRequest, name: string, value: Value): Value {
  if (name === "build_setting_default" && value instanceof Label) {
    const flag = configuration.values.settings[target.label.text];
    return flag === undefined ? value : parseLabel(flag, ROOT_PACKAGE);
  }
  if (!(value instanceof Select)) return value;
  let current: Label | undefined;
  try {
    const chosen = value.resolve((choice) =>
      pickBranch(choice, configuration.values.platform, (condition) => {
        const match = matchCondition(scope, configuration, (current = condition as Label));
        current = undefined;
        return match;
      }),
    );
    freeze(chosen);
    return chosen;
  } catch (error) {
    throw error instanceof RbsError ? blame(scope, error, target.label, name, current) : error;
  }
}

function analyseEdges(
  scope: GraphScope,
  request: AttributeRequest,
  edges: readonly Edge[],
  attributes: Attributes,
): Dependency[] {
  const { target: user, configuration, schemas, spreading } = request;
  const blamed = (error: unknown, { attribute, written }: Edge): unknown =>
    error instanceof RbsError ? blame(scope, error, user.label, attribute, written) : error;
  const problems: unknown[] = [];
  const targets = scope.needSettled(edges.map(({ label }) => targetOf(label))).map((found, index) => {
    const edge = edges[index]!;
    const { schema } = schemas.get(edge.attribute)!;
    const isPlatform = found.ok && !found.value && isBuiltInCondition(scope, edge.label);
    if (isPlatform) return undefined;
    const problem = !found.ok
      ? found.error
      : !found.value
        ? explainMissing(scope, edge.label)
        : accessProblem(scope, user, found.value, edge, schema);
    if (problem) problems.push(blamed(problem, edge));
    return found.ok ? found.value : undefined;
  });
  if (problems.length > 0) throw Failures.combine(problems);

  const plans = edges.map(({ attribute, label }, index) => {
    const { schema } = schemas.get(attribute)!;
    const built = isAlwaysEdge(user, attribute) || (schema.isDep ?? !user.rule.definition.immediate);
    if (!built || !targets[index] || targets[index].kind === "source")
      return { schema, built, configuration, keys: [] };
    const spreads = spreading?.along.some((name) => name === attribute || (name === "*" && !attribute.startsWith("_")));
    try {
      const aspects = [
        undefined,
        ...(schema.aspects ?? []).flatMap((aspect) => aspectIdsOf(aspect, (name) => attributes.given(name))),
        ...(spreads ? spreading!.ids : []),
      ];
      const own = schema.transition
        ? transitioned(scope, configuration, schema.transition, request.ruleAttributes ?? attributes)
        : schema.exec
          ? configuration.exec
          : configuration;
      return { schema, built, configuration: own, keys: aspects.map((aspect) => analysisOf(own.key(label, aspect))) };
    } catch (error) {
      throw blamed(error, edges[index]!);
    }
  });
  const analysed = scope.needAll(plans.flatMap(({ keys }) => keys));
  let next = 0;
  return edges.map((edge, index) => {
    const { schema, built, configuration: own, keys } = plans[index]!;
    const found = targets[index];
    const files = found?.kind === "source" ? [sourceFile(scope, edge.label, found.isDirectory)] : [];
    const target =
      keys.length === 0
        ? AnalysedTarget.ofFiles(edge.label, files)
        : withAspects(analysed.slice(next, (next += keys.length)));
    const problem = built && found && !target.incompatible ? fitProblem(target, found, edge, schema) : undefined;
    if (problem) throw blamed(problem, edge);
    const isForwarded = target.label !== edge.label && !edge.attribute.startsWith("_");
    const misuse = isForwarded && testOnlyProblem(user, needTarget(scope, target.label));
    if (misuse) throw blamed(misuse, edge);
    return {
      attribute: edge.attribute,
      written: edge.written,
      label: edge.label,
      schema,
      built,
      target,
      configuration: own,
    };
  });
}

export function accessProblem(
  scope: GraphScope,
  user: RuleTarget,
  target: Target,
  { attribute, label, written }: Edge,
  schema: AttributeSchema,
): RbsError | undefined {
  if (target.kind === "source" && !(schema.allowFiles ?? (user.rule.definition.immediate || schema.executable))) {
    const takers = [...user.rule.definition.attributes].filter(
      ([name, other]) => other.schema.allowFiles && !name.startsWith("_"),
    );
    return new RbsError(
      "WRONG_DEPENDENCY",
      `\`${attribute}\` of \`${user.label.text}\` takes targets, but \`${label.text}\` is a source file`,
      {
        hint:
          takers.length > 0
            ? `files go in ${takers.map(([name]) => `\`${name}\``).join(" or ")}`
            : "the attribute needs `allow_files` to take files",
      },
    );
  }
  // The rule chose this dependency, not the target's author.
  if (attribute.startsWith("_")) return undefined;
  // So did whoever set a flag to it.
  if (attribute === "build_setting_default" && written !== user.attributes.get(attribute)) return undefined;
  const misuse = testOnlyProblem(user, target);
  if (misuse) return misuse;
  const deprecation =
    target.kind === "rule" && label.package !== user.label.package && target.attributes.get("deprecation");
  if (typeof deprecation === "string")
    scope.context.warn(`\`${user.label.text}\` depends on \`${label.text}\`, which is deprecated: ${deprecation}`);
  return visibilityBreach(scope, target, user.label);
}

/** A target that only stands for another may name any. Whoever depends on it answers for that. */
function testOnlyProblem({ label, rule, testonly }: RuleTarget, target: Target): RbsError | undefined {
  if (!target.testonly || testonly || rule.name === "alias" || rule.definition.buildSetting) return undefined;
  return new RbsError("TEST_ONLY", `\`${label.text}\` depends on \`${target.label.text}\`, which is only for tests`, {
    hint: `set \`testonly = True\` on \`${label.text}\`, or drop the dependency`,
  });
}

function allowedFiles({ allowFiles }: AttributeSchema, { files }: AnalysedTarget): readonly File[] {
  if (typeof allowFiles !== "object") return files;
  return files.filter((file) => file.isDirectory || allowFiles.some((ending) => file.path.endsWith(ending)));
}

function fitProblem(
  target: AnalysedTarget,
  found: Target,
  { attribute, label }: Edge,
  schema: AttributeSchema,
): RbsError | undefined {
  const unfit = (reason: string, hint?: string): RbsError =>
    new RbsError("WRONG_DEPENDENCY", `\`${label.text}\` cannot be in \`${attribute}\`: ${reason}`, { hint });
  const { providers = [], allowFiles } = schema;
  const hasProviders = providers.length > 0 && target.hasAny(providers);
  if (providers.length > 0 && !hasProviders && (found.kind === "rule" || !allowFiles)) {
    const wanted = providers.map((set) => set.map(({ name }) => name).join(" and ")).join(", or ");
    return unfit(
      `it is ${found.kind === "rule" ? `a ${found.rule.name}` : "a file"}, which does not provide ${wanted}`,
    );
  }
  if (
    typeof allowFiles === "object" &&
    !hasProviders &&
    allowedFiles(schema, target).length === 0 &&
    target.files.length > 0
  ) {
    return unfit(`only files that end in ${allowFiles.join(" or ")} can`);
  }
  if (schema.singleFile && allowedFiles(schema, target).length !== 1)
    return unfit(`it gives ${allowedFiles(schema, target).length} files, where one is needed`);
  return schema.executable && !target.runnable ? unfit("it is not a program") : undefined;
}
