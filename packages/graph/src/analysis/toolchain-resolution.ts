import { RbsError } from "@rbs/base";
import { StarlarkObject, truth, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import type { TargetKey } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { Label } from "../label.js";
import { canonicalLabel } from "../loading/repository-names.js";
import { atDeclaration } from "../loading/repository.js";
import { select, selectedTargets } from "../loading/selection.js";
import { needTarget } from "../loading/target.js";
import { workspaceDeclarations } from "../loading/workspace-file.js";
import { parsePattern } from "../pattern.js";
import { toLabel } from "../values/attribute.js";
import { DECLARED_TOOLCHAIN_INFO, TOOLCHAIN_INFO } from "../values/core-providers.js";
import type { Info } from "../values/provider.js";
import { same } from "../values/same.js";
import { analysisOf } from "./analysis.js";
import type { RuleContext } from "./rule-context.js";

/** The targets that `register_toolchains` names, in order. A wildcard gives only its `toolchain` targets. */
const registered = defineKey({
  name: "registered toolchains",
  equals: same,
  compute: (scope: GraphScope, _: undefined): Label[] =>
    scope.need(workspaceDeclarations(undefined)).toolchains.flatMap((registration) =>
      atDeclaration(scope, registration, () => {
        const { labels, packages } = select(scope, [parsePattern(registration.name, "")]);
        const covered = packages.flatMap((selection) => selectedTargets(scope, selection));
        const provides = covered.filter(
          (target) => target.kind === "rule" && target.rule.definition.provides.includes(DECLARED_TOOLCHAIN_INFO),
        );
        return [...labels.map((label) => needTarget(scope, label)), ...provides].map(({ label }) => label);
      }),
    ),
});

/** The ToolchainInfo of the first registered toolchain of a type that suits the configuration, or of its default. */
const resolved = defineKey({
  name: "toolchain resolution",
  equals: same,
  compute(scope: GraphScope, { label: typed, configuration }: TargetKey): Info | undefined {
    needTarget(scope, typed);
    const analysed = scope.need(analysisOf(configuration.key(typed)));
    const infoOf = (toolchain: Label): Info => {
      const info = scope.need(analysisOf(configuration.key(canonicalLabel(scope, toolchain)))).get(TOOLCHAIN_INFO);
      if (info) return info;
      throw new RbsError("INVALID_TOOLCHAIN", `\`${toolchain.text}\` does not return platform_common.ToolchainInfo`);
    };
    for (const candidate of scope.needAll(
      scope.need(registered(undefined)).map((label) => analysisOf(configuration.key(label))),
    )) {
      if (candidate.incompatible) continue;
      const fields = candidate.get(DECLARED_TOOLCHAIN_INFO)?.fields;
      const toolchain = fields?.get("toolchain");
      if (!(toolchain instanceof Label))
        throw new RbsError(
          "INVALID_TOOLCHAIN",
          `\`${candidate.label.text}\` is registered as a toolchain, but is no toolchain()`,
        );
      if (fields?.get("toolchain_type") === analysed.label && truth(fields.get("matches") ?? true))
        return infoOf(toolchain);
    }
    // A type may itself declare the toolchain that serves when none is registered.
    const fallback = analysed.get(DECLARED_TOOLCHAIN_INFO)?.fields.get("toolchain");
    return fallback instanceof Label ? infoOf(fallback) : undefined;
  },
});

/** `ctx.toolchains`. A toolchain is resolved, and so fetched, only if the rule reads it. */
export class Toolchains extends StarlarkObject {
  private readonly context: RuleContext;

  constructor(context: RuleContext) {
    super();
    this.context = context;
  }

  get typeName(): string {
    return "ToolchainContext";
  }

  override contains(key: Value): boolean {
    const requirement = this.requirement(key);
    return requirement !== undefined && this.resolve(requirement.type) !== undefined;
  }

  override getIndex(key: Value): Value {
    const requirement = this.requirement(key) ?? this.withDefault(key);
    if (!requirement) throw new RbsError("UNKNOWN_TOOLCHAIN", "the rule does not list this type in its `toolchains`");
    const info = this.resolve(requirement.type);
    if (info || !requirement.mandatory) return info ?? null;
    throw new RbsError(
      "NO_TOOLCHAIN",
      `no registered toolchain of type \`${requirement.type.text}\` suits ${this.context.key.configuration.values.platform}`,
      {
        hint: "declare one with toolchain(), and name it in register_toolchains() in WORKSPACE.rbs",
      },
    );
  }

  private requirement(key: Value) {
    const { scope, definition } = this.context;
    return definition.toolchains.find(
      ({ type }) =>
        canonicalLabel(scope, toLabel(key, type.package, "a toolchain type")) === canonicalLabel(scope, type),
    );
  }

  /** A type that has a default toolchain can always be resolved, so a rule need not list it. */
  private withDefault(written: Value) {
    const { scope, key } = this.context;
    const type = canonicalLabel(scope, toLabel(written, key.label.package, "a toolchain type"));
    needTarget(scope, type);
    const analysed = scope.need(analysisOf(key.configuration.key(type)));
    return analysed.get(DECLARED_TOOLCHAIN_INFO)?.fields.get("toolchain_type") === analysed.label
      ? { type, mandatory: true }
      : undefined;
  }

  private resolve(type: Label): Info | undefined {
    const { scope, key } = this.context;
    return scope.need(resolved(key.configuration.key(canonicalLabel(scope, type))));
  }
}
