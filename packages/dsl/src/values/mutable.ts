import { RbsError } from "@rbs/base";
import { StarlarkObject } from "./value.js";

const FROZEN = -1;

/** A collection that may change, except while a loop runs over it and once it is frozen. */
export abstract class Mutable extends StarlarkObject {
  /** The number of loops over it, or `FROZEN`. */
  declare private locks: number;

  constructor() {
    super();
    this.locks = 0;
  }

  get frozen(): boolean {
    return this.locks === FROZEN;
  }

  checkMutable(): void {
    if (this.locks !== 0) throw this.refusal();
  }

  /** Pair it with `unlock` in a `finally`. */
  lock(): void {
    if (this.locks !== FROZEN) this.locks++;
  }

  unlock(): void {
    if (this.locks !== FROZEN) this.locks--;
  }

  override freeze(): void {
    if (this.locks === FROZEN) return;
    this.locks = FROZEN;
    this.freezeContents();
  }

  protected abstract freezeContents(): void;

  private refusal(): RbsError {
    const type = this.typeName;
    if (this.frozen) {
      return new RbsError("STARLARK_FROZEN", `cannot change a frozen ${type}`, {
        hint: `values are frozen once the file that made them has run; change a copy, made with \`${type}(...)\``,
      });
    }
    return new RbsError("STARLARK_ITERATING", `cannot change a ${type} during iteration over it`, {
      hint: `loop over a copy, made with \`${type}(...)\``,
    });
  }
}
