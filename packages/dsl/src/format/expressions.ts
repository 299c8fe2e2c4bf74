import type { Span } from "../syntax/source.js";
import type {
  Argument,
  BinaryExpression,
  Clause,
  Comprehension,
  DictEntry,
  Expression,
  Parameter,
  SequenceExpression,
} from "../syntax/tree.js";
import { INDENT, type Page } from "./page.js";

const STARS: Partial<Record<string, string>> = { args: "*", kwargs: "**" };

/** Items between brackets. The span runs from the opening bracket to just after the closing one. */
interface Bracketed<Item extends Span> extends Span {
  readonly brackets: "()" | "[]" | "{}";
  readonly items: readonly Item[];
  readonly write: (item: Item) => void;
  /** Whether several items may share a line, where targets are declared. */
  readonly isShort?: boolean;
  readonly separator?: "," | "";
  /** When the last item takes a comma. By default, when it has a line of its own. */
  readonly lastComma?: "always" | "never" | undefined;
}

export class ExpressionWriter {
  protected readonly page: Page;
  /** At the top of a BUILD file, items take a line each. Elsewhere they do if the author broke a line among them. */
  protected declaresTargets = false;

  constructor(page: Page) {
    this.page = page;
  }

  protected expression(node: Expression | DictEntry): void {
    const { page } = this;
    page.commentsBefore(node.start);
    switch (node.kind) {
      case "identifier":
      case "int":
      case "float":
        return page.write(page.textOf(node));
      case "string":
      case "bytes":
        return page.write(doubleQuoted(page.textOf(node)));
      case "list":
        return this.bracketed({ ...node, brackets: "[]", items: node.elements, write: this.#item });
      case "tuple":
        return this.#tuple(node);
      case "dict":
        return this.bracketed({ ...node, brackets: "{}", items: node.entries, write: this.#item });
      case "entry":
        return this.parts(node.key, ": ", node.value);
      case "comprehension":
        return this.#comprehension(node);
      case "parenthesized":
        return this.bracketed({ ...node, brackets: "()", items: [node.inner], write: this.#item, lastComma: "never" });
      case "unary":
        return this.parts(node.operator === "not" ? "not " : node.operator, node.operand);
      case "binary":
        return this.#binary(node);
      case "conditional":
        return this.parts(node.whenTrue, " if ", node.condition, " else ", node.whenFalse);
      case "call":
        this.expression(node.callee);
        return this.bracketed({
          start: node.open,
          end: node.end,
          brackets: "()",
          items: node.args,
          write: (argument) => this.#argument(argument),
          isShort: node.args.every(({ kind, value }) => kind === "positional" && isSimple(value)),
          lastComma: STARS[node.args.at(-1)?.kind ?? ""] ? "never" : undefined,
        });
      case "dot":
        this.expression(node.object);
        if (page.breaksBetween(node.object.end, node.name.start)) this.#indented(() => this.#dotBelow(node.name));
        // `1.real` would start with a float.
        else this.parts(node.object.kind === "int" ? " ." : ".", node.name);
        return;
      case "index":
        return this.#subscript(node, [node.index]);
      case "slice":
        return this.#subscript(node, [node.low, ":", node.high, node.step && ":", node.step]);
      case "lambda":
        page.write("lambda");
        for (const [at, parameter] of node.parameters.entries()) {
          page.write(at === 0 ? " " : ", ");
          this.parameter(parameter);
        }
        return this.parts(": ", node.body);
    }
  }

  protected parts(...parts: readonly (Expression | string | undefined)[]): void {
    for (const part of parts) {
      if (typeof part === "string") this.page.write(part);
      else if (part) this.expression(part);
    }
  }

  protected parameter(parameter: Parameter): void {
    this.page.commentsBefore(parameter.start);
    this.parts(STARS[parameter.kind], parameter.name, parameter.default && " = ", parameter.default);
  }

  protected assignment(target: Expression, operator: string, value: Expression): void {
    const { page } = this;
    this.parts(target, ` ${operator}`);
    if (!page.breaksBetween(target.end, value.start)) return this.parts(" ", value);
    this.#indented(() => {
      page.continueAt(value.start);
      this.expression(value);
    });
  }

  protected bracketed<Item extends Span>(sequence: Bracketed<Item>): void {
    const { page } = this;
    const { brackets, items, write, separator = ",", lastComma } = sequence;
    const isTall =
      page.breaksAround(items, sequence) || (this.declaresTargets && items.length > 1 && !sequence.isShort);
    page.commentsBefore(sequence.start);
    page.write(brackets[0]!);
    page.depth++;
    if (isTall) page.margin += INDENT;
    for (const [at, item] of items.entries()) {
      if (isTall) page.continueAt(item.start);
      else if (at > 0) page.write(" ");
      write(item);
      if (at < items.length - 1 || lastComma === "always" || (isTall && !lastComma)) page.write(separator);
    }
    if (isTall) {
      page.continueAt(sequence.end);
      page.margin -= INDENT;
    }
    page.depth--;
    page.write(brackets[1]!);
  }

  readonly #item = (item: Expression | DictEntry): void => this.expression(item);

  #indented(write: () => void): void {
    this.page.margin += INDENT;
    write();
    this.page.margin -= INDENT;
  }

  #dotBelow(name: Expression): void {
    this.page.continueAt(name.start);
    this.parts(".", name);
  }

  #argument({ kind, name, value }: Argument): void {
    if (name) this.assignment(name, "=", value);
    else this.parts(STARS[kind], value);
  }

  #tuple(node: SequenceExpression): void {
    const { elements: items } = node;
    const lastComma = items.length === 1 ? "always" : undefined;
    if (items[0]?.start === node.start) {
      for (const [at, item] of items.entries()) this.parts(at > 0 ? ", " : undefined, item, lastComma && ",");
    } else {
      this.bracketed({ ...node, brackets: "()", items, write: this.#item, isShort: items.every(isSimple), lastComma });
    }
  }

  #subscript(node: Span & { object: Expression }, inside: readonly (Expression | string | undefined)[]): void {
    this.parts(node.object, "[");
    this.page.depth++;
    this.parts(...inside);
    this.page.commentsBefore(node.end);
    this.page.depth--;
    this.page.write("]");
  }

  #comprehension(node: Comprehension): void {
    this.bracketed<Expression | DictEntry | Clause>({
      ...node,
      brackets: node.body.kind === "entry" ? "{}" : "[]",
      items: [node.body, ...node.clauses],
      isShort: true,
      separator: "",
      write: (item) => {
        if (item.kind === "for") this.parts("for ", item.target, " in ", item.iterable);
        else if (item.kind === "if") this.parts("if ", item.condition);
        else this.expression(item);
      },
    });
  }

