import type { Call, Expression, Patterns } from "./syntax.js";

/** Reads a call's arguments, one after the other. */
export interface Arguments {
  expression(): Expression;
  word(): string;
  regex(): RegExp;
  /** Undefined if the call ends here. */
  optionalNumber(least: number): number | undefined;
  /** All that remain, with or without commas. */
  words(): string[];
}

type Unplaced<Type> = Type extends Call ? Omit<Type, "span"> : Type;

interface QueryFunction {
  readonly usage: string;
  read(next: Arguments): Unplaced<Call> | Patterns;
}

const ofOneSet = (type: "tests" | "executables" | "siblings" | "same_pkg_direct_rdeps"): QueryFunction => ({
  usage: `${type}(targets)`,
  read: (next) => ({ type, of: next.expression() }),
});

const ofTwoSets = (type: "somepath" | "allpaths" | "visible", parameters: string): QueryFunction => ({
  usage: `${type}(${parameters})`,
  read: (next) => ({ type, from: next.expression(), to: next.expression() }),
});

const byRegex = (type: "kind" | "filter"): QueryFunction => ({
  usage: `${type}(regex, targets)`,
  read: (next) => ({ type, pattern: next.regex(), of: next.expression() }),
});

const depthOf = (next: Arguments): number => next.optionalNumber(0) ?? Infinity;

export const FUNCTIONS: ReadonlyMap<string, QueryFunction> = new Map(
  Object.entries<QueryFunction>({
    allpaths: ofTwoSets("allpaths", "from, to"),
    attr: {
      usage: "attr(attribute, regex, targets)",
      read: (next) => ({ type: "attr", attribute: next.word(), pattern: next.regex(), of: next.expression() }),
    },
    deps: {
      usage: "deps(targets[, depth])",
      read: (next) => ({ type: "deps", of: next.expression(), depth: depthOf(next) }),
    },
    executables: ofOneSet("executables"),
    filter: byRegex("filter"),
    kind: byRegex("kind"),
    labels: {
      usage: "labels(attribute, targets)",
      read: (next) => ({ type: "labels", attribute: next.word(), of: next.expression() }),
    },
    owner: { usage: "owner(path ...)", read: (next) => ({ type: "owner", paths: next.words() }) },
    rdeps: {
      usage: "rdeps(universe, targets[, depth])",
      read: (next) => ({ type: "rdeps", universe: next.expression(), of: next.expression(), depth: depthOf(next) }),
    },
    same_pkg_direct_rdeps: ofOneSet("same_pkg_direct_rdeps"),
    set: { usage: "set(pattern ...)", read: (next) => ({ type: "patterns", patterns: next.words() }) },
    siblings: ofOneSet("siblings"),
    some: {
      usage: "some(targets[, count])",
      read: (next) => ({ type: "some", of: next.expression(), count: next.optionalNumber(1) ?? 1 }),
    },
    somepath: ofTwoSets("somepath", "from, to"),
    tests: ofOneSet("tests"),
    visible: ofTwoSets("visible", "users, targets"),
  }),
);
