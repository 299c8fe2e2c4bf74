import { RbsError } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";
import { builtin, Dict, freeze, List, repr, StarlarkObject, Tuple, type Value } from "@rbs/dsl";
import { Label } from "../label.js";
import { toOptionalText, wrongType } from "./convert.js";

export const DEFAULT_CONDITION = "//conditions:default";

/** One `select({...})`. A condition is a string until an attribute takes the value, and then a label. */
export class Choice {
  readonly branches: readonly (readonly [condition: string | Label, value: Value])[];
  readonly noMatchError: string | undefined;

  constructor(branches: readonly (readonly [string | Label, Value])[], noMatchError: string | undefined) {
    this.branches = branches;
    this.noMatchError = noMatchError;
  }
}

type Part = Choice | Value;

const SIZE_LIMIT = { of: "a joined select()", most: 4_000_000, unit: "values" };

function sizeOf(part: Part): number {
  if (part instanceof Select) return part.size;
  if (part instanceof Choice) return part.branches.reduce((sum, [, value]) => sum + sizeOf(value), 0);
  if (part instanceof List || part instanceof Tuple) return 1 + part.items.length;
  return 1 + (part instanceof Dict ? part.size : typeof part === "string" ? part.length >> 6 : 0);
}

/** A value that depends on the configuration: choices and plain values, joined. */
export class Select extends StarlarkObject {
  /** How many values it holds, with their elements. */
  readonly size: number;
  /** Until `parts` is asked for, they may be selects themselves, so that a join copies nothing. `same` reads them. */
  private pieces: readonly Part[];
  private isFlat: boolean;

  constructor(pieces: readonly Part[]) {
    super();
    this.size = pieces.reduce((sum: number, piece) => sum + sizeOf(piece), 0);
    checkLimit(this.size, SIZE_LIMIT);
    this.pieces = pieces;
    this.isFlat = !pieces.some((piece) => piece instanceof Select);
  }

  get parts(): readonly Part[] {
    if (this.isFlat) return this.pieces;
    const parts: Part[] = [];
    for (const pending: Part[] = [this]; pending.length > 0; ) {
      const piece = pending.pop()!;
      if (piece instanceof Select) for (const inner of piece.pieces) pending.push(inner);
      else parts.push(piece);
    }
    this.isFlat = true;
    return (this.pieces = parts.reverse());
  }

  get typeName(): string {
    return "select";
  }

  /** Every value that it might use. */
  get candidates(): Value[] {
    return this.parts.flatMap((part) => (part instanceof Choice ? part.branches.map(([, value]) => value) : [part]));
  }

  /** Joins the parts, with `choose` deciding each choice. None counts as nothing. */
  resolve(choose: (choice: Choice) => Value): Value {
    const values = this.parts
      .map((part) => (part instanceof Choice ? choose(part) : part))
      .filter((value) => value !== null);
    if (values.length < 2) return values[0] ?? null;
    if (values.every((value) => typeof value === "string")) return values.join("");
    if (values.every((value) => value instanceof Dict))
      return new Dict(values.flatMap((value) => [...value.entries()]));
    if (values.every((value) => value instanceof List || value instanceof Tuple))
      return new List(values.flatMap((value) => value.items));
    throw new RbsError("WRONG_TYPE", "only strings, lists or dicts can be joined with a select()");
  }

  override binary(operator: string, other: Value, side: "left" | "right"): Value | undefined {
    if (operator !== "+" && operator !== "|") return undefined;
    const piece = other instanceof List ? new List(other.items.slice()) : other;
    return new Select(side === "left" ? [this, piece] : [piece, this]);
  }

  override repr(): string {
    return this.parts
      .map((part) => (part instanceof Choice ? `select(${repr(new Dict(part.branches))})` : repr(part)))
      .join(" + ");
  }

  override elements(): never {
    throw new RbsError("WRONG_TYPE", "a select() cannot be iterated, because its branch is chosen later", {
      hint: "pass it on to a rule as it is, or join it with `+`",
    });
  }

  override freeze(): void {
    for (const value of this.candidates) freeze(value);
  }
}

export const selectFunction = builtin("select", ["conditions", "no_match_error?"], ([conditions, message]) => {
  if (!(conditions instanceof Dict)) throw wrongType("the argument of select()", "a dict", conditions);
  if (conditions.size === 0) throw new RbsError("INVALID_ARGUMENT", "select() needs at least one condition");
  const branches = [...conditions.entries()].map(([condition, value]) => {
    if (typeof condition === "string" || condition instanceof Label) return [condition, value] as const;
    throw wrongType("a condition of select()", "a label", condition);
  });
  return new Select([new Choice(branches, toOptionalText(message, "`no_match_error`"))]);
});
