import type { Activation, Evaluate } from "../runtime/activation.js";
import { emptySlots } from "../runtime/signature.js";
import type { Expression } from "../syntax/tree.js";
import type { Value } from "../values/value.js";

/** A compiled part of a larger expression. Most are constants or locals, which it reads without calling a closure. */
export class Operand {
  declare private readonly slot: number;
  declare private readonly constant: Value | undefined;
  declare private readonly evaluate: Evaluate | undefined;

  /** `evaluate` is for what is neither a constant nor in a slot, and reports a local that has no value. */
  constructor(evaluate: Evaluate | undefined, slot = -1, constant?: Value) {
    this.slot = slot;
    this.constant = constant;
    this.evaluate = evaluate;
  }

  get(frame: Activation): Value {
    const value = this.slot >= 0 ? (frame.slots[this.slot] as Value | undefined) : this.constant;
    return value !== undefined ? value : this.evaluate!(frame);
  }
}

/** The slot of a local variable that no inner function uses. -1 for any other expression. */
export function plainSlot(node: Expression): number {
  const binding = node.kind === "identifier" ? node.binding : undefined;
  return binding?.scope === "local" && !binding.shared ? binding.index : -1;
}

export function evaluateAll(parts: readonly Operand[], frame: Activation): Value[] {
  const values = emptySlots(parts.length) as Value[];
  for (let i = 0; i < parts.length; i++) values[i] = parts[i]!.get(frame);
  return values;
}
