import { RbsError } from "@rbs/base";
import { type CallExpression, type Expression, parse, repr, type SyntaxFile, walk } from "@rbs/dsl";
import { unwrap } from "@rbs/dsl/internal";
import { folderOf } from "../gen/paths.js";
import { findCall, type TargetPlace } from "./find-call.js";
import { compareWritten, fullLabel, localLabel } from "./labels.js";
import { insertItem } from "./layout.js";
import { insertion, type TextEdit } from "./text-edit.js";

export interface LabelAddition {
  /** The BUILD file's path from the workspace root. */
  readonly file: string;
  readonly target: TargetPlace;
  readonly label: string;
  /** Default: `deps`. */
  readonly attribute?: string | undefined;
}

type Sequence = Extract<Expression, { kind: "list" | "tuple" }>;

const NO_LISTS = new Set(["string", "bytes", "int", "float", "dict", "lambda", "unary"]);

/**
 * The edits that add a label to a list attribute of one call, for every configuration; none if it is there. All other
 * text is kept. A variable is changed only if nothing else uses it.
 */
export function addLabel(text: string, { file, target, label, attribute = "deps" }: LabelAddition): TextEdit[] {
  const syntax = parse(text, { file });
  const folder = folderOf(file);
  const call = findCall(syntax, target);
  const written = localLabel(label, folder);
  const value = call.args.find(({ name }) => name?.name === attribute)?.value;
  const quoted = quote(written, text, [...(value ? [value] : []), call]);
  if (!value) return addArgument(syntax, call, attribute, `[${quoted}]`);

  const terms = termsOf(syntax, value);
  const wanted = fullLabel(label, folder);
  const lists = terms.flatMap(({ term, isShared }) => (isSequence(term) ? [{ list: term, isShared }] : []));
  if (lists.some(({ list }) => literalsOf(list).some((other) => fullLabel(other, folder) === wanted))) return [];

  const own = lists.find(({ isShared }) => !isShared)?.list;
  if (own) return addElement(text, own, written, quoted);
  const bare = unwrap(value);
  if (bare.kind === "identifier" && bare.name === "None")
    return [{ start: bare.start, end: bare.end, text: `[${quoted}]` }];
  if (NO_LISTS.has(bare.kind)) {
    throw new RbsError("NOT_A_LIST", `\`${attribute}\` of \`${target.name}\` is not a list`, {
      location: syntax.source.locate(value),
      hint: `write \`${attribute} = [${quoted}]\``,
    });
  }
  const addend = lists[0]?.list.kind === "tuple" ? `(${quoted},)` : `[${quoted}]`;
  if (bare.kind === "call" && bare.callee.kind === "identifier" && bare.callee.name === "select")
    return [insertion(value.start, `${addend} + `)];
  const bindsLoosely = value.kind === "conditional" || (value.kind === "binary" && value.operator !== "+");
  return bindsLoosely
    ? [insertion(value.start, "("), insertion(value.end, `) + ${addend}`)]
    : [insertion(value.end, ` + ${addend}`)];
}

function isSequence(expression: Expression): expression is Sequence {
  return expression.kind === "list" || expression.kind === "tuple";
}

function literalsOf({ elements }: Sequence): string[] {
  return elements.flatMap((element) => (element.kind === "string" ? [element.value] : []));
}

/** In the quotes of the first string nearby. */
function quote(label: string, text: string, neighbours: readonly Expression[]): string {
  const model = [...walk(neighbours)].find(({ kind }) => kind === "string");
  const double = repr(label);
  return model && text[model.end - 1] === "'" && !/['"]/.test(label) ? `'${double.slice(1, -1)}'` : double;
}

interface Term {
  readonly term: Expression;
  /** It was reached through a variable that something else uses too. */
  readonly isShared: boolean;
}

/** The parts of a sum, those written in place first, and then those of the variables among them. */
function termsOf(syntax: SyntaxFile, value: Expression): Term[] {
  const terms: Term[] = [];
  const seen = new Set<string>();
  const sums: Term[] = [{ term: value, isShared: false }];
  for (const { term: sum, isShared } of sums) {
    const pending = [sum];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const term = unwrap(next);
      if (term.kind === "binary" && term.operator === "+") pending.push(term.right, term.left);
      else if (term.kind !== "identifier") terms.push({ term, isShared });
      else if (!seen.has(term.name)) {
        seen.add(term.name);
        const variable = variableOf(syntax, term.name);
        if (variable) sums.push({ term: variable.term, isShared: isShared || variable.isShared });
      }
    }
  }
  return terms;
}

/** The value of a global that is bound once, and whose name nothing else binds. */
function variableOf({ statements }: SyntaxFile, name: string): Term | undefined {
  const nodes = [...walk(statements)];
  const mentions = (roots: readonly (Expression | undefined)[]): boolean =>
    [...walk(roots.filter((root) => root !== undefined))].some(
      (node) => node.kind === "identifier" && node.name === name,
    );
  const binders = nodes.filter((node) => {
    if (node.kind === "assign" || node.kind === "for") return mentions([node.target]);
    if (node.kind === "def" || node.kind === "lambda") return mentions(node.parameters.map((one) => one.name));
    return node.kind === "comprehension" && node.clauses.some((one) => one.kind === "for" && mentions([one.target]));
  });
  const [binder] = binders;
  if (binders.length !== 1 || binder?.kind !== "assign" || binder.operator || binder.target.kind !== "identifier")
    return undefined;
  const uses = nodes.filter((node) => node.kind === "identifier" && node.name === name).length - 1;
  return { term: binder.value, isShared: uses > 1 };
}

/** A sorted list stays sorted. Any other gets the label last. */
function addElement(text: string, list: Sequence, label: string, quoted: string): TextEdit[] {
  const { elements: items } = list;
  const labels = literalsOf(list);
  const isSorted =
    labels.length === items.length && labels.every((one, at) => at === 0 || compareWritten(labels[at - 1]!, one) <= 0);
  const index = isSorted ? labels.filter((one) => compareWritten(one, label) <= 0).length : items.length;
  // A variable's value may be a tuple without parentheses.
  if (items[0]?.start === list.start) return [insertion(items.at(-1)!.end, `, ${quoted}`)];
  if (list.kind === "tuple" && items.length === 0) return [insertion(list.start + 1, `${quoted},`)];
  return insertItem(text, { open: list.start, close: list.end - 1, items }, index, quoted);
}

function addArgument({ source }: SyntaxFile, call: CallExpression, name: string, value: string): TextEdit[] {
  const { text } = source;
  const { args: items } = call;
  const model = items.find(({ kind }) => kind === "keyword");
  const equals = model && text.slice(model.name!.end, model.value.start) === "=" ? "=" : " = ";
  const starred = items.findIndex(({ kind }) => kind === "args" || kind === "kwargs");
  const index = starred === -1 ? items.length : starred;
  return insertItem(text, { open: call.open, close: call.end - 1, items }, index, name + equals + value);
}
