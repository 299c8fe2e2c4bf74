import {
  ANYTHING,
  areDisjoint,
  complement,
  intersection,
  isAnything,
  isSubset,
  union,
  type VersionSet,
} from "./version-set.js";

/** Something that takes one version, or is left out. `Subject` is what it means to the caller, and `Fact` a reason. */
export class Variable<Subject, Fact> {
  /** What the assignments so far leave open. */
  allowed: VersionSet = ANYTHING;
  decision: Assignment<Subject, Fact> | undefined;
  /** Oldest first. */
  readonly assignments: Assignment<Subject, Fact>[] = [];
  readonly incompatibilities: Incompatibility<Subject, Fact>[] = [];

  constructor(readonly subject: Subject) {}
}

export interface Term<Subject, Fact> {
  readonly variable: Variable<Subject, Fact>;
  readonly set: VersionSet;
}

/** Terms that cannot all hold. It either states a fact, or follows from two others. */
export interface Incompatibility<Subject, Fact> {
  readonly terms: readonly Term<Subject, Fact>[];
  readonly fact: Fact | undefined;
  readonly premises: readonly Incompatibility<Subject, Fact>[];
  /** While this assignment stands, one term is false, and the others need not be looked at. */
  refutedBy: Assignment<Subject, Fact> | undefined;
}

export interface Assignment<Subject, Fact> extends Term<Subject, Fact> {
  /** The variable's `allowed` after it. */
  readonly allowed: VersionSet;
  readonly level: number;
  readonly position: number;
  /** Absent for a decision. */
  readonly cause: Incompatibility<Subject, Fact> | undefined;
  undone: boolean;
}

/**
 * The reasoning half of PubGrub: unit propagation, and learning from conflicts. The caller supplies facts and makes the
 * decisions.
 */
export class PubGrub<Subject, Fact> {
  private readonly trail: Assignment<Subject, Fact>[] = [];
  private level = 0;

  /** `onLearn` hears each conflict's lesson, and the variable that has to give way. */
  constructor(
    private readonly onLearn: (lesson: Incompatibility<Subject, Fact>, loser: Variable<Subject, Fact>) => void,
  ) {}

  /** Records that the terms cannot all hold. It takes effect when one of their variables is next propagated. */
  add(terms: readonly Term<Subject, Fact>[], fact: Fact): Incompatibility<Subject, Fact> {
    const incompatibility = { terms: combine(terms, undefined), fact, premises: [], refutedBy: undefined };
    if (incompatibility.terms.every(({ set }) => set.length > 0)) register(incompatibility);
    return incompatibility;
  }

  decide(variable: Variable<Subject, Fact>, set: VersionSet): void {
    this.level++;
    variable.decision = this.assign(variable, set, undefined);
  }

  /** Takes back the variable's decision, and all that came after it. */
  reconsider(variable: Variable<Subject, Fact>): void {
    if (variable.decision) this.backtrack(variable.decision.level - 1);
  }

  /** Draws every conclusion that a change to `start` allows. If there is no solution, gives the proof of that. */
  propagate(start: Variable<Subject, Fact>): Incompatibility<Subject, Fact> | undefined {
    let changed = [start];
    for (let variable = changed.pop(); variable; variable = changed.pop()) {
      const { incompatibilities } = variable;
      for (let index = incompatibilities.length - 1; index >= 0; index--) {
        const incompatibility = incompatibilities[index]!;
        const { refutedBy } = incompatibility;
        if (refutedBy && !refutedBy.undone) {
          if (refutedBy.level === 0) incompatibilities.splice(index, 1);
          continue;
        }
        const open = openTerm(incompatibility);
        if (open === "conflict") {
          const lesson = this.learn(incompatibility);
          if (lesson.terms.length === 0) return lesson;
          const term = openTerm(lesson);
          if (typeof term !== "object") throw new Error("a lesson must force one term after backtracking");
          this.refute(term, lesson);
          this.onLearn(lesson, term.variable);
          changed = [term.variable];
          break;
        }
        if (open === undefined) continue;
        this.refute(open, incompatibility);
        if (!changed.includes(open.variable)) changed.push(open.variable);
      }
    }
    return undefined;
  }

