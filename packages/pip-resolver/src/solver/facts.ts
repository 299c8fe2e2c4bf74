import type { Project } from "../candidates/project.js";
import { EVERYWHERE, type MarkerSet } from "../markers/marker-set.js";
import type { ExtraName, ProjectName } from "../name.js";
import type { Need } from "./needs.js";
import type { Incompatibility, Term, Variable } from "./pubgrub.js";
import { allowsAbsence, type VersionSet } from "./version-set.js";

/** A project, or the switch that turns one of its extras on. A switch is derived, and never decided. */
export interface Subject {
  readonly name: ProjectName;
  readonly extra: ExtraName | undefined;
}

export type Fact =
  | { readonly kind: "need"; readonly need: Need }
  /** It limits a project without calling for it. */
  | { readonly kind: "limit"; readonly need: Need }
  | { readonly kind: "no-release"; readonly project: Project; readonly versions: VersionSet };

export type Package = Variable<Subject, Fact>;
export type PackageTerm = Term<Subject, Fact>;
export type Rule = Incompatibility<Subject, Fact>;

/** The facts that a rule rests on, each once. */
export function factsBehind(rule: Rule): Fact[] {
  const rules = new Set([rule]);
  for (const { premises } of rules) for (const premise of premises) rules.add(premise);
  return [...new Set([...rules].flatMap(({ fact }) => fact ?? []))];
}

/** Where a need applies, if it is one that these rules rest on, however remotely, and it applies only in part. */
export function conditionBehind(start: Iterable<Rule>): MarkerSet | undefined {
  const rules = new Set(start);
  const packages = new Set<Package>();
  for (const { fact, premises, terms } of rules) {
    if (fact && fact.kind !== "no-release" && fact.need.where !== EVERYWHERE) return fact.need.where;
    for (const premise of premises) rules.add(premise);
    for (const { variable, set } of terms) {
      if (allowsAbsence(set) || packages.has(variable)) continue;
      packages.add(variable);
      const cause = variable.assignments.find(({ allowed }) => !allowsAbsence(allowed))?.cause;
      if (cause) rules.add(cause);
    }
  }
  return undefined;
}
