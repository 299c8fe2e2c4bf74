import { type Location, RbsError } from "@rbs/base";
import { charge, limitError } from "../values/limits.js";
import { freeze, type Value } from "../values/value.js";
import { Activation, Cell, type Execute, type Routine, type Slots } from "./activation.js";
import { DirectCallable } from "./builtin.js";
import type { Module } from "./module.js";
import type { Keywords, ParameterKind, Signature } from "./signature.js";
import type { Thread } from "./thread.js";

/** What every function made by one `def` or `lambda` shares. Parameters take the first slots. */
export interface FunctionCode extends Routine {
  readonly signature: Signature;
  readonly doc: string | undefined;
  readonly site: number;
  readonly slotCount: number;
  /** The slots of its own variables that inner functions use. */
  readonly cellSlots: readonly number[];
  /** The slots that receive the cells of enclosing functions. */
  readonly captureSlots: readonly number[];
  readonly body: Execute;
}

export interface FunctionParameter {
  readonly name: string;
  readonly kind: ParameterKind;
  readonly default: Value | undefined;
}

/** A function written in Starlark. */
export class StarlarkFunction extends DirectCallable {
  /** For the interpreter only. */
  declare readonly code: FunctionCode;
  declare private readonly module: Module;
  /** By parameter; empty when none has a default. */
  declare private readonly defaults: readonly (Value | undefined)[];
  declare private readonly captures: readonly Cell[];
  declare private frozen: boolean;

  constructor(code: FunctionCode, module: Module, defaults: readonly (Value | undefined)[], captures: readonly Cell[]) {
    super();
    this.code = code;
    this.module = module;
    this.defaults = defaults;
    this.captures = captures;
    this.frozen = false;
  }

  get typeName(): string {
    return "function";
  }

  get name(): string {
    return this.code.name;
  }

  /** The string that starts its body, as written. */
  get doc(): string | undefined {
    return this.code.doc;
  }

  get location(): Location {
    const { sites, site } = this.code;
    return sites.source.locate(sites.span(site));
  }

  get parameters(): readonly FunctionParameter[] {
    return this.code.signature.parameters.map(({ name, kind }, i) => ({ name, kind, default: this.defaults[i] }));
  }

  invoke(thread: Thread, args: Value[], keywords: Keywords | undefined): Value {
    return this.enter(thread, this.code.signature.bind(args, keywords, this.code.slotCount));
  }

  /** For the interpreter only: runs the body with arguments that are already in their slots. */
  enter(thread: Thread, slots: Slots): Value {
    const { code, defaults, captures } = this;
    const { cellSlots } = code;
    if (code.runningOn === thread) throw recursionError(code.name);
    const { callDepth } = thread.limits;
    if (thread.innermost !== undefined && thread.innermost.depth + 1 >= callDepth) {
      throw limitError(`calls are nested more than ${callDepth} deep`, "use a loop in place of the nesting");
    }
    charge(1);
    for (let i = 0; i < defaults.length; i++) if (slots[i] === undefined) slots[i] = defaults[i];
    for (let i = 0; i < cellSlots.length; i++) slots[cellSlots[i]!] = new Cell(slots[cellSlots[i]!] as Value);
    for (let i = 0; i < captures.length; i++) slots[code.captureSlots[i]!] = captures[i];
    const frame = new Activation(thread, code, this.module, slots);
    const result = code.body(frame) as Value | undefined;
    frame.leave();
    return result ?? null;
  }

  override freeze(): void {
    if (this.frozen) return;
    this.frozen = true;
    for (const value of this.defaults) freeze(value ?? null);
    for (const cell of this.captures) freeze(cell.value ?? null);
  }
}

function recursionError(name: string): RbsError {
  return new RbsError("STARLARK_RECURSION", `function \`${name}\` is called recursively`, {
    hint: "Starlark has no recursion; keep a list of pending work and take from it in a `for` loop over a `range`",
  });
}
