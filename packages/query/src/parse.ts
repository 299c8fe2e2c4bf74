import { didYouMean, type RbsError } from "@rbs/base";
import { type Arguments, FUNCTIONS } from "./functions.js";
import { scan, type Token } from "./scan.js";
import { type Expression, errorAt, type Operator, type Patterns, type Query } from "./syntax.js";

const DEEPEST = 500;
const KEYWORDS = ["except", "in", "intersect", "let", "union"];
const OPERATORS = new Map<string, Operator>([
  ["+", "union"],
  ["union", "union"],
  ["^", "intersect"],
  ["intersect", "intersect"],
  ["-", "except"],
  ["except", "except"],
]);

/** Throws INVALID_QUERY, which shows the place of the mistake. */
export function parseQuery(text: string): Query {
  return new Parser(text).query();
}

class Parser {
  private readonly text: string;
  private readonly tokens: readonly Token[];
  private readonly patterns: Patterns[] = [];
  private readonly variables: string[] = [];
  private position = 0;
  private depth = 0;

  constructor(text: string) {
    this.text = text;
    this.tokens = scan(text);
  }

  query(): Query {
    const expression = this.expression();
    if (this.peek().kind !== "end")
      throw this.unexpected("an operator", "the operators are union, intersect and except");
    return { text: this.text, expression, patterns: this.patterns };
  }

  private expression(usage?: string): Expression {
    if (++this.depth > DEEPEST) throw this.error(`the query is nested more than ${DEEPEST} deep`);
    const first = this.isPattern(0) ? this.sideBySide() : this.operand(usage);
    const rest: [Operator, Expression][] = [];
    for (let operator = this.operator(); operator; operator = this.operator()) rest.push([operator, this.operand()]);
    this.depth--;
    return rest.length === 0 ? first : { type: "operations", first, rest };
  }

  private operator(): Operator | undefined {
    const operator = this.peek().kind === "quoted" ? undefined : OPERATORS.get(this.peek().text);
    if (operator) this.position++;
    return operator;
  }

  /** Patterns as a build takes them. Only at the start of an expression does that agree with the operators. */
  private sideBySide(): Patterns {
    const patterns: string[] = [];
    for (;;) {
      const subtracts = this.isAt("-") && this.isPattern(1) && this.peek().end === this.peek(1).start;
      if (subtracts) this.position++;
      else if (!this.isPattern(0)) return this.record({ type: "patterns", patterns });
      patterns.push(`${subtracts ? "-" : ""}${this.pattern()}`);
    }
  }

  private operand(usage?: string): Expression {
    const token = this.peek();
    if (this.isPattern(0)) return this.record({ type: "patterns", patterns: [this.pattern()] });
    if (this.accept("let")) return this.binding();
    if (this.accept("(")) {
      const inner = this.expression();
      this.expect(")");
      return inner;
    }
    if (this.isWord(0)) return token.text.startsWith("$") ? this.variable() : this.call();
    if (this.isAt("-"))
      throw this.unexpected("targets", "`-` subtracts from what is before it, as in `//... -//app/...`");
    throw this.unexpected("targets", usage ?? "write a pattern such as `//app/...`, or a call such as `deps(//app)`");
  }

  private pattern(): string {
    const { text } = this.peek();
    if (text === "" || text.startsWith("-"))
      throw this.error(`a pattern cannot ${text ? "start with `-`" : "be empty"}`);
    this.position++;
    return text;
  }

  private binding(): Expression {
    const usage = "usage: let name = targets in targets";
    const name = this.peek().text;
    if (!this.isWord(0) || !/^[A-Za-z_]\w*$/.test(name)) throw this.unexpected("the name of a variable", usage);
    this.position++;
    this.expect("=", usage);
    const value = this.expression(usage);
    this.expect("in", usage);
    this.variables.push(name);
    const body = this.expression(usage);
    this.variables.pop();
    return { type: "let", name, value, body };
  }

  private variable(): Expression {
    const name = this.peek().text.slice(1);
    if (!this.variables.includes(name)) {
      const hint = didYouMean(name, this.variables, (other) => `$${other}`) ?? `start with \`let ${name} = ... in\``;
      throw this.error(`\`$${name}\` is not defined`, hint);
    }
    this.position++;
    return { type: "variable", name };
  }

  private call(): Expression {
    const { text: name, start } = this.peek();
    const known = FUNCTIONS.get(name);
    if (!known) {
      const names = [...FUNCTIONS.keys()];
      throw this.error(
        `unknown function \`${name}\``,
        didYouMean(name, names) ?? `the functions are ${names.join(", ")}`,
      );
    }
    this.position += 2;
    const usage = `usage: ${known.usage}`;
    const call = known.read(this.argumentsOf(usage, name === "set"));
    const { end } = this.peek();
    this.expect(")", usage);
    return call.type === "patterns" ? this.record(call) : { ...call, span: { start, end } };
  }

