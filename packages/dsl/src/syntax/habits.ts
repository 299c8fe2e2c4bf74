const NO_EXCEPTIONS = "Starlark has no exceptions; check first, and stop with `fail(...)`";
const NO_IMPORT = 'use `load("//package:file.rbs", "name")`';
const NO_OUTER_ASSIGNMENT = "a function cannot assign an outer variable; return the value, or change a list or dict";
const NO_COROUTINES = "Starlark has no generators or coroutines; return a list";

/** Python's keywords that Starlark reserves, each with what to write instead. */
export const RESERVED_WORDS: ReadonlyMap<string, string> = new Map([
  ["as", 'to rename what is loaded, write `load("...", new_name = "name")`'],
  ["assert", "write `if not condition: fail(...)`"],
  ["async", NO_COROUTINES],
  ["await", NO_COROUTINES],
  ["class", "Starlark has no classes; use `struct(...)` and functions"],
  ["del", "use the `pop` method of the list or dict"],
  ["except", NO_EXCEPTIONS],
  ["finally", NO_EXCEPTIONS],
  ["from", NO_IMPORT],
  ["global", NO_OUTER_ASSIGNMENT],
  ["import", NO_IMPORT],
  ["is", "compare with `==` or `!=`"],
  ["nonlocal", NO_OUTER_ASSIGNMENT],
  ["raise", NO_EXCEPTIONS],
  ["try", NO_EXCEPTIONS],
  ["while", "every loop has a bound; write `for _ in range(limit):` and leave it with `break`"],
  ["with", "Starlark has no context managers"],
  ["yield", NO_COROUTINES],
]);

/** Names from other languages that are not defined here, each with what to write instead. */
export const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ["true", "did you mean `True`?"],
  ["false", "did you mean `False`?"],
  ["null", "did you mean `None`?"],
  ["isinstance", 'compare the name of the type: `type(x) == "string"`'],
  ["map", "use a comprehension: `[f(x) for x in items]`"],
  ["filter", "use a comprehension: `[x for x in items if f(x)]`"],
  ["sum", "add the numbers in a `for` loop"],
]);
