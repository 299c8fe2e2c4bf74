import { parse } from "../syntax/parser.js";
import type { DefStatement, IfStatement, LoadStatement, Statement } from "../syntax/tree.js";
import { ExpressionWriter } from "./expressions.js";
import { INDENT, Page } from "./page.js";

export interface FormatOptions {
  /** Names the file in errors. */
  readonly file: string;
  /** A `build` file declares targets, and gives each argument and item a line. The default is `module`. */
  readonly kind?: "build" | "module" | undefined;
}

/** The same program and comments in buildifier's layout. Nothing is sorted. Throws an RbsError if it does not parse. */
export function formatStarlark(text: string, { file, kind = "module" }: FormatOptions): string {
  const syntax = parse(text, { file, comments: true });
  const page = new Page(syntax);
  new StatementWriter(page).file(syntax.statements, kind === "build");
  return page.toString();
}

class StatementWriter extends ExpressionWriter {
  file(statements: readonly Statement[], declaresTargets: boolean): void {
    this.declaresTargets = declaresTargets;
    this.#statements(statements);
    if (this.page.nextComment) this.page.blankLine();
    this.page.commentsBefore(Infinity);
  }

  #statements(statements: readonly Statement[]): void {
    const { page } = this;
    for (const [at, statement] of statements.entries()) {
      const previous = statements[at - 1];
      const isCommented = page.hasCommentBefore(statement.start);
      if (previous && (isCommented || this.#standApart(previous, statement))) page.blankLine();
      // No blank line opens a block.
      if (!previous && isCommented) page.comment();
      page.commentsBefore(statement.start);
      const staysApart = isCommented || (previous && !(previous.kind === "load" && statement.kind === "load"));
      if (staysApart && page.followsBlankLine(statement.start)) page.blankLine();
      this.#statement(statement);
      const comment = page.nextComment;
      const followsIt =
        comment?.ownLine === false && !/[^\s;\\]/.test(page.textOf({ start: statement.end, end: comment.start }));
      if (followsIt) page.comment();
      page.endLine();
    }
  }

  #standApart(first: Statement, second: Statement): boolean {
    const kinds = [first.kind, second.kind];
    if (kinds.includes("load")) return first.kind !== second.kind;
    return this.declaresTargets || kinds.includes("def");
  }

  #statement(node: Statement): void {
    switch (node.kind) {
      case "expression":
        return this.expression(node.expression);
      case "assign":
        return this.assignment(node.target, `${node.operator ?? ""}=`, node.value);
      case "return":
        return this.parts("return", node.value && " ", node.value);
      case "load":
        return this.#load(node);
      case "def":
        return this.#def(node);
      case "if":
        return this.#if(node);
      case "for":
        this.parts("for ", node.target, " in ", node.iterable);
        return this.#block(node.body);
      case "break":
      case "continue":
      case "pass":
        return this.page.write(node.kind);
    }
  }

  #load({ start, end, module, names }: LoadStatement): void {
    this.page.write("load");
    this.bracketed({
      start,
      end,
      brackets: "()",
      items: [{ ...module, local: module, original: module }, ...names],
      isShort: true,
      write: ({ local, original }) => this.parts(...(local.start === original.start ? [] : [local, " = "]), original),
    });
  }

  /** Parameters on lines of their own are indented twice, to tell them from the body. */
  #def({ name, parameters, body }: DefStatement): void {
    const { page } = this;
    const close = this.#closingParenthesis(parameters.at(-1)?.end ?? name.end);
    const isTall = page.breaksAround(parameters, { start: name.end, end: close });
    this.parts("def ", name, "(");
    page.depth++;
    if (isTall) page.margin += 2 * INDENT;
    for (const [at, parameter] of parameters.entries()) {
      if (at > 0) page.write(", ");
      if (isTall) page.continueAt(parameter.start);
      this.parameter(parameter);
    }
    page.commentsBefore(close);
    if (isTall) page.margin -= 2 * INDENT;
    page.depth--;
    page.write(")");
    this.#block(body);
  }

  #closingParenthesis(from: number): number {
    const upToIt = /(?:[^#)]|#[^\n]*\n)*/y;
    upToIt.lastIndex = from;
    upToIt.test(this.page.source.text);
    return upToIt.lastIndex;
  }

  #if({ branches }: IfStatement): void {
    for (const [at, { start, condition, body }] of branches.entries()) {
      this.page.commentsBefore(start);
      this.parts(at === 0 ? "if " : condition ? "elif " : "else", condition);
      this.#block(body);
    }
  }

  /** The comments after a block are its own while they are indented as far, and nothing else has begun. */
  #block(body: readonly Statement[]): void {
    const { page, declaresTargets } = this;
    const { source } = page;
    page.write(":");
    if (page.hasCommentBefore(body[0]!.start) && !page.nextComment!.ownLine) page.comment();
    page.endLine();
    page.margin += INDENT;
    this.declaresTargets = false;
    this.#statements(body);
    const { column } = source.positionAt(body[0]!.start);
    const trailing = /(?:[\s;\\]|#[^\n]*)*/y;
    trailing.lastIndex = body.at(-1)!.end;
    trailing.test(source.text);
    while (page.hasCommentBefore(trailing.lastIndex) && source.positionAt(page.nextComment!.start).column >= column) {
      page.commentsBefore(page.nextComment!.end);
    }
    this.declaresTargets = declaresTargets;
    page.margin -= INDENT;
  }
}
