import {
  type Activation,
  BREAK,
  Cell,
  CONTINUE,
  type Completion,
  type Evaluate,
  type Execute,
} from "../runtime/activation.js";
import type { Comprehension, Expression } from "../syntax/tree.js";
import { Dict } from "../values/dict.js";
import { charge, checkSize } from "../values/limits.js";
import { Mutable } from "../values/mutable.js";
import { Range } from "../values/range.js";
import { iterate, List, Tuple } from "../values/sequence.js";
import { truth, type Value } from "../values/value.js";
import { compileTarget } from "./assignments.js";
import type { Context } from "./context.js";
import { compileExpression, compileOperand } from "./expressions.js";
import { type Operand, plainSlot } from "./operand.js";
import type { Assign } from "./variables.js";

interface LoopParts {
  readonly iterable: Evaluate;
  /** Where the loop's variable is, if it is one plain local. Otherwise -1, and `assign` is used. */
  readonly slot: number;
  readonly assign: Assign;
  readonly site: number;
  readonly body: Execute;
}

/** A `for` statement, or a `for` clause of a comprehension. */
export function compileLoop(
  node: { target: Expression; iterable: Expression },
  body: Execute,
  context: Context,
): Execute {
  return loop({
    iterable: compileExpression(node.iterable, context),
    slot: plainSlot(node.target),
    assign: compileTarget(node.target, context),
    site: context.sites.add(node.iterable),
    body,
  });
}

function loop(parts: LoopParts): Execute {
  const { iterable } = parts;
  return (frame) => {
    const source = iterable(frame);
    if (source instanceof Range) return overRange(frame, source, parts);
    if (source instanceof Tuple) return overItems(frame, source.items, parts);
    const locked = source instanceof Mutable ? source : undefined;
    locked?.lock();
    try {
      return source instanceof List ? overItems(frame, source.items, parts) : overIterable(frame, source, parts);
    } finally {
      locked?.unlock();
    }
  };
}

/** Runs the body once. Anything but undefined ends the loop. */
function turn(frame: Activation, value: Value, { slot, assign, site, body }: LoopParts): Completion {
  frame.site = site;
  charge(1);
  if (slot >= 0) frame.slots[slot] = value;
  else assign(frame, value);
  const completion = body(frame);
  return completion === undefined || completion === CONTINUE ? undefined : completion;
}

function overRange(frame: Activation, { start, size, step }: Range, parts: LoopParts): Completion {
  for (let i = 0, value = start; i < size; i++, value += step) {
    const completion = turn(frame, value, parts);
    if (completion !== undefined) return completion === BREAK ? undefined : completion;
  }
  return undefined;
}

function overItems(frame: Activation, items: readonly Value[], parts: LoopParts): Completion {
  for (let i = 0; i < items.length; i++) {
    const completion = turn(frame, items[i]!, parts);
    if (completion !== undefined) return completion === BREAK ? undefined : completion;
  }
  return undefined;
}

function overIterable(frame: Activation, source: Value, parts: LoopParts): Completion {
  frame.site = parts.site;
  for (const value of iterate(source)) {
    const completion = turn(frame, value, parts);
    if (completion !== undefined) return completion === BREAK ? undefined : completion;
  }
  return undefined;
}

export function compileComprehension(node: Comprehension, context: Context): Evaluate {
  const { variables, result } = context.resolution.comprehensions.get(node)!;
  const { body } = node;
  let step: Execute;
  if (body.kind === "entry") {
    const key = compileOperand(body.key, context);
    step = addEntry(result, key, compileOperand(body.value, context), context.sites.add(body.key));
  } else step = addElement(result, compileOperand(body, context), context.sites.add(body));
  for (const clause of node.clauses.toReversed()) {
    if (clause.kind === "for") step = compileLoop(clause, step, context);
    else step = when(compileExpression(clause.condition, context), step);
  }
  const fresh = variables.map(({ index, shared }) => ({ index, shared }));
  return collect(body.kind === "entry", result, fresh, step);
}

function collect(
  isDict: boolean,
  result: number,
  variables: readonly { index: number; shared: boolean }[],
  run: Execute,
): Evaluate {
  return (frame) => {
    const { slots } = frame;
    for (let i = 0; i < variables.length; i++) {
      const { index, shared } = variables[i]!;
      slots[index] = shared ? new Cell(undefined) : undefined;
    }
    const collection = (slots[result] = isDict ? new Dict() : new List());
    run(frame);
    return collection;
  };
}

function addElement(result: number, element: Operand, site: number): Execute {
  return (frame) => {
    const value = element.get(frame);
    frame.site = site;
    checkSize((frame.slots[result] as List).items.push(value));
    return undefined;
  };
}

function addEntry(result: number, keyOf: Operand, valueOf: Operand, site: number): Execute {
  return (frame) => {
    const key = keyOf.get(frame);
    const value = valueOf.get(frame);
    frame.site = site;
    (frame.slots[result] as Dict).set(key, value);
    return undefined;
  };
}

export function when(condition: Evaluate, body: Execute): Execute {
  return (frame) => (truth(condition(frame)) ? body(frame) : undefined);
}
