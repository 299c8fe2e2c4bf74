import type { Location } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { compareLabels, folderOf, type Label } from "../label.js";
import { packageOf } from "../loading/package.js";
import { ownerLabel, type RuleTarget } from "../loading/target.js";
import { same } from "../values/same.js";
import { asWritten, type Mention, type Mentions, mentionsEverywhere, mentionsIn, namedIn } from "./mentions.js";

export interface OwnerQuestion {
  readonly path: string;
  /** That of the file's language, whose rules come before others. */
  readonly ecosystem: string | undefined;
}

export interface Owner {
  readonly label: Label;
  readonly kind: string;
  readonly buildFile: string;
  readonly location: Location;
  readonly deps: readonly string[];
}

/** Rules that only pass on what they name. */
const FORWARDERS = new Set(["alias", "filegroup"]);
const KINDS = new Map([
  ["binary", 1],
  ["test", 2],
]);

const takesDeps = ({ rule }: RuleTarget): boolean => rule.definition.attributes.has("deps");

/** Whether the rule has the file as code of its own, and not only as data or as the input of a tool. */
function isSource({ user, attribute }: Mention): boolean {
  return takesDeps(user) && attribute !== "data" && !FORWARDERS.has(user.rule.name);
}

/** The rules that name a file or a folder above it, themselves or through forwarders. */
function mentionsOf(scope: GraphScope, file: Label, index: Mentions): Mention[] {
  const declared = scope.need(packageOf(file.package))?.targets;
  const names = new Set<Label>();
  for (let name = file.name; name !== ""; name = folderOf(name)) {
    const target = declared?.get(name)?.target;
    if (target?.kind !== "rule") names.add(file.package.label(name));
    if (target?.kind === "output") names.add(target.generator);
  }
  const found: Mention[] = [];
  for (const name of names) {
    for (const mention of index.get(name) ?? []) {
      found.push(mention);
      if (FORWARDERS.has(mention.user.rule.name)) names.add(mention.user.label);
    }
  }
  return found;
}

function inOrder(mentions: readonly Mention[], ecosystem: string | undefined): RuleTarget[] {
  const rank = (mention: Mention): number => {
    const { definition } = mention.user.rule;
    const isForeign = ecosystem !== undefined && definition.ecosystem !== ecosystem;
    return (isSource(mention) ? 0 : 8) + (isForeign ? 4 : 0) + (KINDS.get(definition.kind) ?? 0);
  };
  const sorted = mentions.toSorted((a, b) => rank(a) - rank(b) || compareLabels(a.user.label, b.user.label));
  return [...new Set(sorted.map(({ user }) => user))];
}

/** The workspace is searched only for a file that is no source in its own package. */
function nearestMentions(scope: GraphScope, path: string): Mention[] {
  const file = ownerLabel(scope, "", path);
  const own = mentionsOf(scope, file, scope.need(mentionsIn(file.package)));
  if (own.some(isSource)) return own;
  const [everywhere] = scope.needSettled([mentionsEverywhere(undefined)]);
  return everywhere?.ok ? mentionsOf(scope, file, everywhere.value) : own;
}

/** The targets that have a file as a source, the best owner first. */
export function holdersOf(scope: GraphScope, { path, ecosystem }: OwnerQuestion): RuleTarget[] {
  return inOrder(nearestMentions(scope, path).filter(isSource), ecosystem);
}

function describeOwner(scope: GraphScope, target: RuleTarget): Owner {
  const { label, rule } = target;
  const { file, targets } = scope.need(packageOf(label.package))!;
  const { line, column } = targets.get(label.name)!.site;
  const deps = namedIn(target, "deps").map((dep) => (typeof dep === "string" ? dep : asWritten(dep, label.package)));
  return { label, kind: rule.name, buildFile: file, location: { file, line, column }, deps: [...new Set(deps)] };
}

/** A library comes before a binary and that before a test, and then labels decide. It fails if the package does. */
export const ownerOfFile = defineKey({
  name: "owner",
  id: ({ path, ecosystem }: OwnerQuestion) => `${ecosystem ?? ""} ${path}`,
  equals: same,
  compute(scope: GraphScope, { path, ecosystem }: OwnerQuestion): Owner | undefined {
    const [best] = inOrder(nearestMentions(scope, path), ecosystem);
    return best && describeOwner(scope, best);
  },
});

/** The targets that have a file as a source, then those that depend on them, nearest first. */
export const dependentsOfFile = defineKey({
  name: "dependents",
  id: ({ path, ecosystem }: OwnerQuestion) => `${ecosystem ?? ""} ${path}`,
  equals: same,
  compute(scope: GraphScope, { path, ecosystem }: OwnerQuestion): readonly Owner[] {
    const index = scope.need(mentionsEverywhere(undefined));
    const holders = inOrder(mentionsOf(scope, ownerLabel(scope, "", path), index).filter(isSource), ecosystem);
    const reached = new Set(holders);
    const imports = (mention: Mention): boolean =>
      mention.user.rule.name === "alias" || (isSource(mention) && ["deps", "embed"].includes(mention.attribute));
    for (const { label } of reached)
      for (const user of inOrder((index.get(label) ?? []).filter(imports), ecosystem)) reached.add(user);
    const fits = (target: RuleTarget): boolean =>
      takesDeps(target) && (ecosystem === undefined || (target.rule.definition.ecosystem ?? ecosystem) === ecosystem);
    return [...reached].filter(fits).map((target) => describeOwner(scope, target));
  },
});
