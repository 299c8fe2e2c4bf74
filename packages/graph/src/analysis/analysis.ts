import { type Entry, RbsError } from "@rbs/base";
import type { Callable, Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import type { AspectId, TargetKey } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { locateTarget } from "../loading/blame.js";
import { evaluate, isShipped } from "../loading/evaluation.js";
import { withoutSecrets } from "../loading/secrets.js";
import { sourceFile } from "../loading/sources.js";
import { needTarget, type RuleTarget, type Target } from "../loading/target.js";
import { declarationOf } from "../loading/workspace-file.js";
import { labelsIn } from "../values/attribute.js";
import { DefaultInfo } from "../values/core-providers.js";
import { Depset } from "../values/depset.js";
import { same } from "../values/same.js";
import { Select } from "../values/select.js";
import { AnalysedTarget } from "./analysed-target.js";
import { aspectIdsOf, loadAspect, withAspects } from "./aspects.js";
import { Attributes } from "./attributes.js";
import { matchCondition, pickBranch } from "./conditions.js";
import { contextValue } from "./context-value.js";
import { finishAspect, finishRule } from "./finish.js";
import type { Label } from "../label.js";
import { RuleContext } from "./rule-context.js";

/** Runs a target's rule, or an aspect on it. Under an aspect's key it holds only what the aspect added. */
export const analysisOf = defineKey({
  name: "analysis",
  equals: same,
  compute(scope: GraphScope, key: TargetKey): AnalysedTarget | Promise<AnalysedTarget> {
    // What an implementation has had built in order to read it. It outlives the attempt that was abandoned for it.
    const early = new Map<number, readonly Entry[]>();
    return scope.retrying(() => {
      const target = needTarget(scope, key.label);
      if (key.aspect) return analyseAspect(scope, key, key.aspect, target, early);
      if (target.kind === "rule") return analyseRule(scope, key, target, early);
      return target.kind === "source"
        ? AnalysedTarget.ofFiles(key.label, [sourceFile(scope, key.label, target.isDirectory)])
        : analyseOutput(scope, key, target.generator);
    });
  },
});

type Early = Map<number, readonly Entry[]>;

function analyseOutput(scope: GraphScope, { label, configuration }: TargetKey, generator: Label): AnalysedTarget {
  const maker = configuration.key(generator);
  const { outputs, incompatible } = scope.need(analysisOf(maker));
  const file = outputs?.find(({ path }) => path === `${maker.directory}/${label.name}`);
  const defaults = new DefaultInfo({ files: new Depset(file ? [file] : []), executable: file?.program && file });
  return new AnalysedTarget(label, { defaults, incompatible });
}

function analyseRule(scope: GraphScope, key: TargetKey, target: RuleTarget, early: Early): AnalysedTarget {
  const { definition } = target.rule;
  const unfit = unmetConstraint(scope, key, target);
  const attributes =
    unfit === undefined
      ? new Attributes(scope, { target, configuration: key.configuration, schemas: definition.attributes })
      : undefined;
  const incompatible =
    unfit ?? attributes?.dependencies.find((dependency) => dependency.target.incompatible)?.target.incompatible;
  if (!attributes || incompatible)
    return new AnalysedTarget(key.label, { defaults: new DefaultInfo({}), incompatible });

  const context = new RuleContext({ scope, key, target, definition, attributes, early });
  return runImplementation(context, target.rule.name, [], (result) => finishRule(context, result));
}

function analyseAspect(scope: GraphScope, key: TargetKey, id: AspectId, target: Target, early: Early): AnalysedTarget {
  const { configuration, label } = key;
  const { definition } = loadAspect(scope, id);
  const base = scope.need(analysisOf(configuration.key(label)));
  if (base.label !== label) return scope.need(analysisOf(configuration.key(base.label, id)));
  if (target.kind !== "rule" || base.incompatible || !base.hasAny(definition.requiredProviders))
    return AnalysedTarget.ofFiles(label, []);

  const ids = [...definition.requires.flatMap((other) => aspectIdsOf(other, (name) => id.parameters?.[name])), id];
  const required = scope.needAll(ids.slice(0, -1).map((other) => analysisOf(configuration.key(label, other))));
  const ruleAttributes = new Attributes(scope, {
    target,
    configuration,
    schemas: target.rule.definition.attributes,
    spreading: { along: definition.along, ids },
  });
  const attributes = new Attributes(scope, {
    target,
    configuration,
    schemas: definition.attributes,
    parameters: id.parameters,
    ruleAttributes,
  });
  const context = new RuleContext({ scope, key, target, definition, attributes, early, ruleAttributes });
  return runImplementation(context, `aspect ${id.name} on`, [withAspects([base, ...required])], (result) =>
    finishAspect(context, result),
  );
}

function unmetConstraint(
  scope: GraphScope,
  { configuration, label }: TargetKey,
  target: RuleTarget,
): string | undefined {
  const written = target.attributes.get("target_compatible_with");
  if (written === undefined) return undefined;
  const { platform } = configuration.values;
  try {
    const match = (condition: Label | string) => matchCondition(scope, configuration, condition as Label);
    const value =
      written instanceof Select ? written.resolve((choice) => pickBranch(choice, platform, match)) : written;
    const unmet = labelsIn(value).find((constraint) => !match(constraint).matches);
    return unmet && `\`${label.text}\` needs \`${unmet.text}\`, which does not hold on ${platform}`;
  } catch (error) {
    throw error instanceof RbsError && !error.location
      ? error.with({ location: locateTarget(scope, label, "target_compatible_with") })
      : error;
  }
}

/** Whether RBS wrote the target's BUILD file, so that its rule and line mean nothing to the user. */
function isGenerated(scope: GraphScope, { package: { repository } }: Label): boolean {
  const kind = repository === "" ? undefined : scope.need(declarationOf(repository))?.kind;
  return kind !== undefined && kind !== "http_archive" && kind !== "local_repository";
}

function runImplementation(
  context: RuleContext,
  what: string,
  args: Value[],
  finish: (result: Value) => AnalysedTarget,
): AnalysedTarget {
  const { scope, key, definition } = context;
  const call = (implementation: Callable): Value =>
    evaluate({ scope, context }, (thread) => thread.call(implementation, [...args, contextValue(context)]));
  try {
    return finish(definition.implementation ? call(definition.implementation) : null);
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    if (error.location && !isShipped(error.location.file) && isGenerated(scope, key.label)) throw error;
    const site = locateTarget(scope, key.label);
    const message = `in ${what} \`${key.label.text}\`: ${error.message}`;
    const { hint, detail, location, frames } = withoutSecrets(error);
    // The line of a shipped rule is of no use to someone who only called it.
    const isInRule =
      location &&
      !isShipped(location.file) &&
      frames?.at(-1)?.location.file === location.file &&
      error.code !== "RULE_FAILED";
    if (isInRule)
      throw new RbsError(error.code, message, {
        hint,
        detail,
        location,
        frames: [...(site ? [{ name: what, location: site }] : []), ...frames!],
      });
    throw new RbsError(error.code, message, {
      hint,
      detail,
      location: location && !isShipped(location.file) ? location : site,
    });
  }
}
