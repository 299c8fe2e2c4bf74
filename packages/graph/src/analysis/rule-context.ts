import { type ActionPolicy, type Entry, RbsError } from "@rbs/base";
import { builtin, type Callable, type Thread, type Value } from "@rbs/dsl";
import type { TargetKey } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { baseName } from "../label.js";
import { evaluationOf } from "../loading/evaluation.js";
import { type RuleTarget, tagsOf } from "../loading/target.js";
import { labelsIn } from "../values/attribute.js";
import type { Argument } from "../values/convert.js";
import type { File } from "../values/file.js";
import type { Implementation } from "../values/rule.js";
import type { Attributes } from "./attributes.js";
import type { ExternalPackage } from "./externals.js";
import { Plan } from "./plan.js";
import type { Tool } from "./tools.js";

interface Parts {
  readonly scope: GraphScope;
  readonly key: TargetKey;
  readonly target: RuleTarget;
  /** The rule, or the aspect that runs on its target. */
  readonly definition: Implementation;
  readonly attributes: Attributes;
  /** For an aspect: the attributes of the target that it runs on. */
  readonly ruleAttributes?: Attributes;
  /** The outputs of this plan's steps that have been built so that the rule could read them. */
  readonly early: Map<number, readonly Entry[]>;
}

const DEFAULT_POLICY: ActionPolicy = { sandbox: true, network: false, cache: true, exclusive: false };

/** The state behind `ctx`, for one run of an implementation. */
export class RuleContext {
  readonly scope: GraphScope;
  readonly key: TargetKey;
  readonly target: RuleTarget;
  readonly definition: Implementation;
  readonly attributes: Attributes;
  readonly ruleAttributes: Attributes | undefined;
  readonly early: Map<number, readonly Entry[]>;
  readonly plan: Plan;
  /** The files that output attributes name, by attribute. */
  readonly outputs = new Map<string, readonly File[]>();
  /** Toolchains that the rule copied into its folder, and where. */
  readonly copiedTools: { readonly tool: Tool; readonly at: string }[] = [];
  /** External packages that the rule asked for itself. */
  readonly externals: ExternalPackage[] = [];
  /** Files of other targets that the rule was given a path to. */
  readonly mentioned: File[] = [];
  /** The folders of dependencies that make nothing, in which the rule is shown their sources. */
  readonly sourceFolders: string[] = [];

  constructor(parts: Parts) {
    this.scope = parts.scope;
    this.key = parts.key;
    this.target = parts.target;
    this.definition = parts.definition;
    this.attributes = parts.attributes;
    this.ruleAttributes = parts.ruleAttributes;
    this.early = parts.early;
    this.plan = new Plan(parts.key);
    for (const [name, attribute] of parts.attributes.schemas) {
      if (attribute.holdsOutputs)
        this.outputs.set(
          name,
          labelsIn(parts.attributes.raw(name) ?? null).map((label) => this.plan.declare(label.name, false)),
        );
    }
  }

  get immediate(): boolean {
    return !this.ruleAttributes && this.target.rule.definition.immediate;
  }

  /** Where the target's program goes. */
  get executablePath(): string {
    return `${this.plan.directory}/${baseName(this.key.label.name)}`;
  }

  /** What the target's tags, and any further ones, ask of its actions. */
  policy(further: readonly string[] = []): ActionPolicy {
    const tags = tagsOf(this.target).concat(further);
    if (tags.length === 0) return DEFAULT_POLICY;
    const has = (...names: string[]): boolean => names.some((name) => tags.includes(name));
    return {
      sandbox: !has("no-sandbox", "local"),
      network: has("requires-network"),
      cache: !has("no-cache"),
      exclusive: has("exclusive"),
      remote: {
        cache: !has("no-remote", "no-remote-cache"),
        run: !has("no-remote", "no-remote-exec"),
        upload: !has("no-remote-cache-upload"),
      },
    };
  }
}

/** A function of `ctx`. One value serves every target: it finds its context through the thread. */
export function contextFunction(
  name: string,
  parameters: readonly string[],
  body: (context: RuleContext, values: Argument[], thread: Thread) => Value | void,
): Callable {
  return builtin(name, parameters, (values, thread) => {
    const { context } = evaluationOf(thread);
    if (!context) throw new RbsError("WRONG_PHASE", `${name}() works only inside a rule's implementation`);
    return body(context, values, thread) ?? null;
  });
}
