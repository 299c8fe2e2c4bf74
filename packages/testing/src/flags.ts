/** `count` holds for the tests whose label passes `filter`, or for all if that is empty. */
export interface CountRule {
  readonly filter: readonly string[];
  /** Undefined leaves it to the test's attributes. */
  readonly count: number | undefined;
}

export interface CoverageFlags {
  /** Expressions that choose the files of the report. One that starts with `-` excludes. */
  readonly filter?: readonly string[] | undefined;
  /** Keep the tests' own sources in the report. */
  readonly includeTests?: boolean | undefined;
}

/** What the command line says about running tests. None of it changes what is built. It is plain data. */
export interface RunFlags {
  readonly filter?: string | undefined;
  readonly args?: readonly string[] | undefined;
  /** A variable with no value is taken from the caller. */
  readonly env?: readonly (readonly [name: string, value?: string])[] | undefined;
  /** Seconds for `short`, `moderate`, `long` and `eternal`, where -1 keeps the default. One number holds for all. */
  readonly timeouts?: readonly number[] | undefined;
  /** Of these and `runs`, the last rule that matches holds. */
  readonly attempts?: readonly CountRule[] | undefined;
  readonly runs?: readonly CountRule[] | undefined;
  /** Whether to run even what has a cached result. By default that is so for a test with several runs. */
  readonly rerun?: boolean | undefined;
  /** What the test does to its snapshots is copied into the sources. */
  readonly update?: boolean | undefined;
  /** Present if coverage is measured. */
  readonly coverage?: CoverageFlags | undefined;
}

/** Which of the matching tests run. An item that starts with `-` excludes. */
export interface TestChoice {
  readonly tags?: readonly string[] | undefined;
  readonly sizes?: readonly string[] | undefined;
  /** Targets that are not tests are not built. */
  readonly onlyTests?: boolean | undefined;
}
