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
  | { kind: "resources"; folder: string }
  | { kind: "text"; parts: readonly Value[] };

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

/** One string of several parts: `text("--config=$(location ", file(path), ")")`. */
export const text = (...parts: Value[]): Form => new Form({ kind: "text", parts });

export const isList = (value: Value | undefined): value is readonly Value[] => Array.isArray(value);
