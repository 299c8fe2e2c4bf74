import type { Node } from "web-tree-sitter";
import { ancestry, boundaryAfterLast, type Dialect, PLAIN } from "./dialect.js";
import type { Import, ImportedName } from "./import.js";

/** Matches every import, and little prose. */
const MENTION =
  /(?:^|[;:\ufeff])[ \t\f]*(?:from\b(?:[^\s"'#;:]|[ \t\f]|\\\r?\n){1,500}?)?\bimport\b|(?:\bimport_module|\b__import__)\s*\(/gm;
const TOP_LEVEL_STATEMENT = /^(?!(?:else|elif|except|finally)\b)[A-Za-z_@]/gm;
const IMPORTERS = new Set(["importlib.import_module", "import_module", "__import__"]);
const IMPORT_FAILURES = /\b(?:ImportError|ModuleNotFoundError|Exception|BaseException)\b/;

export const python: Dialect = {
  endOfImports: (text) => boundaryAfterLast(text, MENTION, TOP_LEVEL_STATEMENT),
  read(root, text) {
    const types = ["import_statement", "import_from_statement", "future_import_statement"];
    if (/import_module|__import__/.test(text)) types.push("call");
    return root.descendantsOfType(types).flatMap((node) => {
      const found = node.type === "call" ? readCall(node) : readStatement(node, text);
      if (found.length === 0 || node.startPosition.column === 0) return found;
      const guards = guardsOf(node);
      return found.map((one) => ({ ...one, ...guards }));
    });
  },
};

function readStatement(node: Node, text: string): Import[] {
  const named = ({ startIndex: start, endIndex: end }: Node): ImportedName => {
    const name = text.slice(start, end).replace(/[\s\\]/g, "");
    return { name, start, end };
  };
  const names = node
    .childrenForFieldName("name")
    .map((child) => named(child.type === "aliased_import" ? child.firstChild! : child))
    .filter(({ name }) => name !== "");
  if (node.type === "import_statement") return names.map(({ name, ...span }) => ({ ...PLAIN, ...span, module: name }));
  const from = node.childForFieldName("module_name") ?? node.children.find(({ type }) => type === "__future__");
  if (!from) return [];
  const { name, ...span } = named(from);
  return [{ ...PLAIN, ...span, module: name, names }];
}

/** A relative name is left out: it starts from a package that only a run can tell. */
function readCall(call: Node): Import[] {
  if (!IMPORTERS.has(call.firstChild!.text)) return [];
  const argument = call.childForFieldName("arguments")?.namedChildren.find(({ type }) => type !== "comment");
  const content = argument?.type === "string" && argument.childCount === 3 ? argument.child(1)! : undefined;
  if (content?.type !== "string_content" || !/^[\p{L}_][\p{L}\p{N}_.]*$/u.test(content.text)) return [];
  return [{ ...PLAIN, module: content.text, start: content.startIndex, end: content.endIndex, dynamic: true }];
}

function guardsOf(node: Node): Pick<Import, "typeOnly" | "optional"> {
  let [typeOnly, optional, isDeferred] = [false, false, false];
  for (const [parent, child] of ancestry(node)) {
    // A function's body runs after the `try` around its definition has ended.
    if (parent.type === "function_definition" || parent.type === "lambda") isDeferred = true;
    if (child.type !== "block") continue;
    if (parent.type === "if_statement" || parent.type === "elif_clause")
      typeOnly ||= /^(?:\w+\.)?TYPE_CHECKING$/.test(parent.childForFieldName("condition")?.text ?? "");
    else if (!isDeferred) optional ||= catchesImportError(parent);
  }
  return { typeOnly, optional };
}

function catchesImportError(statement: Node): boolean {
  if (statement.type === "with_statement") {
    const clause = statement.namedChildren.find(({ type }) => type === "with_clause")?.text ?? "";
    return /\bsuppress\(/.test(clause) && IMPORT_FAILURES.test(clause);
  }
  if (statement.type !== "try_statement") return false;
  return statement.namedChildren.some((clause) => {
    if (clause.type !== "except_clause") return false;
    const caught = clause.childrenForFieldName("value");
    const handler = clause.namedChildren.findLast(({ type }) => type === "block");
    const givesUp = handler?.namedChildren.some(({ type }) => type === "raise_statement");
    return !givesUp && (caught.length === 0 || caught.some(({ text }) => IMPORT_FAILURES.test(text)));
  });
}
