import type { RbsError } from "@rbs/base";
import { isName } from "../syntax/scanner.js";
import type { Source, Span } from "../syntax/source.js";
import type {
  Argument,
  Binding,
  Comprehension,
  DefStatement,
  Expression,
  Identifier,
  LambdaExpression,
  LoadStatement,
  Parameter,
  Statement,
  SyntaxFile,
} from "../syntax/tree.js";
import { unwrap } from "../syntax/walk.js";

/** The slots of one function, or of the top level, whose only locals belong to comprehensions. */
export interface Layout {
  slotCount: number;
  /** Parameters first. Without the variables of comprehensions. */
  readonly locals: Binding[];
  /** For each variable of an enclosing function that this one uses: that function's binding, and this one's. */
  readonly captures: Map<Binding, Binding>;
  readonly parent: Layout | undefined;
}

/** The names that a function or a comprehension binds. */
export interface Block {
  readonly names: Map<string, Binding>;
  readonly layout: Layout;
  readonly parent: Block | undefined;
}

export interface Resolution {
  readonly top: Layout;
  readonly functions: ReadonlyMap<DefStatement | LambdaExpression, Layout>;
  /** A comprehension's variables, and the slot that holds its result as it grows. */
  readonly comprehensions: ReadonlyMap<Comprehension, { readonly variables: Binding[]; readonly result: number }>;
  readonly globals: readonly Binding[];
  /** The globals that something other than `load` binds. */
  readonly exported: ReadonlySet<Binding>;
  /** Each use of a name that the file never binds, with the block that it is in. */
  readonly unbound: ReadonlyMap<Identifier, Block | undefined>;
}

const ARGUMENT_ORDER = { positional: 0, keyword: 1, args: 2, kwargs: 3 } as const;
const ARGUMENT_NAMES = {
  positional: "a positional argument",
  keyword: "a keyword argument",
  args: "`*args`",
  kwargs: "`**kwargs`",
} as const;

/** Gives every variable a slot, sets the `binding` of identifiers, and checks the rules that the grammar leaves out. */
export function resolve(file: SyntaxFile): Resolution {
  return new Resolver(file.source).resolve(file.statements);
}

function newLayout(parent: Layout | undefined): Layout {
  return { slotCount: 0, locals: [], captures: new Map(), parent };
}

class Resolver {
  readonly #source: Source;
  readonly #globals = new Map<string, Binding>();
  readonly #predeclared = new Map<string, Binding>();
  readonly #exported = new Set<Binding>();
  readonly #functions = new Map<DefStatement | LambdaExpression, Layout>();
  readonly #comprehensions = new Map<Comprehension, { variables: Binding[]; result: number }>();
  readonly #unbound = new Map<Identifier, Block | undefined>();
  #layout = newLayout(undefined);
  #block: Block | undefined;
  #loops = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  resolve(statements: readonly Statement[]): Resolution {
    this.#declareAll(statements);
    for (const statement of statements) if (statement.kind !== "load") this.#statement(statement);
    return {
      top: this.#layout,
      functions: this.#functions,
      comprehensions: this.#comprehensions,
      globals: [...this.#globals.values()],
      exported: this.#exported,
      unbound: this.#unbound,
    };
  }

