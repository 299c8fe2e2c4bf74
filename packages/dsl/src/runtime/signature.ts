import { didYouMean, type RbsError } from "@rbs/base";
import { Dict } from "../values/dict.js";
import { callError } from "../values/errors.js";
import { Tuple } from "../values/sequence.js";
import type { Value } from "../values/value.js";

export type ParameterKind = "ordinary" | "keyword-only" | "args" | "kwargs";

export interface ParameterShape {
  readonly name: string;
  readonly kind: ParameterKind;
  readonly optional: boolean;
}

/** Keyword arguments as two lists of one length. A call site reuses its list of names. */
export interface Keywords {
  readonly names: readonly string[];
  readonly values: readonly Value[];
}

/** Matches arguments to parameters, for Starlark functions and built-ins alike. */
export class Signature {
  readonly name: string;
  readonly parameters: readonly ParameterShape[];
  /** How many parameters can be given by position. */
  readonly positional: number;
  /** From this many arguments up to `positional`, a call without keywords needs no matching. Past `positional` if all do. */
  readonly fewestPlain: number;
  readonly #required: number[] = [];
  readonly #byKeyword = new Map<string, number>();
  readonly #args: number = -1;
  readonly #kwargs: number = -1;

  /** The first `positionalOnly` parameters cannot be given by keyword. */
  constructor(name: string, parameters: readonly ParameterShape[], positionalOnly = 0) {
    this.name = name;
    this.parameters = parameters;
    this.positional = 0;
    for (let index = 0; index < parameters.length; index++) {
      const { name: keyword, kind, optional } = parameters[index]!;
      if (kind === "args") this.#args = index;
      else if (kind === "kwargs") this.#kwargs = index;
      else {
        if (kind === "ordinary") this.positional++;
        if (index >= positionalOnly) this.#byKeyword.set(keyword, index);
        if (!optional) this.#required.push(index);
      }
    }
    this.fewestPlain = this.#args >= 0 || this.#kwargs >= 0 ? parameters.length + 1 : (this.#required.at(-1) ?? -1) + 1;
  }

  /** Reads the notation that `builtin` describes. */
  static parse(name: string, notation: readonly string[]): Signature {
    const parameters: ParameterShape[] = [];
    let kind: ParameterKind = "ordinary";
    for (const word of notation) {
      if (word.startsWith("**")) parameters.push({ name: word.slice(2), kind: "kwargs", optional: true });
      else if (word.startsWith("*")) {
        if (word !== "*") parameters.push({ name: word.slice(1), kind: "args", optional: true });
        kind = "keyword-only";
      } else if (word !== "/") {
        const optional = word.endsWith("?");
        parameters.push({ name: optional ? word.slice(0, -1) : word, kind, optional });
      }
    }
    return new Signature(name, parameters, Math.max(0, notation.indexOf("/")));
  }

  /** An array of `size` that starts with a value for each parameter: undefined for an optional one that is absent. */
  bind(args: readonly Value[], keywords: Keywords | undefined, size = this.parameters.length): (Value | undefined)[] {
    const bound = emptySlots(size);
    const given = Math.min(args.length, this.positional);
    for (let i = 0; i < given; i++) bound[i] = args[i];
    if (this.#args >= 0) bound[this.#args] = new Tuple(given === 0 ? args : args.slice(given));
    else if (args.length > given) throw this.#tooMany(args.length);
    const surplus = this.#kwargs >= 0 ? (bound[this.#kwargs] = new Dict()) : undefined;
    if (keywords !== undefined) {
      const { names, values } = keywords;
      for (let i = 0; i < names.length; i++) {
        const name = names[i]!;
        const index = this.#byKeyword.get(name);
        if (index !== undefined) {
          if (bound[index] !== undefined) throw repeatedArgument(this.name, name);
          bound[index] = values[i];
        } else {
          if (surplus === undefined) throw this.#unexpected(name);
          const before = surplus.size;
          surplus.set(name, values[i]!);
          if (surplus.size === before) throw repeatedArgument(this.name, name);
        }
      }
    }
    const required = this.#required;
    for (let i = 0; i < required.length; i++) if (bound[required[i]!] === undefined) throw this.#missing(bound);
    return bound;
  }

  #tooMany(given: number): RbsError {
    const { name, positional } = this;
    const most = this.parameters[positional - 1]?.optional ? "at most " : "";
    const takes = `${positional === 0 ? "no" : most + positional} positional argument${positional === 1 ? "" : "s"}`;
    const keyword = this.parameters.find(({ kind }) => kind === "keyword-only");
    const hint = keyword && `name the argument, as in \`${keyword.name} = ...\``;
    return callError(`\`${name}\` takes ${takes}, but got ${given}`, hint);
  }

  #unexpected(keyword: string): RbsError {
    const known = [...this.#byKeyword.keys()];
    const fallback = known.length > 0 ? `it takes ${listNames(known)}` : undefined;
    const hint = this.parameters.some(({ name, kind }) => name === keyword && kind === "ordinary")
      ? "give it by position"
      : (didYouMean(keyword, known) ?? fallback);
    return callError(`\`${this.name}\` got an unexpected keyword argument \`${keyword}\``, hint);
  }

  #missing(bound: readonly (Value | undefined)[]): RbsError {
    const names = this.#required.filter((i) => bound[i] === undefined).map((i) => this.parameters[i]!.name);
    return callError(`\`${this.name}\` is missing the argument${names.length > 1 ? "s" : ""} ${listNames(names)}`);
  }
}

export function emptySlots(size: number): (Value | undefined)[] {
  // oxlint-disable-next-line unicorn/no-new-array -- `Array.from` is many times slower, and this runs for every call.
  return new Array<Value | undefined>(size);
}

export function repeatedArgument(callee: string, keyword: string): RbsError {
  return callError(`\`${callee}\` got multiple values for the argument \`${keyword}\``);
}

function listNames(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(", ");
}
