/**
 * The manual's text for one of the core's functions or providers. Parameters are written as in a `def`: `"name"`,
 * `"name = default"`, `"*args"`, `"**kwargs"`, or `"*"` before those that need their keyword.
 */
export type CoreDoc = readonly [doc: string, parameters?: Readonly<Record<string, string>>];

/** By name, without `native.`. */
export type CoreDocs = Readonly<Record<string, CoreDoc>>;

/** Spread into the parameters, before those that need their keyword. */
export const KEYWORDS = { "*": "" } as const;
