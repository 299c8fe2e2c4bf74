/** An attribute's value as plain data. `null` is `None`, and an object is a dict. */
export type Value = string | number | boolean | null | readonly Value[] | Form | Attributes;

/** An entry that is undefined is left out. */
export interface Attributes {
  readonly [name: string]: Value | undefined;
}

type Shape =
  | { kind: "call"; callee: string; positional: readonly Value[]; keywords: Attributes }
  | { kind: "sum"; terms: readonly Value[] }
  | { kind: "file"; path: string }
  | { kind: "ref"; id: string }
  | { kind: "resources"; folder: string };

/** A value that is no literal, or that depends on where packages and targets end up. */
export class Form {
  readonly shape: Readonly<Shape>;

  constructor(shape: Shape) {
    this.shape = shape;
  }
}

/** Such as `glob(…)` or `select(…)`. A glob stops at the borders of packages, and sees untracked files. */
export const call = (callee: string, positional: readonly Value[], keywords: Attributes = {}): Form =>
  new Form({ kind: "call", callee, positional, keywords });

/** `a + b` */
export const sum = (...terms: Value[]): Form => new Form({ kind: "sum", terms });

/** The label of a file or folder, given from the workspace root, in whichever package it ends up. */
export const file = (path: string): Form => new Form({ kind: "file", path });

/** The label of one of the survey's targets, by `id`, after renaming and merging. It is dropped if none stands for it. */
export const ref = (id: string): Form => new Form({ kind: "ref", id });

/**
 * In a list: all files below a folder that are no target's `sources`, dotfiles included, across packages. It stands for
 * a filegroup of files alone, so it makes no cycle. It is dropped if there are none.
 */
export const resources = (folder: string): Form => new Form({ kind: "resources", folder });

export const isList = (value: Value | undefined): value is readonly Value[] => Array.isArray(value);

export const isDict = (value: Value | undefined): value is Record<string, Value> =>
  typeof value === "object" && value !== null && !isList(value) && !(value instanceof Form);

export function entriesOf(attributes: Attributes): [string, Value][] {
  return Object.entries(attributes).filter((entry): entry is [string, Value] => entry[1] !== undefined);
}

/** Every form in a value, outermost first. */
export function* formsIn(value: Value): Generator<Form["shape"]> {
  if (typeof value !== "object" || value === null) return;
  if (!(value instanceof Form)) {
    for (const item of isList(value) ? value : entriesOf(value).map(([, one]) => one))
      if (typeof item === "object") yield* formsIn(item);
    return;
  }
  const { shape } = value;
  yield shape;
  if (shape.kind === "call") yield* formsIn([shape.positional, shape.keywords]);
  else if (shape.kind === "sum") yield* formsIn(shape.terms);
}

/** The terms of a sum, or any other value alone. */
export const addendsOf = (value: Value): readonly Value[] =>
  value instanceof Form && value.shape.kind === "sum" ? value.shape.terms : [value];
