import { valueError, wrongType } from "./errors.js";
import { Float, isInt } from "./number.js";
import { elementIndex } from "./sequence.js";
import { StarlarkObject, type Value } from "./value.js";

/** An arithmetic sequence that takes no space. */
export class Range extends StarlarkObject {
  declare readonly start: number;
  declare readonly stop: number;
  declare readonly step: number;
  declare readonly size: number;

  constructor(start: number, stop: number, step: number) {
    super();
    const span = step > 0 ? stop - start : start - stop;
    if (!Number.isSafeInteger(span)) throw valueError("a range cannot span more than 53 bits");
    this.start = start;
    this.stop = stop;
    this.step = step;
    this.size = span > 0 ? Math.floor((span - 1) / Math.abs(step)) + 1 : 0;
  }

  get typeName(): string {
    return "range";
  }

  override truth(): boolean {
    return this.size > 0;
  }

  override repr(): string {
    if (this.step !== 1) return `range(${this.start}, ${this.stop}, ${this.step})`;
    return this.start === 0 ? `range(${this.stop})` : `range(${this.start}, ${this.stop})`;
  }

  override equals(other: Value): boolean {
    if (!(other instanceof Range) || other.size !== this.size) return false;
    return this.size === 0 || (this.start === other.start && (this.size === 1 || this.step === other.step));
  }

  override getIndex(key: Value): Value {
    return this.start + elementIndex(key, this.size, "range") * this.step;
  }

  override contains(item: Value): boolean {
    const number = item instanceof Float ? item.value : item;
    if (!isInt(number)) throw wrongType("the left operand of `in range`", "a number", item);
    if (typeof number !== "number" || !Number.isInteger(number)) return false;
    const index = (number - this.start) / this.step;
    return (number - this.start) % this.step === 0 && index >= 0 && index < this.size;
  }

  override length(): number {
    return this.size;
  }

  override *elements(): Iterable<Value> {
    for (let i = 0; i < this.size; i++) yield this.start + i * this.step;
  }
}
