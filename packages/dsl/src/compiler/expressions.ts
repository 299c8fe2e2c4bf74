import type { Activation, Evaluate } from "../runtime/activation.js";
import { getAttribute } from "../runtime/attributes.js";
import { getIndex, getSlice } from "../runtime/indexing.js";
import { unary } from "../runtime/operators.js";
import { emptySlots } from "../runtime/signature.js";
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
      return attribute(compileExpression(node.object, context), node.name.name, context.sites.add(node.name));
    case "index":
      return element(compileAll([node.object, node.index], context), context.sites.add(node));
    case "slice":
      return slice(compileAll([node.object, node.low, node.high, node.step], context), context.sites.add(node));
    case "lambda":
      return compileFunction(node, context);
  }
}

/** An absent expression stands for None. */
export function compileAll(nodes: readonly (Expression | undefined)[], context: Context): Evaluate[] {
  return nodes.map((node) => (node === undefined ? constant(null) : compileExpression(node, context)));
}

export function evaluateAll(parts: readonly Evaluate[], frame: Activation): Value[] {
  const values = emptySlots(parts.length) as Value[];
  for (let i = 0; i < parts.length; i++) values[i] = parts[i]!(frame);
  return values;
}

export function constant(value: Value): Evaluate {
  return () => value;
}

function list(elements: readonly Evaluate[]): Evaluate {
  return (frame) => new List(evaluateAll(elements, frame));
}

function tuple(elements: readonly Evaluate[]): Evaluate {
  return (frame) => new Tuple(evaluateAll(elements, frame));
}

function compileDict(node: DictExpression, context: Context): Evaluate {
  return dict(
    node.entries.map(({ key, value }) => ({
      keyOf: compileExpression(key, context),
      valueOf: compileExpression(value, context),
      site: context.sites.add(key),
    })),
  );
}

function dict(entries: readonly { keyOf: Evaluate; valueOf: Evaluate; site: number }[]): Evaluate {
  return (frame) => {
    const result = new Dict();
    for (let i = 0; i < entries.length; i++) {
      const { keyOf, valueOf, site } = entries[i]!;
      const key = keyOf(frame);
      const value = valueOf(frame);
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

function conditional([condition, whenTrue, whenFalse]: readonly Evaluate[]): Evaluate {
  return (frame) => (truth(condition!(frame)) ? whenTrue!(frame) : whenFalse!(frame));
}

function attribute(object: Evaluate, name: string, site: number): Evaluate {
  return (frame) => {
    const owner = object(frame);
    frame.site = site;
    return getAttribute(owner, name, frame.thread);
  };
}

function element([object, index]: readonly Evaluate[], site: number): Evaluate {
  return (frame) => {
    const container = object!(frame);
    const key = index!(frame);
    frame.site = site;
    return getIndex(container, key);
  };
}

function slice([object, lowOf, highOf, stepOf]: readonly Evaluate[], site: number): Evaluate {
  return (frame) => {
    const sequence = object!(frame);
    const low = lowOf!(frame);
    const high = highOf!(frame);
    const step = stepOf!(frame);
    frame.site = site;
    return getSlice(sequence, low, high, step);
  };
}
