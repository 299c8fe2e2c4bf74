import { builtin, type Callable, StarlarkObject, type Value } from "@rbs/dsl";
import type { PackageId } from "../label.js";
import { packageOfCaller } from "../loading/evaluation.js";
import { toFunction, toTexts } from "./convert.js";

/** A function that gives a dependency a configuration of its own. */
export class Transition extends StarlarkObject {
  readonly implementation: Callable;
  /** The settings that it reads and sets, as written in package `base`. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly base: PackageId;

  constructor(implementation: Callable, inputs: readonly string[], outputs: readonly string[], base: PackageId) {
    super();
    this.implementation = implementation;
    this.inputs = inputs;
    this.outputs = outputs;
    this.base = base;
  }

  get typeName(): string {
    return "transition";
  }
}

export function transitionFunction(): Value {
  return builtin(
    "transition",
    ["*", "implementation", "inputs", "outputs"],
    ([implementation, inputs, outputs], thread) =>
      new Transition(
        toFunction(implementation, "`implementation`"),
        toTexts(inputs, "`inputs`"),
        toTexts(outputs, "`outputs`"),
        packageOfCaller(thread),
      ),
  );
}