  private argumentsOf(usage: string, arePatterns: boolean): Arguments {
    let count = 0;
    const separate = (): void => {
      if (count++ > 0) this.expect(",", usage);
    };
    const word = <Result>(what: string, convert: (text: string) => Result | undefined): Result => {
      separate();
      const { kind, text } = this.peek();
      const result = (kind === "word" && !this.isAt("(", 1)) || kind === "quoted" ? convert(text) : undefined;
      if (result === undefined) throw this.unexpected(what, usage);
      this.position++;
      return result;
    };
    return {
      expression: () => {
        separate();
        return this.expression(usage);
      },
      word: () => word("a name", (text) => text),
      regex: () => word("a regular expression", (text) => this.compile(text)),
      optionalNumber: (least) =>
        this.isAt(",")
          ? word(`a whole number from ${least} up`, (text) =>
              /^\d+$/.test(text) && +text >= least ? +text : undefined,
            )
          : undefined,
      words: () => this.words(usage, arePatterns),
    };
  }

  /** No operator can stand here, so `+`, `=` and `^` within a word need no quotes. */
  private words(usage: string, arePatterns: boolean): string[] {
    const isText = (): boolean =>
      this.peek().kind === "word" || ["+", "=", "^", "-"].some((symbol) => this.isAt(symbol));
    const words: string[] = [];
    while (this.peek().kind === "quoted" || isText()) {
      const { kind, text, start } = this.peek();
      const isExpression = kind === "symbol" || (kind === "word" && (this.isAt("(", 1) || text.startsWith("$")));
      if (isExpression) throw this.unexpected(arePatterns ? "a pattern" : "a path", usage);
      let word = arePatterns ? this.pattern() : this.tokens[this.position++]!.text;
      while (kind === "word" && isText() && this.peek().start === start + word.length)
        word += this.tokens[this.position++]!.text;
      words.push(word);
      this.accept(",");
    }
    return words;
  }

  private compile(text: string): RegExp {
    const [prefix = "", flags = ""] = /^\(\?([ims]+)\)/.exec(text) ?? [];
    try {
      return new RegExp(text.slice(prefix.length), flags);
    } catch (error) {
      const reason = (error as Error).message.split(": ").at(-1)!.toLowerCase();
      const hint = text.startsWith("*") ? "`.*` matches any text" : "a backslash makes the next character plain";
      throw this.error(`\`${text}\` is not a regular expression: ${reason}`, hint);
    }
  }

  private record(patterns: Patterns): Patterns {
    this.patterns.push(patterns);
    return patterns;
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)]!;
  }

  private isAt(text: string, ahead = 0): boolean {
    return this.peek(ahead).kind !== "quoted" && this.peek(ahead).text === text;
  }

  private isWord(ahead: number): boolean {
    return this.peek(ahead).kind === "word" && !KEYWORDS.includes(this.peek(ahead).text);
  }

  private isPattern(ahead: number): boolean {
    const { kind, text } = this.peek(ahead);
    const isCall = this.isAt("(", ahead + 1) && /^\w+$/.test(text);
    return kind === "quoted" || (this.isWord(ahead) && !text.startsWith("$") && !isCall);
  }

  private accept(text: string): boolean {
    if (!this.isAt(text)) return false;
    this.position++;
    return true;
  }

  private expect(text: string, usage?: string): void {
    if (!this.accept(text)) throw this.unexpected(`\`${text}\``, usage);
  }

  private unexpected(wanted: string, hint: string | undefined): RbsError {
    const { kind, text, start } = this.peek();
    const found = kind === "end" ? "the query ends" : `found \`${text}\``;
    const previous = this.tokens[this.position - 1];
    const splitsWord = /^[+=^]$/.test(text) && kind === "symbol" && previous?.end === start;
    const isKeyword = kind === "word" && KEYWORDS.includes(text) && wanted === "targets";
    const better = splitsWord
      ? `a word that holds \`${text}\` needs quotes`
      : isKeyword
        ? `a target named \`${text}\` is written \`:${text}\``
        : kind === "word" && /^(an operator|`\)`|`,`)$/.test(wanted)
          ? didYouMean(text, ["union", "intersect", "except"])
          : undefined;
    return this.error(`expected ${wanted}, but ${found}`, better ?? hint);
  }

  private error(message: string, hint?: string): RbsError {
    return errorAt(this.text, this.peek(), { message, hint });
  }
}
