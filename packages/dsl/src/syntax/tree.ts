import type { Source, Span } from "./source.js";

export interface SyntaxFile {
  /** Turns the offsets of nodes into lines and columns. */
  readonly source: Source;
  readonly statements: readonly Statement[];
  /** In source order. Empty unless asked for. */
  readonly comments: readonly Comment[];
}

export interface Comment extends Span {
  /** With its `#`, without the line end. */
  readonly text: string;
  /** Whether only white space comes before it on its line. */
  readonly ownLine: boolean;
}

/** A variable. All identifiers that name it share one binding. */
export interface Binding {
  readonly scope: "local" | "global" | "predeclared";
  readonly name: string;
  readonly index: number;
  /** A local that an inner function uses, or an inner function's view of one. Its slot holds a cell. */
  shared: boolean;
}

export interface Identifier extends Span {
  readonly kind: "identifier";
  readonly name: string;
  /** Set by the resolver, for identifiers that name variables. */
  binding: Binding | undefined;
}

/** The spelling of a literal, with its quotes and prefix, is the source text of its span. */
interface Literal<Kind extends string, T> extends Span {
  readonly kind: Kind;
  readonly value: T;
}

export type StringLiteral = Literal<"string", string>;

export interface SequenceExpression extends Span {
  /** A tuple's span includes its parentheses, if it has any. */
  readonly kind: "list" | "tuple";
  readonly elements: readonly Expression[];
}

export interface DictEntry extends Span {
  readonly kind: "entry";
  readonly key: Expression;
  readonly value: Expression;
}

export interface DictExpression extends Span {
  readonly kind: "dict";
  readonly entries: readonly DictEntry[];
}

export type Clause =
  | (Span & { readonly kind: "for"; readonly target: Expression; readonly iterable: Expression })
  | (Span & { readonly kind: "if"; readonly condition: Expression });

export interface Comprehension extends Span {
  readonly kind: "comprehension";
  /** An entry makes a dict, and an expression a list. */
  readonly body: Expression | DictEntry;
  readonly clauses: readonly Clause[];
}

export interface Parenthesized extends Span {
  readonly kind: "parenthesized";
  readonly inner: Expression;
}

export interface UnaryExpression extends Span {
  readonly kind: "unary";
  readonly operator: "+" | "-" | "~" | "not";
  readonly operand: Expression;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "//" | "%" | "&" | "|" | "^" | "<<" | ">>";
export type BinaryOperator =
  ArithmeticOperator | "==" | "!=" | "<" | ">" | "<=" | ">=" | "in" | "not in" | "and" | "or";

/** A chain such as `a + b + c` nests to the left without limit, so walk `left` in a loop. */
export interface BinaryExpression extends Span {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}

export interface ConditionalExpression extends Span {
  readonly kind: "conditional";
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export interface Argument extends Span {
  readonly kind: "positional" | "keyword" | "args" | "kwargs";
  /** Only for a keyword argument. */
  readonly name: Identifier | undefined;
  readonly value: Expression;
}

export interface CallExpression extends Span {
  readonly kind: "call";
  readonly callee: Expression;
  /** The offset of `(`. */
  readonly open: number;
  readonly args: readonly Argument[];
}

export interface DotExpression extends Span {
  readonly kind: "dot";
  readonly object: Expression;
  readonly name: Identifier;
}

export interface IndexExpression extends Span {
  readonly kind: "index";
  readonly object: Expression;
  readonly index: Expression;
}

export interface SliceExpression extends Span {
  readonly kind: "slice";
  readonly object: Expression;
  readonly low: Expression | undefined;
  readonly high: Expression | undefined;
  readonly step: Expression | undefined;
}

export interface Parameter extends Span {
  readonly kind: "ordinary" | "keyword-only" | "args" | "kwargs";
  /** Undefined for a bare `*`, whose kind is "args". */
  readonly name: Identifier | undefined;
  readonly default: Expression | undefined;
}

export interface LambdaExpression extends Span {
  readonly kind: "lambda";
  readonly parameters: readonly Parameter[];
  readonly body: Expression;
}

export type Expression =
  | Identifier
  | StringLiteral
  | Literal<"bytes", Uint8Array>
  | Literal<"int", number | bigint>
  | Literal<"float", number>
  | SequenceExpression
  | DictExpression
  | Comprehension
  | Parenthesized
  | UnaryExpression
  | BinaryExpression
  | ConditionalExpression
  | CallExpression
  | DotExpression
  | IndexExpression
  | SliceExpression
  | LambdaExpression;

export interface AssignStatement extends Span {
  readonly kind: "assign";
  /** The `+` of `+=`. Undefined for `=`. */
  readonly operator: ArithmeticOperator | undefined;
  readonly operatorSpan: Span;
  readonly target: Expression;
  readonly value: Expression;
}

export interface DefStatement extends Span {
  readonly kind: "def";
  readonly name: Identifier;
  readonly parameters: readonly Parameter[];
  readonly body: readonly Statement[];
}

/** An `if`, an `elif`, or (with no condition) an `else`. */
export interface Branch extends Span {
  readonly condition: Expression | undefined;
  readonly body: readonly Statement[];
}

export interface IfStatement extends Span {
  readonly kind: "if";
  readonly branches: readonly Branch[];
}

export interface ForStatement extends Span {
  readonly kind: "for";
  readonly target: Expression;
  readonly iterable: Expression;
  readonly body: readonly Statement[];
}

export interface LoadedName extends Span {
  /** Without an alias, it has the span of `original`. */
  readonly local: Identifier;
  readonly original: StringLiteral;
}

export interface LoadStatement extends Span {
  readonly kind: "load";
  readonly module: StringLiteral;
  readonly names: readonly LoadedName[];
}

export type Statement =
  | AssignStatement
  | DefStatement
  | IfStatement
  | ForStatement
  | LoadStatement
  | (Span & { readonly kind: "expression"; readonly expression: Expression })
  | (Span & { readonly kind: "return"; readonly value: Expression | undefined })
  | (Span & { readonly kind: "break" | "continue" | "pass" });
