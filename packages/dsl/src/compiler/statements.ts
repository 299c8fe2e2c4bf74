import { didYouMean, RbsError } from "@rbs/base";
import { BREAK, type Cell, CONTINUE, type Evaluate, type Execute } from "../runtime/activation.js";
import { type FunctionCode, StarlarkFunction } from "../runtime/function.js";
import { Signature } from "../runtime/signature.js";
import type { DefStatement, IfStatement, LambdaExpression, LoadStatement, Statement } from "../syntax/tree.js";
import { truth } from "../values/value.js";
import { compileAssignment, store } from "./assignments.js";
import type { Context } from "./context.js";
import { compileExpression, constant } from "./expressions.js";
import { compileLoop, when } from "./loops.js";
import { type Assign, compileWrite } from "./variables.js";

const nothing: Execute = () => undefined;
const breakLoop: Execute = () => BREAK;
const continueLoop: Execute = () => CONTINUE;

export function compileBlock(nodes: readonly Statement[], context: Context): Execute {
  return sequence(nodes.map((node) => compileStatement(node, context)).filter((step) => step !== nothing));
}

function sequence(steps: readonly Execute[]): Execute {
  if (steps.length <= 1) return steps[0] ?? nothing;
  return (frame) => {
    for (let i = 0; i < steps.length; i++) {
      const completion = steps[i]!(frame);
      if (completion !== undefined) return completion;
    }
    return undefined;
  };
}

function compileStatement(node: Statement, context: Context): Execute {
  switch (node.kind) {
    case "expression":
      return node.expression.kind === "string" ? nothing : discard(compileExpression(node.expression, context));
    case "assign":
      return compileAssignment(node, context);
    case "def":
      return store(compileWrite(node.name), compileFunction(node, context));
    case "if":
      return compileIf(node, context);
    case "for":
      return compileLoop(node, compileBlock(node.body, context), context);
    case "load":
      return compileLoad(node, context);
    case "return":
      return node.value === undefined ? constant(null) : compileExpression(node.value, context);
    case "break":
      return breakLoop;
    case "continue":
      return continueLoop;
    case "pass":
      return nothing;
  }
}

function discard(expression: Evaluate): Execute {
  return (frame) => void expression(frame);
}

function compileIf({ branches }: IfStatement, context: Context): Execute {
  const conditions = branches.flatMap(({ condition }) => (condition ? [compileExpression(condition, context)] : []));
  const bodies = branches.map(({ body }) => compileBlock(body, context));
  return choose(conditions, bodies);
}

/** `bodies` has one more element than `conditions` if there is an `else`. */
function choose(conditions: readonly Evaluate[], bodies: readonly Execute[]): Execute {
  if (bodies.length === 1) return when(conditions[0]!, bodies[0]!);
  const otherwise = bodies[conditions.length] ?? nothing;
  return (frame) => {
    for (let i = 0; i < conditions.length; i++) if (truth(conditions[i]!(frame))) return bodies[i]!(frame);
    return otherwise(frame);
  };
}

function compileLoad(node: LoadStatement, { sites }: Context): Execute {
  const names = node.names.map(({ local, original }) => ({
    name: original.value,
    assign: compileWrite(local),
    site: sites.add(original),
  }));
  return load(node.module.value, sites.add(node.module), names);
}

function load(module: string, moduleSite: number, names: { name: string; assign: Assign; site: number }[]): Execute {
  return (frame) => {
    frame.site = moduleSite;
    const exports = frame.module.environment.load?.(module, frame.thread);
    if (exports === undefined) throw new RbsError("STARLARK_LOAD", "`load` is not available here");
    for (const { name, assign, site } of names) {
      const value = exports.get(name);
      if (value === undefined) {
        frame.site = site;
        throw notExported(module, name, exports.keys());
      }
      assign(frame, value);
    }
    return undefined;
  };
}

function notExported(module: string, name: string, names: Iterable<string>): RbsError {
  const known = [...names].filter((candidate) => !candidate.startsWith("_")).sort();
  const fallback = known.length > 0 && known.length <= 12 ? `it defines \`${known.join("`, `")}\`` : undefined;
  return new RbsError("STARLARK_LOAD", `\`${module}\` does not define \`${name}\``, {
    hint: didYouMean(name, known) ?? fallback,
  });
}

/** The expression that makes a function value. */
export function compileFunction(node: DefStatement | LambdaExpression, context: Context): Evaluate {
  const layout = context.resolution.functions.get(node)!;
  const name = node.kind === "def" ? node.name.name : "lambda";
  const parameters = node.parameters.filter((parameter) => parameter.name !== undefined);
  const shapes = parameters.map((p) => ({ name: p.name!.name, kind: p.kind, optional: p.default !== undefined }));
  const first = node.kind === "def" ? node.body[0] : undefined;
  const code: FunctionCode = {
    name,
    sites: context.sites,
    runningOn: undefined,
    signature: new Signature(name, shapes),
    doc: first?.kind === "expression" && first.expression.kind === "string" ? first.expression.value : undefined,
    site: context.sites.add(node.kind === "def" ? node.name : node),
    slotCount: layout.slotCount,
    cellSlots: layout.locals.filter(({ shared }) => shared).map(({ index }) => index),
    captureSlots: Array.from(layout.captures.values(), ({ index }) => index),
    body: node.kind === "def" ? compileBlock(node.body, context) : compileExpression(node.body, context),
  };
  const defaults = parameters.map((parameter) => parameter.default && compileExpression(parameter.default, context));
  const outerSlots = Array.from(layout.captures.keys(), ({ index }) => index);
  return makeFunction(code, defaults.some(Boolean) ? defaults : [], outerSlots);
}

function makeFunction(code: FunctionCode, defaults: (Evaluate | undefined)[], outerSlots: number[]): Evaluate {
  return (frame) => {
    const values = defaults.map((evaluate) => evaluate?.(frame));
    const captures = outerSlots.map((slot) => frame.slots[slot] as Cell);
    return new StarlarkFunction(code, frame.module, values, captures);
  };
}