  #error(span: Span, message: string, hint?: string): RbsError {
    return this.#source.syntaxError(span, message, hint);
  }

  /** A name that is bound anywhere in a block belongs to all of that block, so binding comes before any use. */
  #declareAll(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === "assign" || statement.kind === "for") this.#declareTarget(statement.target);
      if (statement.kind === "for") this.#declareAll(statement.body);
      else if (statement.kind === "if") for (const { body } of statement.branches) this.#declareAll(body);
      else if (statement.kind === "def") this.#declareTarget(statement.name);
      else if (statement.kind === "load") this.#declareLoad(statement);
    }
  }

  #declareTarget(target: Expression): void {
    if (target.kind === "identifier") {
      const binding = this.#declare(target);
      if (binding.scope === "global") this.#exported.add(binding);
    } else if (target.kind === "parenthesized") this.#declareTarget(target.inner);
    else if (target.kind === "list" || target.kind === "tuple") {
      for (const element of target.elements) this.#declareTarget(element);
    } else if (target.kind !== "index" && target.kind !== "dot") {
      const what = target.kind === "slice" || target.kind === "call" ? `a ${target.kind}` : "this expression";
      throw this.#error(target, `cannot assign to ${what}`);
    }
  }

  #declareLoad({ names }: LoadStatement): void {
    const seen = new Set<string>();
    for (const { local, original } of names) {
      if (!isName(original.value))
        throw this.#error(original, `\`${original.value}\` is not a name that can be loaded`);
      if (original.value.startsWith("_")) {
        const hint = "a name that starts with `_` stays in its own file; rename it there";
        throw this.#error(original, `\`${original.value}\` is private and cannot be loaded`, hint);
      }
      if (seen.has(local.name)) throw this.#error(local, `this \`load\` binds \`${local.name}\` twice`);
      seen.add(local.name);
      this.#declare(local);
    }
  }

  #declare(identifier: Identifier): Binding {
    const { name } = identifier;
    const names = this.#block?.names ?? this.#globals;
    let binding = names.get(name);
    if (binding === undefined) {
      binding = this.#block
        ? { scope: "local", name, index: this.#layout.slotCount++, shared: false }
        : { scope: "global", name, index: names.size, shared: false };
      names.set(name, binding);
    }
    return (identifier.binding = binding);
  }

  #use(identifier: Identifier): Binding {
    const { name } = identifier;
    for (let block = this.#block; block !== undefined; block = block.parent) {
      const binding = block.names.get(name);
      if (binding !== undefined) return this.#capture(binding, block.layout, this.#layout);
    }
    const global = this.#globals.get(name);
    if (global !== undefined) return global;
    this.#unbound.set(identifier, this.#block);
    let binding = this.#predeclared.get(name);
    if (binding === undefined) {
      binding = { scope: "predeclared", name, index: this.#predeclared.size, shared: false };
      this.#predeclared.set(name, binding);
    }
    return binding;
  }

  /** How `user` sees a variable of `owner`. Every function between the two passes its cell along. */
  #capture(binding: Binding, owner: Layout, user: Layout): Binding {
    if (user === owner) return binding;
    const outer = this.#capture(binding, owner, user.parent!);
    outer.shared = true;
    let inner = user.captures.get(outer);
    if (inner === undefined) {
      inner = { scope: "local", name: binding.name, index: user.slotCount++, shared: true };
      user.captures.set(outer, inner);
    }
    return inner;
  }

  #statement(node: Statement): void {
    switch (node.kind) {
      case "expression":
        return this.#expression(node.expression);
      case "assign": {
        const { kind } = unwrap(node.target);
        if (node.operator !== undefined && (kind === "list" || kind === "tuple")) {
          throw this.#error(node.target, `cannot use \`${node.operator}=\` on a ${kind} of targets`);
        }
        this.#expression(node.target);
        return this.#expression(node.value);
      }
      case "def":
        return this.#function(node);
      case "if":
        for (const { condition, body } of node.branches) {
          this.#expression(condition);
          for (const statement of body) this.#statement(statement);
        }
        return;
      case "for":
        this.#expression(node.target);
        this.#expression(node.iterable);
        this.#loops++;
        for (const statement of node.body) this.#statement(statement);
        this.#loops--;
        return;
      case "return":
        if (this.#block === undefined) throw this.#error(node, "`return` is not inside a function");
        return this.#expression(node.value);
      case "break":
      case "continue":
        if (this.#loops === 0) throw this.#error(node, `\`${node.kind}\` is not inside a loop`);
        return;
      case "load":
        throw this.#error(node, "`load` cannot be inside a function, `if` or `for`", "move it to the top of the file");
      case "pass":
        return;
    }
  }

  #expression(node: Expression | undefined): void {
    switch (node?.kind) {
      case "identifier":
        node.binding = this.#use(node);
        return;
      case "list":
      case "tuple":
        for (const element of node.elements) this.#expression(element);
        return;
      case "dict":
        for (const { key, value } of node.entries) this.#each(key, value);
        return;
      case "call":
        this.#expression(node.callee);
        return this.#arguments(node.args);
      case "binary": {
        const operands: Expression[] = [];
        let left: Expression = node;
        for (; left.kind === "binary"; left = left.left) operands.push(left.right);
        for (let next: Expression | undefined = left; next; next = operands.pop()) this.#expression(next);
        return;
      }
      case "parenthesized":
        return this.#expression(node.inner);
      case "unary":
        return this.#expression(node.operand);
      case "conditional":
        return this.#each(node.whenTrue, node.condition, node.whenFalse);
      case "dot":
        return this.#expression(node.object);
      case "index":
        return this.#each(node.object, node.index);
      case "slice":
        return this.#each(node.object, node.low, node.high, node.step);
      case "comprehension":
        return this.#comprehension(node);
      case "lambda":
        return this.#function(node);
      default:
        return;
    }
  }

  #each(...nodes: (Expression | undefined)[]): void {
    for (const node of nodes) this.#expression(node);
  }

  #arguments(args: readonly Argument[]): void {
    let keywords: Set<string> | undefined;
    let last: Argument["kind"] = "positional";
    for (const argument of args) {
      const { kind, name } = argument;
      // Python's `f(*args, key = 1)` is common in macros, so keywords and `*args` may come in either order.
      const early = ARGUMENT_ORDER[kind] < ARGUMENT_ORDER[last] && !(kind === "keyword" && last === "args");
      if (early || (kind === last && kind !== "positional" && kind !== "keyword")) {
        throw this.#error(argument, `${ARGUMENT_NAMES[kind]} cannot follow ${ARGUMENT_NAMES[last]}`);
      }
      if (ARGUMENT_ORDER[kind] > ARGUMENT_ORDER[last]) last = kind;
      if (name !== undefined) {
        if (keywords?.has(name.name)) throw this.#error(name, `the keyword argument \`${name.name}\` is repeated`);
        (keywords ??= new Set()).add(name.name);
      }
      this.#expression(argument.value);
    }
  }

  #comprehension(node: Comprehension): void {
    const { clauses, body } = node;
    const [first] = clauses;
    // The first iterable is outside the new block: in `[x for x in x]`, it is the outer `x`.
    if (first?.kind === "for") this.#expression(first.iterable);
    const block: Block = (this.#block = { names: new Map(), layout: this.#layout, parent: this.#block });
    for (const clause of clauses) if (clause.kind === "for") this.#declareTarget(clause.target);
    for (const clause of clauses) {
      if (clause.kind === "if") this.#expression(clause.condition);
      else this.#each(clause.target, clause === first ? undefined : clause.iterable);
    }
    if (body.kind === "entry") this.#each(body.key, body.value);
    else this.#expression(body);
    this.#comprehensions.set(node, { variables: [...block.names.values()], result: this.#layout.slotCount++ });
    this.#block = block.parent;
  }

  #function(node: DefStatement | LambdaExpression): void {
    for (const parameter of node.parameters) this.#expression(parameter.default);
    const loops = this.#loops;
    const layout = (this.#layout = newLayout(this.#layout));
    const block: Block = (this.#block = { names: new Map(), layout, parent: this.#block });
    this.#loops = 0;
    this.#parameters(node.parameters, block);
    if (node.kind === "lambda") this.#expression(node.body);
    else {
      this.#declareAll(node.body);
      for (const statement of node.body) this.#statement(statement);
    }
    for (const binding of block.names.values()) layout.locals.push(binding);
    this.#functions.set(node, layout);
    this.#layout = layout.parent!;
    this.#block = block.parent;
    this.#loops = loops;
  }

  #parameters(parameters: readonly Parameter[], block: Block): void {
    let starred = false;
    for (const [index, parameter] of parameters.entries()) {
      const { kind, name } = parameter;
      const previous = parameters[index - 1];
      if (previous?.kind === "kwargs") throw this.#error(parameter, "no parameter can follow `**kwargs`");
      if (kind === "args" && starred) throw this.#error(parameter, "a function can have only one `*` parameter");
      starred ||= kind === "args";
      if (kind === "ordinary" && parameter.default === undefined && previous?.default !== undefined) {
        throw this.#error(parameter, "a required parameter cannot follow an optional one");
      }
      if (name === undefined) {
        if (parameters[index + 1]?.kind === "keyword-only") continue;
        throw this.#error(parameter, "a bare `*` must be followed by a keyword-only parameter");
      }
      if (block.names.has(name.name)) throw this.#error(name, `duplicate parameter \`${name.name}\``);
      this.#declare(name);
    }
  }
}
