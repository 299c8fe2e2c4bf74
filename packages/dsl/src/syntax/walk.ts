import type { Span } from "./source.js";
import type { CallExpression, DictEntry, Expression, Parameter, Statement } from "./tree.js";

export type SyntaxNode = Statement | Expression | DictEntry;

/** Every statement, expression and dict entry under `roots`, parents first and in source order. */
export function* walk(roots: readonly SyntaxNode[]): Generator<SyntaxNode> {
  const pending: (SyntaxNode | undefined)[] = roots.toReversed();
  while (pending.length > 0) {
    const node = pending.pop();
    if (node === undefined) continue;
    yield node;
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
}

function childrenOf(node: SyntaxNode): readonly (SyntaxNode | undefined)[] {
  switch (node.kind) {
    case "list":
    case "tuple":
      return node.elements;
    case "dict":
      return node.entries;
    case "entry":
      return [node.key, node.value];
    case "comprehension":
      return [node.body, ...node.clauses.flatMap((c) => (c.kind === "for" ? [c.target, c.iterable] : [c.condition]))];
    case "parenthesized":
      return [node.inner];
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "conditional":
      return [node.whenTrue, node.condition, node.whenFalse];
    case "call":
      return [node.callee, ...node.args.map(({ value }) => value)];
    case "dot":
      return [node.object];
    case "index":
      return [node.object, node.index];
    case "slice":
      return [node.object, node.low, node.high, node.step];
    case "lambda":
      return [...node.parameters.flatMap(parameterParts), node.body];
    case "def":
      return [node.name, ...node.parameters.flatMap(parameterParts), ...node.body];
    case "assign":
      return [node.target, node.value];
    case "if":
      return node.branches.flatMap(({ condition, body }) => [condition, ...body]);
    case "for":
      return [node.target, node.iterable, ...node.body];
    case "load":
      return [node.module, ...node.names.flatMap(({ local, original }) => [local, original])];
    case "expression":
      return [node.expression];
    case "return":
      return [node.value];
    default:
      return [];
  }
}

function parameterParts(parameter: Parameter): (Expression | undefined)[] {
  return [parameter.name, parameter.default];
}

/** What stands for a call in errors and call sites: `f`, `a.b.f`, the `g` of `f().g()`, or else `(`. No two share it. */
export function calleeSpan({ callee, open }: CallExpression): Span {
  let root = callee;
  while (root.kind === "dot") root = root.object;
  if (root.kind === "identifier") return callee;
  return callee.kind === "dot" ? callee.name : { start: open, end: open + 1 };
}

export function unwrap(expression: Expression): Expression {
  while (expression.kind === "parenthesized") expression = expression.inner;
  return expression;
}
