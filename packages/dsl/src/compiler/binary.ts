import type { Evaluate } from "../runtime/activation.js";
import {
  add,
  bitwiseAnd,
  contains,
  floorDivide,
  modulo,
  multiply,
  OPERATIONS,
  subtract,
} from "../runtime/operators.js";
import type { BinaryExpression, BinaryOperator, Expression } from "../syntax/tree.js";
import { compare, equals } from "../values/comparison.js";
import { truth, type Value } from "../values/value.js";
import type { Context } from "./context.js";
import { compileOperand } from "./expressions.js";
import { Operand } from "./operand.js";

/** A longer chain of operators is cut into pieces of this length, which run in a loop and not inside each other. */
const LONGEST_PIECE = 32;

export function compileBinary(node: BinaryExpression, context: Context): Evaluate {
  const chain: BinaryExpression[] = [];
  let first: Expression = node;
  for (; first.kind === "binary"; first = first.left) chain.push(first);
  let left = compileOperand(first, context);
  const pieces = chain.length > LONGEST_PIECE ? new Pieces() : undefined;
  for (let i = chain.length - 1; ; i--) {
    const { operator, operatorSpan, right } = chain[i]!;
    let result = operation(operator, left, compileOperand(right, context), context.sites.add(operatorSpan));
    if (pieces !== undefined && i % LONGEST_PIECE === 0) result = pieces.cut(result);
    if (i === 0) return pieces?.evaluate ?? result;
    left = new Operand(result);
  }
}

class Pieces {
  readonly #pieces: Evaluate[] = [];
  /** Each piece reads this before it evaluates anything else, so nothing can overwrite it in between. */
  #carried: Value = null;

  /** Ends a piece, and returns the left operand of the next. */
  cut(piece: Evaluate): Evaluate {
    this.#pieces.push(piece);
    return () => this.#take();
  }

  readonly evaluate: Evaluate = (frame) => {
    for (const piece of this.#pieces) this.#carried = piece(frame);
    return this.#take();
  };

  #take(): Value {
    const value = this.#carried;
    this.#carried = null;
    return value;
  }
}

/** The common operators each have a closure of their own, into which V8 can inline the operation. */
function operation(operator: BinaryOperator, left: Operand, right: Operand, site: number): Evaluate {
  switch (operator) {
    case "and":
      return (frame) => {
        const a = left.get(frame);
        return truth(a) ? right.get(frame) : a;
      };
    case "or":
      return (frame) => {
        const a = left.get(frame);
        return truth(a) ? a : right.get(frame);
      };
    case "+":
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return add(a, b);
      };
    case "-":
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return subtract(a, b);
      };
    case "*":
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return multiply(a, b);
      };
    case "//":
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return floorDivide(a, b);
      };
    case "%":
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return modulo(a, b);
      };
    case "&":
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return bitwiseAnd(a, b);
      };
    case "==":
    case "!=": {
      const wanted = operator === "==";
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return (typeof a === "number" && typeof b === "number" ? a === b : equals(a, b)) === wanted;
      };
    }
    case "in":
    case "not in": {
      const wanted = operator === "in";
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return contains(b, a) === wanted;
      };
    }
    case "<":
    case ">=": {
      const wanted = operator === "<";
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return compare(a, b) < 0 === wanted;
      };
    }
    case ">":
    case "<=": {
      const wanted = operator === ">";
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return compare(a, b) > 0 === wanted;
      };
    }
    default: {
      const operate = OPERATIONS[operator];
      return (frame) => {
        const a = left.get(frame);
        const b = right.get(frame);
        frame.site = site;
        return operate(a, b);
      };
    }
  }
}
