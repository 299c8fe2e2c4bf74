import { append } from "@rbs/base/internal";
import { type CallExpression, type Expression, type Statement, type SyntaxFile, walk } from "@rbs/dsl";
import { unwrap } from "@rbs/dsl/internal";
import { argumentOf, calleeOf, termsOf } from "./literals.js";

/** A target of the user's, as far as its text tells. */
export interface HandWritten {
  /** Undefined if it is computed. */
  readonly name: string | undefined;
  readonly rule: string;
  /** The labels and patterns of the code that it owns. */
  readonly sources: readonly (string | Glob)[];
}

export interface Glob {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

const SOURCE_ATTRIBUTES = ["srcs", "src", "main", "entry_point"];
/** Their `srcs` are only files to them. */
const PLAIN_RULES = /^(?:native\.)?(?:filegroup|genrule|copy_\w+|pkg_\w+|sh_\w+|\w*lint\w*|\w*format\w*)$/;

/** Nothing is evaluated, so that it works while a file's loads or the workspace file are broken. */
export function readHandWritten(file: SyntaxFile, statements: readonly Statement[]): HandWritten[] {
  const nodes = [...walk(statements)];
  const bound = new Map<string, Expression[]>();
  const bind = (target: Expression, value: Expression): void => {
    if (target.kind === "identifier") append(bound, target.name, value);
  };
  for (const node of nodes) {
    if (node.kind === "assign") bind(node.target, node.value);
    else if (node.kind === "for") bind(node.target, node.iterable);
    else if (node.kind === "comprehension")
      for (const clause of node.clauses) if (clause.kind === "for") bind(clause.target, clause.iterable);
  }

  /** Every string and glob that an expression may come to. */
  const filesOf = (expression: Expression | undefined, seen: readonly string[] = []): (string | Glob)[] => {
    const node = expression && unwrap(expression);
    const all = (parts: readonly Expression[], names = seen) => parts.flatMap((part) => filesOf(part, names));
    if (node?.kind === "string") return [node.value];
    if (node?.kind === "list" || node?.kind === "tuple") return all(node.elements);
    if (node?.kind === "dict") return all(node.entries.map(({ value }) => value));
    if (node?.kind === "conditional") return all([node.whenTrue, node.whenFalse]);
    if (node?.kind === "comprehension" && node.body.kind !== "entry") return all([node.body]);
    if (node?.kind === "binary" && node.operator === "+") return all(termsOf(node));
    if (node?.kind === "identifier" && !seen.includes(node.name))
      return all(bound.get(node.name) ?? [], [...seen, node.name]);
    if (node?.kind !== "call") return [];
    const [first, second] = node.args.filter(({ kind }) => kind === "positional").map(({ value }) => value);
    if (!/^(?:native\.)?glob$/.test(calleeOf(file, node))) return filesOf(first, seen);
    const patterns = (part: Expression | undefined) => filesOf(part, seen).filter((one) => typeof one === "string");
    const include = patterns(argumentOf(node, "include") ?? first);
    return [{ include, exclude: patterns(argumentOf(node, "exclude") ?? second) }];
  };

  const targetOf = (call: CallExpression): HandWritten[] => {
    const name = argumentOf(call, "name");
    const rule = calleeOf(file, call);
    const sources = PLAIN_RULES.test(rule) ? [] : SOURCE_ATTRIBUTES.flatMap((one) => filesOf(argumentOf(call, one)));
    return name ? [{ name: name.kind === "string" ? name.value : undefined, rule, sources }] : [];
  };
  return nodes.flatMap((node) => (node.kind === "call" ? targetOf(node) : []));
}

export function matchesGlob({ include, exclude }: Glob, path: string): boolean {
  const matches = (pattern: string): boolean =>
    matchesStars(pattern.split("/"), path.split("/"), "**", (part, name) =>
      matchesStars(part, name, "*", (wanted, found) => wanted === "?" || wanted === found),
    );
  return include.some(matches) && !exclude.some(matches);
}

/** On a mismatch only the latest star takes another item, which is enough. */
function matchesStars(
  pattern: ArrayLike<string>,
  items: ArrayLike<string>,
  star: string,
  fits: (part: string, item: string) => boolean,
): boolean {
  let [at, latest, taken] = [0, -1, 0];
  for (let index = 0; index < items.length; ) {
    if (pattern[at] === star) [latest, taken] = [at++, index];
    else if (at < pattern.length && fits(pattern[at]!, items[index]!)) [at, index] = [at + 1, index + 1];
    else if (latest >= 0) [at, index] = [latest + 1, ++taken];
    else return false;
  }
  while (pattern[at] === star) at++;
  return at === pattern.length;
}
