type Answer<Value> = Value | Promise<Value>;

/**
 * What a query asks of a graph. A target must be the same value each time that it is given, as for a key of a Map.
 * Questions come in batches, so that a graph can load what they need side by side.
 */
export interface QueryGraph<Target> {
  /** Patterns apply in order, and one that starts with `-` subtracts. The first never does. */
  match(patterns: readonly string[]): Answer<Iterable<Target>>;
  /** The direct dependencies of each target. */
  dependencies(targets: readonly Target[]): Answer<readonly (readonly Target[])[]>;
  label(target: Target): string;

  // A query that uses a function whose method is missing fails with UNSUPPORTED_QUERY.

  /** For `kind`. */
  kind?(target: Target): string;
  /** For `attr`: each text that the attribute may have, for each target. */
  attribute?(targets: readonly Target[], name: string): Answer<readonly (readonly string[])[]>;
  /** For `labels`: what the attribute names, in any of the targets. */
  named?(targets: readonly Target[], attribute: string): Answer<Iterable<Target>>;
  /** For `siblings` and `same_pkg_direct_rdeps`: all the targets of each package that holds one of these. */
  packages?(targets: readonly Target[]): Answer<readonly (readonly Target[])[]>;
  /** For `tests`. */
  tests?(targets: readonly Target[]): Answer<Iterable<Target>>;
  /** For `executables`. */
  executables?(targets: readonly Target[]): Answer<Iterable<Target>>;
  /** For `owner`. */
  owners?(paths: readonly string[]): Answer<Iterable<Target>>;
  /** For `visible`: those of `targets` that all of `users` may depend on. */
  visible?(users: readonly Target[], targets: readonly Target[]): Answer<Iterable<Target>>;

  /** The order of results. Default: that of the labels. */
  compare?(a: Target, b: Target): number;
}
