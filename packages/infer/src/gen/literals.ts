import type { CallExpression, Expression, SyntaxFile } from "@rbs/dsl";
import { unwrap } from "@rbs/dsl/internal";
import { type Attributes, call, sum, type Value } from "./value.js";

const CONSTANTS: ReadonlyMap<string, Value> = new Map([
  ["True", true],
  ["False", false],
  ["None", null],
]);

export const calleeOf = ({ source }: SyntaxFile, { callee }: CallExpression): string =>
  source.text.slice(callee.start, callee.end);

export const argumentOf = ({ args }: CallExpression, wanted: string): Expression | undefined =>
  args.find(({ name }) => name?.name === wanted)?.value;

/** The operands of `a + b + c`, or the expression alone. */
export function termsOf(expression: Expression): Expression[] {
  const terms: Expression[] = [];
  let rest = expression;
  for (; rest.kind === "binary" && rest.operator === "+"; rest = rest.left) terms.push(rest.right);
  return [rest, ...terms.reverse()];
}

/** The value of an expression made of literals, calls and sums. */
export function valueOf(file: SyntaxFile, expression: Expression): Value | undefined {
  const all = (nodes: readonly Expression[]): Value[] | undefined => {
    const values = nodes.map((one) => valueOf(file, one));
    return values.includes(undefined) ? undefined : (values as Value[]);
  };
  const node = unwrap(expression);
  if (node.kind === "string") return node.value;
  if (node.kind === "int" || node.kind === "float") return Number(node.value);
  if (node.kind === "identifier") return CONSTANTS.get(node.name);
  if (node.kind === "list") return all(node.elements);
  if (node.kind === "dict") {
    const [keys, values] = [all(node.entries.map(({ key }) => key)), all(node.entries.map(({ value }) => value))];
    if (!values || !keys?.every((key) => typeof key === "string")) return undefined;
    return Object.fromEntries(keys.map((key, at) => [key, values[at]]));
  }
  if (node.kind === "call") {
    const values = all(node.args.map(({ value }) => value));
    const positional = values?.filter((_, at) => !node.args[at]!.name);
    return positional && call(calleeOf(file, node), positional, keywordsOf(file, node));
  }
  const terms = node.kind === "binary" && node.operator === "+" ? all(termsOf(node)) : undefined;
  return terms && sum(...terms);
}

export function keywordsOf(file: SyntaxFile, { args }: CallExpression): Attributes {
  return Object.fromEntries(args.flatMap(({ name, value }) => (name ? [[name.name, valueOf(file, value)]] : [])));
}
