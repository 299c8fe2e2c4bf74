import type { Evaluate, Execute } from "../runtime/activation.js";
import { getAttribute } from "../runtime/attributes.js";
import { getIndex, setIndex } from "../runtime/indexing.js";
import { inPlaceOperation } from "../runtime/operators.js";
import type { AssignStatement, Expression } from "../syntax/tree.js";
import { unwrap } from "../syntax/walk.js";
import { typeError, valueError } from "../values/errors.js";
import { Tuple, toArray } from "../values/sequence.js";
import { typeName, type Value } from "../values/value.js";
import type { Context } from "./context.js";
import { compileExpression } from "./expressions.js";
import { type Assign, compileWrite } from "./variables.js";

type Operation = (left: Value, right: Value) => Value;

/** The slot of a target that is a plain local variable, for the callers' fast paths. Otherwise -1. */
export function plainSlot(node: Expression): number {
  const binding = node.kind === "identifier" ? node.binding : undefined;
  return binding?.scope === "local" && !binding.shared ? binding.index : -1;
}

export function compileTarget(node: Expression, context: Context): Assign {
  switch (node.kind) {
    case "identifier":
      return compileWrite(node);
    case "parenthesized":
      return compileTarget(node.inner, context);
    case "list":
    case "tuple": {
      const targets: Assign[] = [];
      for (const element of node.elements) targets.push(compileTarget(element, context));
      return unpack(targets, context.sites.add(node));
    }
    case "index": {
      const object = compileExpression(node.object, context);
      return assignIndex(object, compileExpression(node.index, context), context.sites.add(node));
    }
    case "dot":
      return assignField(compileExpression(node.object, context), node.name.name, context.sites.add(node));
    default:
      throw new Error(`the resolver let through an assignment to a ${node.kind}`);
  }
}

function unpack(targets: readonly Assign[], site: number): Assign {
  return (frame, value) => {
    frame.site = site;
    const items = value instanceof Tuple ? value.items : toArray(value);
    if (items.length !== targets.length) {
      const amount = items.length > targets.length ? "many" : "few";
      throw valueError(`too ${amount} values to unpack: got ${items.length}, want ${targets.length}`);
    }
    for (let i = 0; i < targets.length; i++) targets[i]!(frame, items[i]!);
  };
}

function assignIndex(object: Evaluate, index: Evaluate, site: number): Assign {
  return (frame, value) => {
    const container = object(frame);
    const key = index(frame);
    frame.site = site;
    setIndex(container, key, value);
  };
}

function assignField(object: Evaluate, name: string, site: number): Assign {
  return (frame) => {
    const owner = object(frame);
    frame.site = site;
    refuseField(owner, name);
  };
}

function refuseField(owner: Value, name: string): never {
  throw typeError(
    `cannot set the field \`${name}\` of a value of type ${typeName(owner)}`,
    "fields cannot change; make a new value, or use a dict",
  );
}

export function compileAssignment(node: AssignStatement, context: Context): Execute {
  const target = unwrap(node.target);
  let value = compileExpression(node.value, context);
  if (node.operator !== undefined) {
    const operate = inPlaceOperation(node.operator);
    const site = context.sites.add(node.operatorSpan);
    if (target.kind === "index" || target.kind === "dot") {
      const object = compileExpression(target.object, context);
      const targetSite = context.sites.add(target);
      if (target.kind === "dot") return updateField(object, target.name.name, targetSite);
      return updateIndex({ object, index: compileExpression(target.index, context), value, operate, site, targetSite });
    }
    value = combine(compileExpression(target, context), value, operate, site);
  }
  const slot = plainSlot(target);
  return slot >= 0 ? storeLocal(slot, value) : store(compileTarget(target, context), value);
}

function combine(current: Evaluate, operand: Evaluate, operate: Operation, site: number): Evaluate {
  return (frame) => {
    const left = current(frame);
    const right = operand(frame);
    frame.site = site;
    return operate(left, right);
  };
}

function storeLocal(slot: number, value: Evaluate): Execute {
  return (frame) => void (frame.slots[slot] = value(frame));
}

export function store(assign: Assign, value: Evaluate): Execute {
  return (frame) => {
    assign(frame, value(frame));
    return undefined;
  };
}

function updateIndex(parts: {
  object: Evaluate;
  index: Evaluate;
  value: Evaluate;
  operate: Operation;
  site: number;
  targetSite: number;
}): Execute {
  const { object, index, value, operate, site, targetSite } = parts;
  return (frame) => {
    const container = object(frame);
    const key = index(frame);
    frame.site = targetSite;
    const left = getIndex(container, key);
    const right = value(frame);
    frame.site = site;
    const result = operate(left, right);
    frame.site = targetSite;
    setIndex(container, key, result);
    return undefined;
  };
}

/** Fails before the operator runs, so that `s.items += [1]` leaves the list as it was. */
function updateField(object: Evaluate, name: string, site: number): Execute {
  return (frame) => {
    const owner = object(frame);
    frame.site = site;
    getAttribute(owner, name, frame.thread);
    return refuseField(owner, name);
  };
}
