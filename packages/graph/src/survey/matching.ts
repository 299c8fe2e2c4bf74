import type { GraphScope } from "../host.js";
import type { Label, PackageId } from "../label.js";
import { packageOf } from "../loading/package.js";
import { canonicalPackage } from "../loading/repository-names.js";
import { type PackageSelection, select, selectedTargets } from "../loading/selection.js";
import { needTarget, type Target } from "../loading/target.js";
import { coversPackage, type Pattern } from "../pattern.js";
import { allTargetsOf } from "./package-edges.js";
import type { Reader } from "./reader.js";

/** What a negative pattern takes away. */
interface Removal {
  readonly position: number;
  /** Whether it takes files as well as rules from the packages that it covers. */
  readonly files: boolean;
  readonly labels: readonly Label[];
  covers(id: PackageId): boolean;
}

function removalOf(scope: GraphScope, pattern: Pattern, position: number): Removal {
  if (pattern.kind === "wildcard") {
    const canonical = { ...pattern, package: canonicalPackage(scope, pattern.package) };
    return { position, files: pattern.files, labels: [], covers: (id) => coversPackage(canonical, id) };
  }
  const { labels, packages } = select(scope, [{ ...pattern, negative: false }]);
  return { position, files: false, labels, covers: (id) => packages.some((share) => share.package === id) };
}

/**
 * The targets of patterns that apply in order. Subtraction is that of sets, so `//a:* -//a:all` leaves the files. A
 * package that is subtracted whole is never loaded.
 */
export async function matchPatterns(reader: Reader, patterns: readonly Pattern[]): Promise<Target[]> {
  const { scope } = reader;
  const numbered = [...patterns.entries()];
  const removals = await reader.gather(numbered, ([position, pattern]) =>
    pattern.negative ? [removalOf(scope, pattern, position)] : [],
  );
  const parts = await reader.gather(numbered, ([position, pattern]) => {
    if (pattern.negative) return [];
    const later = removals.filter((removal) => removal.position > position);
    const { labels, packages } = select(scope, [pattern]);
    const keptLabels = labels.filter((label) => !later.some((removal) => removal.labels.includes(label)));
    const keptPackages = packages.filter(
      (share) => !later.some((removal) => removal.covers(share.package) && (removal.files || !share.files)),
    );
    return [...keptLabels, ...keptPackages].map((part: Label | PackageSelection) => ({ part, later }));
  });
  await reader.prepare(
    parts.map(({ part }) => part.package),
    packageOf,
  );
  return reader.gather(parts, ({ part, later }) => {
    const targets = !("files" in part)
      ? [needTarget(scope, part)]
      : part.files
        ? allTargetsOf(scope, part.package)
        : selectedTargets(scope, part);
    const isRemoved = ({ label, kind }: Target): boolean =>
      later.some(
        (removal) =>
          removal.labels.includes(label) || (removal.covers(label.package) && (removal.files || kind === "rule")),
      );
    return later.length === 0 ? targets : targets.filter((target) => !isRemoved(target));
  });
}
