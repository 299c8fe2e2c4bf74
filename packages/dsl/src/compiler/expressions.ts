import type { Evaluate } from "../runtime/activation.js";
import { getAttribute } from "../runtime/attributes.js";
import { getIndex, getSlice } from "../runtime/indexing.js";
import { unary } from "../runtime/operators.js";
import type { DictExpression, Expression, UnaryExpression } from "../syntax/tree.js";
import { Bytes } from "../values/bytes.js";
import { Dict } from "../values/dict.js";
import { valueError } from "../values/errors.js";
import { Float } from "../values/number.js";
import { brief } from "../values/repr.js";
import { List, Tuple } from "../values/sequence.js";
import { truth, type Value } from "../values/value.js";
import { compileBinary } from "./binary.js";
import { compileCall } from "./calls.js";
import type { Context } from "./context.js";
import { compileComprehension } from "./loops.js";
import { evaluateAll, Operand, plainSlot } from "./operand.js";
import { compileFunction } from "./statements.js";
import { compileRead } from "./variables.js";

export function compileExpression(node: Expression, context: Context): Evaluate {
  switch (node.kind) {
    case "identifier":
      return compileRead(node, context);
    case "string":
    case "int":
      return constant(node.value);
    case "float":
      return constant(new Float(node.value));
    case "bytes":
      return constant(new Bytes(node.value));
    case "list":
      return list(compileAll(node.elements, context));
    case "tuple":
      return tuple(compileAll(node.elements, context));
    case "dict":
      return compileDict(node, context);
    case "comprehension":
      return compileComprehension(node, context);
    case "parenthesized":
      return compileExpression(node.inner, context);
    case "unary":
      return prefixed(node.operator, compileExpression(node.operand, context), context.sites.add(node));
    case "binary":
      return compileBinary(node, context);
    case "conditional":
      return conditional(compileAll([node.condition, node.whenTrue, node.whenFalse], context));
    case "call":
      return compileCall(node, context);
    case "dot":
      return attribute(compileOperand(node.object, context), node.name.name, context.sites.add(node.name));
    case "index":
      return element(compileAll([node.object, node.index], context), context.sites.add(node));
    case "slice":
      return slice(compileAll([node.object, node.low, node.high, node.step], context), context.sites.add(node));
    case "lambda":
      return compileFunction(node, context);
  }
}

/** An absent expression stands for None. */
export function compileOperand(node: Expression | undefined, context: Context): Operand {
  if (node === undefined) return new Operand(undefined, -1, null);
  if (node.kind === "string" || node.kind === "int") return new Operand(undefined, -1, node.value);
  return new Operand(compileExpression(node, context), plainSlot(node));
}

function compileAll(nodes: readonly (Expression | undefined)[], context: Context): Operand[] {
  return nodes.map((node) => compileOperand(node, context));
}

export function constant(value: Value): Evaluate {
  return () => value;
}

function list(elements: readonly Operand[]): Evaluate {
  return (frame) => new List(evaluateAll(elements, frame));
}

function tuple(elements: readonly Operand[]): Evaluate {
  return (frame) => new Tuple(evaluateAll(elements, frame));
}

function compileDict(node: DictExpression, context: Context): Evaluate {
  return dict(
    node.entries.map(({ key, value }) => ({
      keyOf: compileOperand(key, context),
      valueOf: compileOperand(value, context),
      site: context.sites.add(key),
    })),
  );
}

function dict(entries: readonly { keyOf: Operand; valueOf: Operand; site: number }[]): Evaluate {
  return (frame) => {
    const result = new Dict();
    for (let i = 0; i < entries.length; i++) {
      const { keyOf, valueOf, site } = entries[i]!;
      const key = keyOf.get(frame);
      const value = valueOf.get(frame);
      frame.site = site;
      result.set(key, value);
      if (result.size === i) throw valueError(`duplicate key ${brief(key)} in a dict literal`);
    }
    return result;
  };
}

function prefixed(operator: UnaryExpression["operator"], operand: Evaluate, site: number): Evaluate {
  if (operator === "not") return (frame) => !truth(operand(frame));
  return (frame) => {
    const value = operand(frame);
    frame.site = site;
    return unary(operator, value);
  };
}

function conditional([condition, whenTrue, whenFalse]: readonly Operand[]): Evaluate {
  return (frame) => (truth(condition!.get(frame)) ? whenTrue!.get(frame) : whenFalse!.get(frame));
}

function attribute(object: Operand, name: string, site: number): Evaluate {
  return (frame) => {
    const owner = object.get(frame);
    frame.site = site;
    return getAttribute(owner, name, frame.thread);
  };
}

function element([object, index]: readonly Operand[], site: number): Evaluate {
  return (frame) => {
    const container = object!.get(frame);
    const key = index!.get(frame);
    frame.site = site;
    return getIndex(container, key);
  };
}

function slice([object, lowOf, highOf, stepOf]: readonly Operand[], site: number): Evaluate {
  return (frame) => {
    const sequence = object!.get(frame);
    const low = lowOf!.get(frame);
    const high = highOf!.get(frame);
    const step = stepOf!.get(frame);
    frame.site = site;
    return getSlice(sequence, low, high, step);
  };
}
