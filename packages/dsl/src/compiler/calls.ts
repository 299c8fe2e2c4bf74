import type { Activation, Evaluate } from "../runtime/activation.js";
import { getAttribute, methodFinder } from "../runtime/attributes.js";
import { DirectCallable, type Native, NativeFunction } from "../runtime/builtin.js";
import { StarlarkFunction } from "../runtime/function.js";
import { emptySlots, type Keywords, repeatedArgument } from "../runtime/signature.js";
import { asCallable } from "../runtime/thread.js";
import type { Argument, CallExpression } from "../syntax/tree.js";
import { calleeSpan } from "../syntax/walk.js";
import { Dict } from "../values/dict.js";
import { wrongType } from "../values/errors.js";
import { charge } from "../values/limits.js";
import { viewElements } from "../values/sequence.js";
import { type Kwargs, textOf, type Value } from "../values/value.js";
import type { Context } from "./context.js";
import { compileExpression, compileOperand } from "./expressions.js";
import { evaluateAll, type Operand } from "./operand.js";

/** A call's arguments, compiled. */
class CallPlan {
  readonly site: number;
  readonly positional: Operand[] = [];
  readonly names: string[] = [];
  readonly named: Operand[] = [];
  /** Everything after the positional arguments, in source order. Only for a call with `*` or `**`. */
  readonly spread: { kind: Argument["kind"]; value: Operand; site: number }[] | undefined;
  /** Whether every argument is positional. */
  readonly plain: boolean;

  constructor(node: CallExpression, context: Context) {
    this.site = context.sites.add(calleeSpan(node));
    this.spread = node.args.some(({ kind }) => kind === "args" || kind === "kwargs") ? [] : undefined;
    for (const argument of node.args) {
      const { kind, name } = argument;
      const value = compileOperand(argument.value, context);
      if (name !== undefined) this.names.push(name.name);
      if (kind === "positional") this.positional.push(value);
      else if (this.spread === undefined) this.named.push(value);
      else this.spread.push({ kind, value, site: context.sites.add(argument) });
    }
    this.plain = this.positional.length === node.args.length;
  }

  call(frame: Activation, callee: Value): Value {
    const { positional } = this;
    if (this.plain && callee instanceof StarlarkFunction) {
      const { signature, slotCount } = callee.code;
      if (positional.length >= signature.fewestPlain && positional.length <= signature.positional) {
        const slots = emptySlots(slotCount);
        for (let i = 0; i < positional.length; i++) slots[i] = positional[i]!.get(frame);
        frame.site = this.site;
        return callee.enter(frame.thread, slots);
      }
    }
    const args = evaluateAll(positional, frame);
    const keywords = this.evaluateRest(frame, args);
    frame.site = this.site;
    if (callee instanceof DirectCallable) return callee.invoke(frame.thread, args, keywords);
    const callable = asCallable(callee);
    return callable.call(frame.thread, args, keywords && toKwargs(callable.name, keywords));
  }

  callNative<Self>(frame: Activation, native: Native<Self>, self: Self): Value {
    const { positional } = this;
    const count = positional.length;
    if (this.plain && count >= native.fewest && count <= native.most) {
      const a = count > 0 ? positional[0]!.get(frame) : undefined;
      const b = count > 1 ? positional[1]!.get(frame) : undefined;
      const c = count > 2 ? positional[2]!.get(frame) : undefined;
      frame.site = this.site;
      return native.body!(self, a!, b!, c!);
    }
    const args = evaluateAll(positional, frame);
    const keywords = this.evaluateRest(frame, args);
    frame.site = this.site;
    // A variadic native reads its keywords without `Signature.bind`, which would notice a repeat.
    if (this.spread !== undefined && keywords !== undefined) checkRepeats(native.name, this.names, keywords);
    return native.apply(self, args, keywords);
  }

  /** Evaluates what follows the positional arguments. The elements of `*args` are added to `args`. */
  private evaluateRest(frame: Activation, args: Value[]): Keywords | undefined {
    if (this.plain) return undefined;
    if (this.spread === undefined) return { names: this.names, values: evaluateAll(this.named, frame) };
    const names = this.names.slice();
    const values: Value[] = [];
    for (const part of this.spread) {
      const value = part.value.get(frame);
      frame.site = part.site;
      if (part.kind === "keyword") values.push(value);
      else if (part.kind === "args") {
        const elements = viewElements(value);
        charge(elements.length >> 2);
        for (const element of elements) args.push(element);
      } else {
        if (!(value instanceof Dict)) throw wrongType("the argument after `**`", "a dict", value);
        charge(value.size);
        value.forEach((item, key) => {
          const name = textOf(key);
          if (name === undefined) throw wrongType("a keyword", "a string", key);
          names.push(name);
          values.push(item);
        });
      }
    }
    return names.length === 0 ? undefined : { names, values };
  }
}

/** Only `**` can repeat a keyword: its names follow the `written` ones, which the resolver has checked. */
function checkRepeats(callee: string, written: readonly string[], { names }: Keywords): void {
  for (const name of written) if (names.includes(name, written.length)) throw repeatedArgument(callee, name);
}

function toKwargs(callee: string, { names, values }: Keywords): Kwargs {
  const kwargs: Kwargs = new Map();
  for (let i = 0; i < names.length; i++) {
    if (kwargs.set(names[i]!, values[i]!).size === i) throw repeatedArgument(callee, names[i]!);
  }
  return kwargs;
}

export function compileCall(node: CallExpression, context: Context): Evaluate {
  const { callee } = node;
  const plan = new CallPlan(node, context);
  if (callee.kind !== "dot") return functionCall(compileExpression(callee, context), plan);
  return methodCall(compileOperand(callee.object, context), callee.name.name, context.sites.add(callee.name), plan);
}

function functionCall(callee: Evaluate, plan: CallPlan): Evaluate {
  return (frame) => {
    const value = callee(frame);
    return value instanceof NativeFunction
      ? plan.callNative(frame, value.native, frame.thread)
      : plan.call(frame, value);
  };
}

function methodCall(object: Operand, name: string, nameSite: number, plan: CallPlan): Evaluate {
  const methods = methodFinder(name);
  return (frame) => {
    const self = object.get(frame);
    const method = methods?.of(self);
    if (method !== undefined) return plan.callNative(frame, method, self);
    frame.site = nameSite;
    return plan.call(frame, getAttribute(self, name, frame.thread));
  };
}
