import { wrongType } from "../values/errors.js";
import { isInt } from "../values/number.js";
import { textOf, type Value } from "../values/value.js";

/** Unlike `??`, it keeps None. */
export function orElse(value: Value | undefined, fallback: Value): Value {
  return value === undefined ? fallback : value;
}

export function stringArgument(value: Value, callee: string, parameter: string): string {
  const text = textOf(value);
  if (text === undefined) throw wrongType(`the argument \`${parameter}\` of \`${callee}\``, "a string", value);
  return text;
}

/** A count or a position. One past 53 bits loses precision, which is harmless there. */
export function intArgument(value: Value, callee: string, parameter: string): number {
  if (!isInt(value)) throw wrongType(`the argument \`${parameter}\` of \`${callee}\``, "an int", value);
  return Number(value);
}

export function boolArgument(value: Value | undefined, callee: string, parameter: string): boolean {
  if (value === undefined || typeof value === "boolean") return value ?? false;
  throw wrongType(`the argument \`${parameter}\` of \`${callee}\``, "a bool", value);
}

export function isGiven(value: Value | undefined): boolean {
  return value !== undefined && value !== null;
}
