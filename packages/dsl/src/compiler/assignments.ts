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
import { compileExpression, compileOperand } from "./expressions.js";
import { type Operand, plainSlot } from "./operand.js";
import { type Assign, compileWrite } from "./variables.js";

type Operation = (left: Value, right: Value) => Value;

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
      return unpack(targets, node.elements.map(plainSlot), context.sites.add(node));
    }
    case "index": {
      const object = compileOperand(node.object, context);
      return assignIndex(object, compileOperand(node.index, context), context.sites.add(node));
    }
    case "dot":
      return assignField(compileOperand(node.object, context), node.name.name, context.sites.add(node));
    default:
      throw new Error(`the resolver let through an assignment to a ${node.kind}`);
  }
}

function unpack(targets: readonly Assign[], slots: readonly number[], site: number): Assign {
  return (frame, value) => {
    frame.site = site;
    const items = value instanceof Tuple ? value.items : toArray(value);
    if (items.length !== targets.length) {
      const amount = items.length > targets.length ? "many" : "few";
      throw valueError(`too ${amount} values to unpack: got ${items.length}, want ${targets.length}`);
    }
    for (let i = 0; i < targets.length; i++) {
      const slot = slots[i]!;
      if (slot >= 0) frame.slots[slot] = items[i];
      else targets[i]!(frame, items[i]!);
    }
  };
}

function assignIndex(object: Operand, index: Operand, site: number): Assign {
  return (frame, value) => {
    const container = object.get(frame);
    const key = index.get(frame);
    frame.site = site;
    setIndex(container, key, value);
  };
}

function assignField(object: Operand, name: string, site: number): Assign {
  return (frame) => {
    const owner = object.get(frame);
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
      const object = compileOperand(target.object, context);
      const targetSite = context.sites.add(target);
      if (target.kind === "dot") return updateField(object, target.name.name, targetSite);
      return updateIndex({ object, index: compileOperand(target.index, context), value, operate, site, targetSite });
    }
    value = combine(compileOperand(target, context), value, operate, site);
  }
  const slot = plainSlot(target);
  return slot >= 0 ? storeLocal(slot, value) : store(compileTarget(target, context), value);
}

function combine(current: Operand, operand: Evaluate, operate: Operation, site: number): Evaluate {
  return (frame) => {
    const left = current.get(frame);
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
  object: Operand;
  index: Operand;
  value: Evaluate;
  operate: Operation;
  site: number;
  targetSite: number;
}): Execute {
  const { object, index, value, operate, site, targetSite } = parts;
  return (frame) => {
    const container = object.get(frame);
    const key = index.get(frame);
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
function updateField(object: Operand, name: string, site: number): Execute {
  return (frame) => {
    const owner = object.get(frame);
    frame.site = site;
    getAttribute(owner, name, frame.thread);
    return refuseField(owner, name);
  };
}
