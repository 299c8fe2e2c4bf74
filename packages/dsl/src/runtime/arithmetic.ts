import type { ArithmeticOperator } from "../syntax/tree.js";
import { valueError } from "../values/errors.js";
import { charge, limitError } from "../values/limits.js";
import { Float, type Int, intToFloat, normalizeInt } from "../values/number.js";

const LONGEST_SHIFT = 511;
export const MOST_INT_BITS = 65_536;
const LARGE = 1n << 2048n;
const TOO_LARGE = 1n << BigInt(MOST_INT_BITS);

/** Exact arithmetic for ints of any size. The operators try numbers first, and come here for the rest. */
export function intArithmetic(operator: ArithmeticOperator, left: Int, right: Int): Int | Float {
  if (operator === "/") return floatArithmetic("/", intToFloat(left), intToFloat(right))!;
  const a = BigInt(left);
  const b = BigInt(right);
  // Work on huge ints takes time in proportion to their size, even when the result is small.
  if (a > LARGE || a < -LARGE) charge(256);
  return checkInt(bigArithmetic(operator, a, b));
}

export function checkInt(value: bigint): Int {
  const size = value < 0n ? -value : value;
  if (size > LARGE) {
    charge(256);
    if (size >= TOO_LARGE) throw intTooLarge();
  }
  return normalizeInt(value);
}

export function intTooLarge(): Error {
  return limitError("an int cannot have more than 65,536 bits");
}

function bigArithmetic(operator: Exclude<ArithmeticOperator, "/">, a: bigint, b: bigint): bigint {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "//":
    case "%": {
      if (b === 0n) throw divisionByZero(operator);
      const remainder = a % b;
      const floored = remainder !== 0n && remainder < 0n !== b < 0n;
      if (operator === "%") return floored ? remainder + b : remainder;
      return floored ? a / b - 1n : a / b;
    }
    case "<<":
    case ">>":
      if (b < 0n) throw valueError(`negative shift count ${b}`);
      if (operator === ">>") return a >> (b > MOST_INT_BITS ? BigInt(MOST_INT_BITS) : b);
      if (b > LONGEST_SHIFT) throw valueError(`the shift count ${b} is too large; the most is ${LONGEST_SHIFT}`);
      return a << b;
  }
}

/** Undefined for the operators that floats do not have. */
export function floatArithmetic(operator: ArithmeticOperator, a: number, b: number): Float | undefined {
  if (operator === "+") return new Float(a + b);
  if (operator === "-") return new Float(a - b);
  if (operator === "*") return new Float(a * b);
  if (operator !== "/" && operator !== "//" && operator !== "%") return undefined;
  if (b === 0) throw divisionByZero(operator);
  if (operator !== "%") return new Float(operator === "/" ? a / b : Math.floor(a / b));
  const remainder = a % b;
  if (remainder === 0) return new Float(b < 0 ? -0 : 0);
  return new Float(remainder < 0 !== b < 0 ? remainder + b : remainder);
}

function divisionByZero(operator: string): Error {
  return valueError(operator === "%" ? "modulo by zero" : "division by zero");
}
