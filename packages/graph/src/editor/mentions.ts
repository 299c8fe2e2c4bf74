/** Who names whom among the workspace's own targets. It reads only BUILD files, so that no hub or rule can fail it. */
import { RbsError } from "@rbs/base";
import { List, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import { isAlwaysEdge } from "../analysis/edges.js";
import type { GraphScope } from "../host.js";
import { Label, type PackageId, parseLabel } from "../label.js";
import { packageOf } from "../loading/package.js";
import { select } from "../loading/selection.js";
import type { RuleTarget } from "../loading/target.js";
import { parsePattern } from "../pattern.js";
import { labelsIn } from "../values/attribute.js";
import { Select } from "../values/select.js";

export interface Mention {
  readonly user: RuleTarget;
  readonly attribute: string;
}

/** By the label that is named. */
export type Mentions = ReadonlyMap<Label, readonly Mention[]>;

function textsIn(value: Value): string[] {
  if (value instanceof Select) return value.candidates.flatMap(textsIn);
  return (value instanceof List ? value.items : [value]).filter((item) => typeof item === "string");
}

/** What an attribute names, over all branches of a `select`. A rule from `define_rule` has strings for some. */
export function namedIn(target: RuleTarget, attribute: string): readonly (Label | string)[] {
  const value = target.attributes.get(attribute) ?? null;
  if (target.rule.definition.attributes.get(attribute)?.holdsLabels) return labelsIn(value);
  return isAlwaysEdge(target, attribute) ? textsIn(value) : [];
}

/** Undefined for text that is no label. */
export function asLabel(written: Label | string, base: PackageId): Label | undefined {
  try {
    return written instanceof Label ? written : parseLabel(written.replace(/^\.\/|(?<=[^/])\/$/g, ""), base);
  } catch (error) {
    if (error instanceof RbsError) return undefined;
    throw error;
  }
}

/** A label as a BUILD file of package `from` would have it. */
export function asWritten(label: Label, from: PackageId): string {
  const { package: id, name, text } = label;
  if (id === from) return `:${name}`;
  if (id.path === "" && name === id.repository) return `@${name}`;
  return `/${id.path}`.endsWith(`/${name}`) && !name.includes("/") ? id.text : text;
}

function rulesIn(scope: GraphScope, id: PackageId): RuleTarget[] {
  const declared = [...(scope.need(packageOf(id))?.targets.values() ?? [])];
  return declared.flatMap(({ target }) => (target.kind === "rule" ? [target] : []));
}

function mentionsBy(rules: Iterable<RuleTarget>): Mentions {
  const found = new Map<Label, Mention[]>();
  for (const user of rules) {
    for (const attribute of user.attributes.keys()) {
      const mention = { user, attribute };
      for (const written of namedIn(user, attribute)) {
        const label = asLabel(written, user.label.package);
        if (label?.package.repository !== "") continue;
        const known = found.get(label);
        if (known) known.push(mention);
        else found.set(label, [mention]);
      }
    }
  }
  return found;
}

export const mentionsIn = defineKey({
  name: "package mentions",
  compute: (scope: GraphScope, id: PackageId): Mentions => mentionsBy(rulesIn(scope, id)),
});

/** Loads the workspace. Packages that do not load are passed over. */
export const allRules = defineKey({
  name: "all rules",
  compute(scope: GraphScope, _: undefined): readonly RuleTarget[] {
    const { packages } = select(scope, [parsePattern("//...", "")]);
    const loaded = scope.needSettled(packages.map((share) => packageOf(share.package)));
    return packages.flatMap((share, index) => (loaded[index]!.ok ? rulesIn(scope, share.package) : []));
  },
});

export const mentionsEverywhere = defineKey({
  name: "all mentions",
  compute: (scope: GraphScope, _: undefined): Mentions => mentionsBy(scope.need(allRules(undefined))),
});