  private refute({ variable, set }: Term<Subject, Fact>, cause: Incompatibility<Subject, Fact>): void {
    cause.refutedBy = this.assign(variable, complement(set), cause);
  }

  private assign(
    variable: Variable<Subject, Fact>,
    set: VersionSet,
    cause: Incompatibility<Subject, Fact> | undefined,
  ): Assignment<Subject, Fact> {
    const allowed = intersection(variable.allowed, set);
    const assignment = { variable, set, allowed, level: this.level, position: this.trail.length, cause, undone: false };
    variable.allowed = allowed;
    variable.assignments.push(assignment);
    this.trail.push(assignment);
    return assignment;
  }

  private backtrack(level: number): void {
    for (let last = this.trail.at(-1); last && last.level > level; last = this.trail.at(-1)) {
      const { variable } = last;
      this.trail.pop();
      last.undone = true;
      variable.assignments.pop();
      variable.allowed = variable.assignments.at(-1)?.allowed ?? ANYTHING;
      if (variable.decision === last) variable.decision = undefined;
    }
    this.level = level;
  }

  /** Works back from a conflict to a lesson with one term from the latest level, and returns to where that applies. */
  private learn(conflict: Incompatibility<Subject, Fact>): Incompatibility<Subject, Fact> {
    let lesson = conflict;
    while (lesson.terms.length > 0) {
      const satisfiers = lesson.terms.map(({ variable, set }) => earliest(variable, (left) => isSubset(left, set)));
      const last = satisfiers.reduce((a, b) => (a.position > b.position ? a : b));
      const { set } = lesson.terms[satisfiers.indexOf(last)]!;
      let level = 0;
      for (const satisfier of satisfiers) if (satisfier !== last) level = Math.max(level, satisfier.level);
      if (last.cause && !isSubset(last.set, set)) {
        level = Math.max(level, earliest(last.variable, (left) => isSubset(intersection(left, last.set), set)).level);
      }
      if (!last.cause || level < last.level) {
        this.backtrack(level);
        if (lesson !== conflict) register(lesson);
        return lesson;
      }
      const terms = combine([...lesson.terms, ...last.cause.terms], last.variable);
      lesson = { terms, fact: undefined, premises: [lesson, last.cause], refutedBy: undefined };
    }
    return lesson;
  }
}

/** The first assignment after which `test` holds of what the variable allows. It must hold from there on. */
export function earliest<Subject, Fact>(
  { assignments }: Variable<Subject, Fact>,
  test: (allowed: VersionSet) => boolean,
): Assignment<Subject, Fact> {
  let low = 0;
  for (let high = assignments.length - 1; low < high; ) {
    const middle = (low + high) >>> 1;
    if (test(assignments[middle]!.allowed)) high = middle;
    else low = middle + 1;
  }
  return assignments[low]!;
}

function register<Subject, Fact>(incompatibility: Incompatibility<Subject, Fact>): void {
  for (const { variable } of incompatibility.terms) variable.incompatibilities.push(incompatibility);
}

/** The one term that may be either way while all the others hold. */
function openTerm<Subject, Fact>(
  incompatibility: Incompatibility<Subject, Fact>,
): Term<Subject, Fact> | "conflict" | undefined {
  let open: Term<Subject, Fact> | undefined;
  for (const term of incompatibility.terms) {
    const { variable, set } = term;
    if (isSubset(variable.allowed, set)) continue;
    if (areDisjoint(variable.allowed, set)) {
      incompatibility.refutedBy = earliest(variable, (allowed) => areDisjoint(allowed, set));
      return undefined;
    }
    if (open) return undefined;
    open = term;
  }
  return open ?? "conflict";
}

/** One term for each variable: the union for `pivot`, else the intersection. Those that always hold are dropped. */
function combine<Subject, Fact>(
  terms: readonly Term<Subject, Fact>[],
  pivot: Variable<Subject, Fact> | undefined,
): Term<Subject, Fact>[] {
  const combined: Term<Subject, Fact>[] = [];
  for (const term of terms) {
    const { variable, set } = term;
    const index = combined.findIndex((other) => other.variable === variable);
    if (index === -1) combined.push(term);
    else combined[index] = { variable, set: (variable === pivot ? union : intersection)(combined[index]!.set, set) };
  }
  return combined.filter(({ set }) => !isAnything(set));
}
