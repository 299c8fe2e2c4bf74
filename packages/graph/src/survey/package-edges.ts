import { RbsError } from "@rbs/base";
import { defineKey, Failures } from "@rbs/engine";
import { type Edge, possibleEdges } from "../analysis/edges.js";
import type { GraphScope } from "../host.js";
import type { Label, PackageId } from "../label.js";
import { packageOf } from "../loading/package.js";
import { selectedTargets } from "../loading/selection.js";
import { findEntry, listFolder } from "../loading/sources.js";
import { type RuleTarget, sourceTarget, type Target, targetOf } from "../loading/target.js";
import { isTestSuite, withoutSuites } from "../loading/test-suites.js";
import { memberEdges } from "./members.js";

/** Leaves out the files that a shipped rule uses for its own work. */
function isShown({ attribute, label }: Edge): boolean {
  return !attribute.startsWith("_") || label.package.repository !== "rbs";
}

/** What a rule depends on, each once. A suite that names no tests depends on those of its package. */
export function dependenciesOf(scope: GraphScope, target: RuleTarget, counts = isShown): Label[] {
  const edges = possibleEdges(scope, target).filter(counts);
  const isImplicitSuite = isTestSuite(target) && !edges.some(({ attribute }) => attribute === "tests");
  const members = isImplicitSuite ? withoutSuites(scope, [target]) : [];
  const named = [...edges, ...members].map(({ label }) => label);
  return [...new Set(target.label.package.repository === "" ? named : [...named, ...memberEdges(scope, target.label)])];
}

export interface PackageEdges {
  /**
   * The dependencies of each rule, over all branches of each `select`. A rule is left out if they cannot be told, so
   * that its mistake fails only the queries that come to it.
   */
  readonly ofRule: ReadonlyMap<Label, readonly Label[]>;
  /** The files beside the BUILD file that they name. These are most of a graph, and so get no key each. */
  readonly files: readonly Target[];
}

export const edgesOfPackage = defineKey({
  name: "package edges",
  compute(scope: GraphScope, id: PackageId): PackageEdges {
    const loaded = scope.need(packageOf(id));
    const ofRule = new Map<Label, readonly Label[]>();
    for (const { target } of loaded?.targets.values() ?? []) {
      if (target.kind !== "rule") continue;
      try {
        // The copy has no spare room.
        ofRule.set(target.label, dependenciesOf(scope, target).slice());
      } catch (error) {
        if (!(error instanceof RbsError || error instanceof Failures)) throw error;
      }
    }
    const listing = listFolder(scope, id.repository, id.path);
    const files = [...new Set([...ofRule.values()].flat())]
      .filter(({ package: home, name }) => home === id && !loaded?.targets.has(name))
      .filter(({ name }) => findEntry(listing, name)?.kind === "file")
      .map((label) => sourceTarget(label, false, loaded?.defaultVisibility));
    return { ofRule, files };
  },
});

/** A package's rules and outputs, and the files that they name, as labels or as strings. */
export function allTargetsOf(scope: GraphScope, id: PackageId): Target[] {
  const targets = selectedTargets(scope, { package: id, files: true, except: [] });
  const known = new Set(targets.map(({ label }) => label));
  const named = new Set([...scope.need(edgesOfPackage(id)).ofRule.values()].flat());
  const others = [...named].filter((label) => label.package === id && !known.has(label));
  return [...targets, ...others.flatMap((label) => scope.need(targetOf(label)) ?? [])];
}
