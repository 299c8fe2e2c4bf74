import { HashTable } from "./hash-table.js";
import { charge } from "./limits.js";
import { repr, showItems } from "./repr.js";
import type { Value } from "./value.js";

export class StarlarkSet extends HashTable {
  constructor(elements?: Iterable<Value>) {
    super();
    if (elements === undefined) return;
    for (const element of elements) this.add(element);
    charge(this.size);
  }

  get typeName(): string {
    return "set";
  }

  add(element: Value): void {
    this.store(element, null);
  }

  isSubsetOf(other: StarlarkSet): boolean {
    charge(this.size);
    for (const element of this.keys()) if (!other.has(element)) return false;
    return true;
  }

  /** Applies `|=`, `&=`, `-=` or `^=`. */
  update(operator: SetOperator, other: StarlarkSet): void {
    if (operator === "|") return this.merge(other);
    this.checkMutable();
    const candidates = [...(operator === "&" ? this : other).keys()];
    charge(candidates.length);
    for (const element of candidates) {
      if (operator === "&" && other.has(element)) continue;
      if (!this.delete(element) && operator === "^") this.add(element);
    }
  }

  override binary(operator: string, other: Value, side: "left" | "right"): Value | undefined {
    if (side !== "left" || !(other instanceof StarlarkSet) || !isSetOperator(operator)) return undefined;
    const result = new StarlarkSet(this.keys());
    result.update(operator, other);
    return result;
  }

  override repr(): string {
    return this.size === 0 ? "set()" : `set([${showItems(this, this.keys(), repr)}])`;
  }

  override equals(other: Value): boolean {
    return other instanceof StarlarkSet && other.size === this.size && this.isSubsetOf(other);
  }
}

export type SetOperator = "|" | "&" | "-" | "^";

export function isSetOperator(operator: string): operator is SetOperator {
  return operator === "|" || operator === "&" || operator === "-" || operator === "^";
}
