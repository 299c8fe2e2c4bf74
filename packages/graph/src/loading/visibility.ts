import { didYouMean, RbsError } from "@rbs/base";
import { List } from "@rbs/dsl";
import type { GraphScope } from "../host.js";
import { isWithin, type Label, type PackageId } from "../label.js";
import { coversPackage, parsePattern } from "../pattern.js";
import { BadItem, labelsIn } from "../values/attribute.js";
import { needTarget, type RuleTarget, type Target, type Visibility } from "./target.js";

const isKeyword = ({ package: id }: Label): boolean => id.path === "visibility";

/** Public is kept as undefined, which is the quickest to check. */
export function checkVisibilityLabels(labels: readonly Label[]): Visibility {
  const bad = labels.find((label) => isKeyword(label) && label.name !== "public" && label.name !== "private");
  if (bad) {
    const hint = didYouMean(bad.name, ["public", "private"], (name) => `//visibility:${name}`);
    throw new BadItem(new RbsError("INVALID_VISIBILITY", `\`${bad.text}\` is not a visibility`, { hint }), bad.text);
  }
  return labels.some((label) => isKeyword(label) && label.name === "public") ? undefined : labels;
}

/** The error, if package `user` may not depend on `target`. */
export function visibilityBreach(scope: GraphScope, target: Target, user: Label): RbsError | undefined {
  const from = user.package;
  const { visibility, label } = target;
  if (!visibility || from === label.package || admits(scope, visibility, from)) return undefined;
  const how =
    target.kind === "source" ? `give it a visibility with exports_files(["${label.name}"], ...), or add` : "add";
  const holder = target.kind === "output" ? target.generator : label;
  const where =
    target.kind === "source" ? "the package's `default_visibility`" : `the \`visibility\` of \`${holder.text}\``;
  return new RbsError("NOT_VISIBLE", `\`${label.text}\` is not visible from \`${user.text}\``, {
    hint: `${how} "${from.text}:__pkg__" to ${where}`,
  });
}

function admits(scope: GraphScope, visibility: readonly Label[], from: PackageId): boolean {
  // It grows by the groups that are included, each once.
  const entries = new Set(visibility);
  for (const entry of entries) {
    if (isKeyword(entry)) continue;
    if (entry.name === "__pkg__") {
      if (entry.package === from) return true;
    } else if (entry.name === "__subpackages__") {
      if (entry.package.repository === from.repository && isWithin(from.path, entry.package.path)) return true;
    } else {
      const group = packageGroup(scope, entry);
      if (lists(group, from)) return true;
      for (const other of labelsIn(group.attributes.get("includes") ?? null)) entries.add(other);
    }
  }
  return false;
}

function packageGroup(scope: GraphScope, label: Label): RuleTarget {
  const group = needTarget(scope, label);
  if (group.kind === "rule" && group.rule.name === "package_group") return group;
  throw new RbsError("INVALID_VISIBILITY", `\`${label.text}\` stands in a visibility, but is no package_group`, {
    hint: `to admit that package, write "${label.package.text}:__pkg__"`,
  });
}

function lists({ label, attributes }: RuleTarget, from: PackageId): boolean {
  const packages = attributes.get("packages");
  const matching = (packages instanceof List ? (packages.items as string[]) : []).filter((text) => {
    if (text === "public" || text === "private") return text === "public";
    const pattern = parsePattern(`${text.replace(/^(-?)\/\//, `$1@${label.package.repository}//`)}:all`, "");
    return pattern.kind === "wildcard" && coversPackage(pattern, from);
  });
  return matching.length > 0 && !matching.some((text) => text.startsWith("-"));
}
