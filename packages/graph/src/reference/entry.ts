/** An attribute of a rule, a parameter of a function, or a field of a provider. */
export interface ReferenceParameter {
  /** With its stars, if it takes the remaining arguments. */
  readonly name: string;
  readonly type?: string | undefined;
  /** As Starlark. */
  readonly default?: string | undefined;
  readonly mandatory: boolean;
  readonly keywordOnly?: boolean | undefined;
  /** Whether the core gives it to every rule of this kind. */
  readonly common?: boolean | undefined;
  readonly doc: string;
}

export interface ReferenceLoad {
  readonly file: string;
  /** For the member of a struct, the name of the struct. */
  readonly name: string;
}

/** All that the manual says of one thing that Starlark files can use. It is plain data. */
export interface ReferenceEntry {
  readonly name: string;
  /** Its other names. */
  readonly aliases: readonly string[];
  readonly kind: "rule" | "macro" | "function" | "provider" | "aspect" | "resolver" | "field";
  /** `builtins`, `ctx`, a folder of `@rbs` or a built-in repository. For a user's own, its file. */
  readonly group: string;
  /** Markdown. */
  readonly doc: string;
  /** How to have it without `load`, if one can. */
  readonly predeclared?: string | undefined;
  /** The usual one comes first. */
  readonly loads: readonly ReferenceLoad[];
  readonly parameters: readonly ReferenceParameter[];
}

/** What can be told from a value alone. */
export type Description = Pick<ReferenceEntry, "kind" | "doc" | "parameters">;
