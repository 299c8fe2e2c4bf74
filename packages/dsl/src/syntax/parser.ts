import { ExpressionParser } from "./expression-parser.js";
import { Scanner, type Token } from "./scanner.js";
import { Source } from "./source.js";
import type { ArithmeticOperator, Branch, Identifier, LoadedName, Statement, SyntaxFile } from "./tree.js";

const AUGMENTED = new Map<Token, ArithmeticOperator>(
  (["+", "-", "*", "/", "//", "%", "&", "|", "^", "<<", ">>"] as const).map((operator) => [`${operator}=`, operator]),
);

/** The syntax tree of a file. Throws an RbsError at the first mistake. */
export function parse(text: string, options: { file: string; comments?: boolean }): SyntaxFile {
  // With the line ends of classic Mac OS, a comment on the first line would take in the whole file.
  const source = new Source(options.file, text.includes("\n") ? text : text.replaceAll("\r", "\n"));
  const scanner = new Scanner(source, options.comments ?? false);
  return { source, statements: new Parser(scanner).statements("end"), comments: scanner.comments };
}

class Parser extends ExpressionParser {
  statements(until: Token): Statement[] {
    const statements: Statement[] = [];
    while (!this.at(until)) {
      if (this.at("def")) statements.push(this.#def());
      else if (this.at("if")) statements.push(this.#if());
      else if (this.at("for")) statements.push(this.#for());
      else if (this.at("indent")) throw this.error(this.scanner, "unexpected indentation");
      else this.#line(statements);
    }
    return statements;
  }

  #def(): Statement {
    const { start } = this.scanner;
    this.scanner.next();
    const name = this.identifier();
    this.expect("(");
    const parameters = this.parameters(")");
    if (this.at("-")) throw this.unexpected("`:`", "Starlark has no type annotations");
    const body = this.#block();
    return { kind: "def", start, end: this.scanner.previousEnd, name, parameters, body };
  }

  #if(): Statement {
    const { start } = this.scanner;
    const branches = [this.#branch()];
    while (this.at("elif")) branches.push(this.#branch());
    if (this.at("else")) branches.push(this.#branch());
    return { kind: "if", start, end: this.scanner.previousEnd, branches };
  }

  #branch(): Branch {
    const { start, token } = this.scanner;
    this.scanner.next();
    if (token === "else" && this.at("if")) throw this.unexpected("`:`", "write `elif`");
    const condition = token === "else" ? undefined : this.expression();
    const body = this.#block();
    return { start, end: this.scanner.previousEnd, condition, body };
  }

  #for(): Statement {
    const { start } = this.scanner;
    this.scanner.next();
    const target = this.loopTarget();
    this.expect("in");
    const iterable = this.expressions();
    const body = this.#block();
    return { kind: "for", start, end: this.scanner.previousEnd, target, iterable, body };
  }

  #block(): Statement[] {
    this.expect(":");
    if (!this.accept("newline")) return this.#line([]);
    if (!this.accept("indent"))
      throw this.unexpected("an indented block", "write `pass` for a block that does nothing");
    const depth = this.nest();
    const body = this.statements("outdent");
    this.unnest(depth);
    this.scanner.next();
    return body;
  }

  #line(statements: Statement[]): Statement[] {
    do statements.push(this.#simple());
    while (this.accept(";") && !this.at("newline"));
    this.expect("newline", "the end of the line");
    return statements;
  }

  #simple(): Statement {
    const { scanner } = this;
    const { token, start, end } = scanner;
    if (token === "break" || token === "continue" || token === "pass") {
      scanner.next();
      return { kind: token, start, end };
    }
    if (this.accept("return")) {
      const value = this.at("newline") || this.at(";") ? undefined : this.expressions();
      return { kind: "return", start, end: scanner.previousEnd, value };
    }
    if (this.accept("load")) return this.#load(start);
    const target = this.expressions();
    const operator = AUGMENTED.get(scanner.token);
    if (operator === undefined && !this.at("=")) {
      return { kind: "expression", start, end: target.end, expression: target };
    }
    const operatorSpan = { start: scanner.start, end: scanner.end };
    scanner.next();
    const value = this.expressions();
    return { kind: "assign", start, end: value.end, operator, operatorSpan, target, value };
  }

  #load(start: number): Statement {
    this.expect("(");
    const module = this.string();
    const names: LoadedName[] = [];
    while (this.continues(")")) {
      const alias = this.at("identifier") ? this.identifier() : undefined;
      if (alias !== undefined && !this.accept("=")) {
        throw this.error(alias, "a name to load must be in quotes", `write \`"${alias.name}"\``);
      }
      const original = this.string();
      const { start, end, value } = original;
      const local: Identifier = alias ?? { kind: "identifier", start, end, name: value, binding: undefined };
      names.push({ start: local.start, end, local, original });
    }
    if (names.length === 0) {
      throw this.error(
        module,
        "`load` needs at least one name",
        'list the names after the file: `load("...", "name")`',
      );
    }
    return { kind: "load", start, end: this.close(")"), module, names };
  }
}
