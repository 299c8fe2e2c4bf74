import { valueError } from "./errors.js";
import { StarlarkObject, type Value } from "./value.js";

export type Int = number | bigint;

export function isInt(value: Value | undefined): value is Int {
  return typeof value === "number" || typeof value === "bigint";
}

/** The one form of an int: a number if it is safe as one. */
export function normalizeInt(value: bigint): Int {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}

/** Rounds toward zero. */
export function floatToInt(value: number): Int {
  if (!Number.isFinite(value)) throw valueError(`cannot convert ${formatFloat(value)} to an int`);
  const whole = Math.trunc(value) + 0;
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

export function intToFloat(value: Int): number {
  const result = Number(value);
  if (!Number.isFinite(result)) throw valueError("the int is too large to convert to a float");
  return result;
}

/** The shortest text that reads back as the same float. It never looks like an int. */
export function formatFloat(value: number): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "+inf" : "-inf";
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e16) return padExponent(value.toExponential());
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

export function padExponent(text: string): string {
  return text.replace(/(?<=e[+-])\d$/, "0$&");
}

export class Float extends StarlarkObject {
  declare readonly value: number;

  constructor(value: number) {
    super();
    this.value = value;
  }

  get typeName(): string {
    return "float";
  }

  override truth(): boolean {
    return this.value !== 0;
  }

  override repr(): string {
    return formatFloat(this.value);
  }

  override equals(other: Value): boolean {
    return this.compare(other) === 0;
  }

  override hashKey(): string {
    return String(this.value);
  }

  /** Exact against ints of any size. NaN equals itself and is above every other number. */
  override compare(other: Value): number | undefined {
    const right = other instanceof Float ? other.value : other;
    if (typeof right !== "number" && typeof right !== "bigint") return undefined;
    if (this.value < right) return -1;
    if (this.value > right) return 1;
    return Number(Number.isNaN(this.value)) - Number(Number.isNaN(right));
  }
}
