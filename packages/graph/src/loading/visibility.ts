import { didYouMean, RbsError } from "@rbs/base";
import { List } from "@rbs/dsl";
import type { GraphScope } from "../host.js";
import { isWithin, type Label, type PackageId } from "../label.js";
import { coversPackage, parsePattern } from "../pattern.js";
import { BadItem, labelsIn } from "../values/attribute.js";
import { needTarget, type Target, type Visibility } from "./target.js";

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
  if (!visibility || from === label.package || visibility.some((entry) => admits(scope, entry, from, new Set())))
    return undefined;
  const how =
    target.kind === "source" ? `give it a visibility with exports_files(["${label.name}"], ...), or add` : "add";
  const holder = target.kind === "output" ? target.generator : label;
  const where =
    target.kind === "source" ? "the package's `default_visibility`" : `the \`visibility\` of \`${holder.text}\``;
  return new RbsError("NOT_VISIBLE", `\`${label.text}\` is not visible from \`${user.text}\``, {
    hint: `${how} "${from.text}:__pkg__" to ${where}`,
  });
}

function admits(scope: GraphScope, entry: Label, from: PackageId, seen: Set<Label>): boolean {
  if (isKeyword(entry) || seen.has(entry)) return false;
  if (entry.name === "__pkg__") return entry.package === from;
  if (entry.name === "__subpackages__")
    return entry.package.repository === from.repository && isWithin(from.path, entry.package.path);
  const group = needTarget(scope, entry);
  if (group.kind !== "rule" || group.rule.name !== "package_group") {
    throw new RbsError("INVALID_VISIBILITY", `\`${entry.text}\` stands in a visibility, but is no package_group`, {
      hint: `to admit that package, write "${entry.package.text}:__pkg__"`,
    });
  }
  const packages = group.attributes.get("packages");
  const matching = (packages instanceof List ? (packages.items as string[]) : []).filter((text) => {
    if (text === "public" || text === "private") return text === "public";
    const pattern = parsePattern(`${text.replace(/^(-?)\/\//, `$1@${entry.package.repository}//`)}:all`, "");
    return pattern.kind === "wildcard" && coversPackage(pattern, from);
  });
  if (matching.length > 0 && !matching.some((text) => text.startsWith("-"))) return true;
  return labelsIn(group.attributes.get("includes") ?? null).some((other) =>
    admits(scope, other, from, seen.add(entry)),
  );
}
