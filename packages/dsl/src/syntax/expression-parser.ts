import { RbsError } from "@rbs/base";
import type { Scanner, Token } from "./scanner.js";
import type { Span } from "./source.js";
import type {
  Argument,
  BinaryOperator,
  Clause,
  DictEntry,
  Expression,
  Identifier,
  Parameter,
  StringLiteral,
} from "./tree.js";

/** Keeps every stage that recurses over the tree far from the end of the JavaScript stack. */
const DEEPEST_NESTING = 250;

const NOT = 3;
const COMPARISON = 4;
const LEVELS: readonly (readonly Token[])[] = [
  [],
  ["or"],
  ["and"],
  [],
  ["==", "!=", "<", ">", "<=", ">=", "in", "not"],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "//", "%"],
];
const PRECEDENCE = new Map(LEVELS.flatMap((tokens, level) => tokens.map((token) => [token, level] as const)));

const TOKEN_NAMES: Partial<Record<Token, string>> = {
  string: "a string",
  bytes: "a bytes literal",
  newline: "the end of the line",
  indent: "an indented line",
  outdent: "the end of the block",
  end: "the end of the file",
};

const OPERANDS: ReadonlySet<Token> = new Set(["identifier", "int", "float", "string", "bytes"]);

export class ExpressionParser {
  protected readonly scanner: Scanner;
  #depth = 0;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  protected at(token: Token): boolean {
    return this.scanner.token === token;
  }

  protected accept(token: Token): boolean {
    if (this.scanner.token !== token) return false;
    this.scanner.next();
    return true;
  }

  protected expect(token: Token, wanted?: string): void {
    if (!this.accept(token)) throw this.unexpected(wanted ?? `\`${token}\``);
  }

  protected error(span: Span, message: string, hint?: string): RbsError {
    return this.scanner.source.syntaxError(span, message, hint);
  }

  protected unexpected(wanted: string, hint = this.#hint()): RbsError {
    const { token, start, end, source, previousEnd } = this.scanner;
    const found = TOKEN_NAMES[token] ?? `\`${source.text.slice(start, end)}\``;
    const span = token === "newline" || token === "end" ? { start: previousEnd, end: previousEnd } : { start, end };
    return this.error(span, `expected ${wanted}, but found ${found}`, hint);
  }

  /** The likely mistake behind the current token. */
  #hint(): string | undefined {
    const { token, start, source, previousEnd, openBracket } = this.scanner;
    const last = source.text[previousEnd - 1];
    const margin = source.text.lastIndexOf("\n", start) + 1;
    if (/^([<=>|])\1{6}/.test(source.text.slice(margin, margin + 7))) return "resolve this merge conflict";
    if (token === "**") return "Starlark has no power operator; multiply, or shift with `<<`";
    if (token === "&" && last === "&") return "use `and`";
    if (token === "|" && last === "|") return "use `or`";
    if (token === "//") return "comments start with `#`";
    if (token === "=") return "compare with `==`; an assignment is a statement, with one `=`";
    if (token === "*") return "`*` unpacks only in calls; join lists with `+`";
    if (openBracket === undefined && token === "string" && (last === '"' || last === "'")) {
      return "strings side by side are not joined; put `+` between them";
    }
    if (openBracket === undefined) return undefined;
    if (token === "for") return "Starlark has no generator expressions; use a list comprehension, in `[...]`";
    if (token === "string" && (last === '"' || last === "'")) {
      return "strings side by side are not joined; put `,` or `+` between them";
    }
    if (!OPERANDS.has(token) && token !== "def" && token !== "load") return undefined;
    const { line, column } = source.positionAt(start);
    const opened = source.positionAt(openBracket).line;
    return column === 1 && opened < line
      ? `is the \`${source.text[openBracket]}\` on line ${opened} closed?`
      : "is a comma missing before it?";
  }

  /** Enters one level of nesting. Returns what to pass to `unnest`. */
  protected nest(): number {
    if (this.#depth < DEEPEST_NESTING) return this.#depth++;
    throw new RbsError("STARLARK_LIMIT", `the code is nested more than ${DEEPEST_NESTING} levels deep`, {
      location: this.scanner.source.locate(this.scanner),
      hint: "give inner parts names of their own",
    });
  }

  protected unnest(depth: number): void {
    this.#depth = depth;
  }

  /** After an element between brackets: takes its comma, and says whether another follows. */
  protected continues(closer: Token): boolean {
    if (this.accept(",")) return !this.at(closer);
    if (this.at(closer)) return false;
    throw this.unexpected(`\`,\` or \`${closer}\``);
  }

  /** Takes a closing bracket, and returns the offset after it. */
  protected close(closer: Token): number {
    this.expect(closer);
    return this.scanner.previousEnd;
  }

  protected identifier(): Identifier {
    const { start, end, value } = this.scanner;
    this.expect("identifier", "a name");
    return { kind: "identifier", start, end, name: value as string, binding: undefined };
  }

  protected string(): StringLiteral {
    const { start, end, value } = this.scanner;
    this.expect("string", "a string literal");
    return { kind: "string", start, end, value: value as string };
  }

  /** One expression, or a tuple without parentheses. */
  protected expressions(): Expression {
    return this.#tupleOf(this.expression(), false);
  }

  protected loopTarget(): Expression {
    return this.#tupleOf(this.#primary(), true);
  }

  #tupleOf(first: Expression, targets: boolean): Expression {
    if (!this.at(",")) return first;
    const elements = [first];
    while (this.accept(",") && !this.at("]")) {
      if (this.at("newline") || this.at("=") || this.at("in") || this.at(":")) {
        const end = this.scanner.previousEnd;
        const hint = "remove the comma, or put the tuple in parentheses";
        throw this.error({ start: end - 1, end }, "a tuple without parentheses cannot end with a comma", hint);
      }
      elements.push(targets ? this.#primary() : this.expression());
    }
    return { kind: "tuple", start: first.start, end: this.scanner.previousEnd, elements };
  }

  protected expression(conditional = true): Expression {
    const depth = this.nest();
    let result = this.at("lambda") ? this.#lambda(conditional) : this.#binary(1);
    if (conditional && this.accept("if")) {
      const condition = this.#binary(1);
      this.expect("else");
      const whenFalse = this.expression();
      result = { kind: "conditional", start: result.start, end: whenFalse.end, condition, whenTrue: result, whenFalse };
    }
    this.unnest(depth);
    return result;
  }

  #lambda(conditional: boolean): Expression {
    const { start } = this.scanner;
    this.scanner.next();
    const parameters = this.parameters(":");
    const body = this.expression(conditional);
    return { kind: "lambda", start, end: body.end, parameters, body };
  }

  /** Takes the parameters and `closer`. */
  protected parameters(closer: Token): Parameter[] {
    const parameters: Parameter[] = [];
    let plain: Parameter["kind"] = "ordinary";
    for (let more = !this.at(closer); more; more = this.continues(closer)) {
      const { start } = this.scanner;
      const kind: Parameter["kind"] = this.accept("**") ? "kwargs" : this.accept("*") ? "args" : plain;
      const name = kind === "args" && !this.at("identifier") ? undefined : this.identifier();
      if (closer === ")" && this.at(":")) throw this.unexpected("`,` or `)`", "Starlark has no type annotations");
      const fallback = kind === plain && this.accept("=") ? this.expression() : undefined;
      parameters.push({ kind, start, end: this.scanner.previousEnd, name, default: fallback });
      if (kind === "args") plain = "keyword-only";
    }
    this.close(closer);
    return parameters;
  }

  #binary(lowest: number): Expression {
    const { scanner } = this;
    let left = lowest <= NOT && this.at("not") ? this.#prefixed("not") : this.#unary();
    for (let compared = false; ; ) {
      const { token, start } = scanner;
      const level = PRECEDENCE.get(token);
      if (level === undefined || level < lowest) return left;
      if (level === COMPARISON && compared) {
        throw this.error(scanner, "comparisons cannot be chained", "write `a < b and b < c`");
      }
      compared = level === COMPARISON;
      scanner.next();
      if (token === "not") this.expect("in");
      const operator = (token === "not" ? "not in" : token) as BinaryOperator;
      const operatorSpan = { start, end: scanner.previousEnd };
      const depth = this.nest();
      const right = this.#binary(level + 1);
      this.unnest(depth);
      left = { kind: "binary", start: left.start, end: right.end, operator, operatorSpan, left, right };
    }
  }

  #unary(): Expression {
    const { token } = this.scanner;
    return token === "-" || token === "+" || token === "~" ? this.#prefixed(token) : this.#primary();
  }

  #prefixed(operator: "+" | "-" | "~" | "not"): Expression {
    const { start } = this.scanner;
    const depth = this.nest();
    this.scanner.next();
    const operand = operator === "not" ? this.#binary(NOT) : this.#unary();
    this.unnest(depth);
    return { kind: "unary", start, end: operand.end, operator, operand };
  }

  #primary(): Expression {
    const depth = this.#depth;
    let object = this.#operand();
    for (; ; this.nest()) {
      if (this.at("(")) object = this.#call(object);
      else if (this.accept("[")) object = this.#subscript(object);
      else if (this.accept(".")) {
        const name = this.identifier();
        object = { kind: "dot", start: object.start, end: name.end, object, name };
      } else break;
    }
    this.unnest(depth);
    return object;
  }

  #call(callee: Expression): Expression {
    const open = this.scanner.start;
    this.scanner.next();
    const args: Argument[] = [];
    for (let more = !this.at(")"); more; more = this.continues(")")) {
      const { start } = this.scanner;
      let kind: Argument["kind"] = this.accept("**") ? "kwargs" : this.accept("*") ? "args" : "positional";
      let name: Identifier | undefined;
      let value = this.expression();
      if (kind === "positional" && value.kind === "identifier" && this.accept("=")) {
        kind = "keyword";
        name = value;
        value = this.expression();
      }
      args.push({ kind, start, end: value.end, name, value });
    }
    return { kind: "call", start: callee.start, end: this.close(")"), callee, open, args };
  }

  #subscript(object: Expression): Expression {
    const { start } = object;
    const low = this.at(":") ? undefined : this.expressions();
    if (low !== undefined && !this.at(":")) return { kind: "index", start, end: this.close("]"), object, index: low };
    this.scanner.next();
    const high = this.at(":") || this.at("]") ? undefined : this.expression();
    const step = this.accept(":") && !this.at("]") ? this.expression() : undefined;
    return { kind: "slice", start, end: this.close("]"), object, low, high, step };
  }

  #operand(): Expression {
    const { token, start, end, value } = this.scanner;
    if (token === "string") return this.string();
    if (token === "identifier") return this.identifier();
    if (this.accept("[")) return this.#list(start);
    if (this.accept("int")) return { kind: "int", start, end, value: value as number | bigint };
    if (this.accept("{")) return this.#dict(start);
    if (this.accept("(")) return this.#parenthesized(start);
    if (this.accept("float")) return { kind: "float", start, end, value: value as number };
    if (this.accept("bytes")) return { kind: "bytes", start, end, value: Buffer.from(value as string, "latin1") };
    throw token === "**"
      ? this.unexpected("an expression", "`**` unpacks only in calls; merge dicts with `|`")
      : this.unexpected("an expression");
  }

  #parenthesized(start: number): Expression {
    const elements: Expression[] = [];
    for (let more = !this.at(")"); more; more = this.continues(")")) {
      const inner = this.expression();
      if (elements.push(inner) === 1 && this.at(")")) {
        return { kind: "parenthesized", start, end: this.close(")"), inner };
      }
    }
    return { kind: "tuple", start, end: this.close(")"), elements };
  }

  #list(start: number): Expression {
    const elements: Expression[] = [];
    for (let more = !this.at("]"); more; more = this.continues("]")) {
      const element = this.expression();
      if (elements.push(element) === 1 && this.at("for")) return this.#comprehension(start, element, "]");
    }
    return { kind: "list", start, end: this.close("]"), elements };
  }

  #dict(start: number): Expression {
    const entries: DictEntry[] = [];
    for (let more = !this.at("}"); more; more = this.continues("}")) {
      const key = this.expression();
      if (entries.length === 0 && (this.at(",") || this.at("}") || this.at("for"))) {
        throw this.unexpected("`:`", "Starlark has no set literals; write `set([...])`");
      }
      if (this.at("=")) throw this.unexpected("`:`", 'a dict entry is written `"key": value`');
      this.expect(":");
      const value = this.expression();
      const entry: DictEntry = { kind: "entry", start: key.start, end: value.end, key, value };
      if (entries.push(entry) === 1 && this.at("for")) return this.#comprehension(start, entry, "}");
    }
    return { kind: "dict", start, end: this.close("}"), entries };
  }

  #comprehension(start: number, body: Expression | DictEntry, closer: Token): Expression {
    const clauses: Clause[] = [];
    const depth = this.#depth;
    for (; !this.at(closer); this.nest()) {
      const { start } = this.scanner;
      if (this.accept("for")) {
        const target = this.loopTarget();
        this.expect("in");
        const iterable = this.#binary(1);
        clauses.push({ kind: "for", start, end: iterable.end, target, iterable });
      } else {
        this.expect("if", `\`for\`, \`if\` or \`${closer}\``);
        const condition = this.expression(false);
        clauses.push({ kind: "if", start, end: condition.end, condition });
      }
    }
    this.unnest(depth);
    return { kind: "comprehension", start, end: this.close(closer), body, clauses };
  }
}