  /** A line that the author broke at an operator is broken after it, and goes on below the first operand. */
  #binary(node: BinaryExpression): void {
    const { page } = this;
    const chain: BinaryExpression[] = [];
    for (let link: Expression = node; link.kind === "binary"; link = link.left) chain.push(link);
    chain.reverse();
    const isBroken = ({ left, right }: BinaryExpression): boolean => page.breaksBetween(left.end, right.start);
    const { margin } = page;
    const lastBroken = chain.findLastIndex(isBroken);
    if (lastBroken !== -1) page.margin = page.column;
    this.expression(chain[0]!.left);
    for (const [at, link] of chain.entries()) {
      page.write(` ${link.operator}`);
      if (isBroken(link)) page.continueAt(link.right.start);
      else page.write(" ");
      this.expression(link.right);
      if (at === lastBroken) page.margin = margin;
    }
  }
}

function isSimple(node: Expression): boolean {
  if (node.kind === "unary") return node.operand.kind === "int" || node.operand.kind === "float";
  if (node.kind === "list" || node.kind === "tuple") return node.elements.length === 0;
  if (node.kind === "dict") return node.entries.length === 0;
  return ["identifier", "string", "bytes", "int", "float"].includes(node.kind);
}

/** Single quotes stay where they spare an escape. */
function doubleQuoted(literal: string): string {
  const [, prefix, quotes, body] = /^([rb]*)('''|')([^"]*)\2$/.exec(literal) ?? [];
  if (body === undefined) return literal;
  const double = '"'.repeat(quotes!.length);
  const text = prefix!.includes("r") ? body : body.replace(/\\[^]/g, (escape) => (escape === "\\'" ? "'" : escape));
  return prefix + double + text + double;
}
