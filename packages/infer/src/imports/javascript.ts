import type { Node } from "web-tree-sitter";
import { ancestry, boundaryAfterLast, type Dialect, PLAIN } from "./dialect.js";
import type { Import } from "./import.js";

const GAP = String.raw`(?:\s|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/|//[^\n]*\n)*`;

/** What stands before a module's name. Group 1 is the word, and group 2 the bracket of a call. */
const MENTION = new RegExp(String.raw`\b(from|import|require(?:\.resolve)?)${GAP}(\(${GAP})?(?=["'\x60])`, "g");
const END_OF_ARGUMENT = new RegExp(`${GAP}[,)]`, "y");
const TOP_LEVEL_STATEMENT = /^(?!(?:else|catch|finally|while)\b)(?:[A-Za-z_$@]|\/[/*])/gm;
const FUNCTION = /^(?:arrow_function|method_definition|(?:generator_)?function_(?:declaration|expression))$/;

/** Valid forms that are newer than the grammar. */
const NEWER_FORMS =
  /\bexport\s+type\s+\*|\bimport\s+(?:defer|source)\s|\bexport\s+import\s|["']\s*(?:with|assert)\s*\{|\bimport\s*\([^)]*\)\s*\.|<\s*(?:in|out)\s+\w/;

/** Words that the grammar takes for keywords where they are plain names. */
const NAMES_LIKE_KEYWORDS =
  /\b(?:using|accessor|satisfies|unique)(?=\s*[:(),.?;\]=])|(?<=[[,]\s{0,40})(?:module|namespace|type|object|string|number|boolean|symbol|any|unknown|get|set|async|readonly|declare|abstract|override|static)(?=\??:)/g;

/** The grammar has `using` only with no type. `const` stands in for it. */
const USING = /\b(?:await[ \t]+)?using(?=[ \t]+[\w$]+[ \t]*[:=])/g;

/**
 * The tree tells code from comments, strings, regular expressions and JSX text. Its statements are not relied on, so
 * imports are found in a file that is half typed, and in forms that are newer than the grammar.
 */
export const javascript: Dialect = {
  endOfImports: (text) => boundaryAfterLast(text, MENTION, TOP_LEVEL_STATEMENT),
  read: (root, text) => [...text.matchAll(MENTION)].flatMap((mention) => readMention(root, text, mention) ?? []),
  simplify: (text) =>
    text
      .replace(USING, (words) => "const".padEnd(words.length))
      .replace(NAMES_LIKE_KEYWORDS, (word) => `_${word.slice(1)}`),
  excuses(text, offset) {
    const end = text.indexOf("\n", offset);
    return NEWER_FORMS.test(text.slice(text.lastIndexOf("\n", offset) + 1, end === -1 ? undefined : end));
  },
};

function readMention(root: Node, text: string, mention: RegExpExecArray): Import | undefined {
  const [whole, word = "", bracket] = mention;
  const isCall = bracket !== undefined;
  if (word === "from" ? isCall : word !== "import" && !isCall) return undefined;
  const keyword = root.descendantForIndex(mention.index, mention.index + 1);
  if (keyword?.startIndex !== mention.index || !["from", "import", "require", "identifier"].includes(keyword.type))
    return undefined;

  const quote = mention.index + whole.length;
  const literal = root.descendantForIndex(quote, quote + 1)?.parent;
  if (literal?.startIndex !== quote || !(literal.type === "string" || (isCall && literal.type === "template_string")))
    return undefined;
  const [start, end] = [quote + 1, literal.endIndex - 1];
  const written = text.slice(start, end);
  if (text[end] !== text[quote] || written === "" || (text[quote] === "`" && written.includes("${"))) return undefined;
  END_OF_ARGUMENT.lastIndex = end + 1;
  if (isCall && !END_OF_ARGUMENT.test(text)) return undefined;

  const found = { ...PLAIN, module: unescaped(written), start, end };
  if (isCall && literal.parent?.type !== "import_require_clause") return { ...found, ...circumstancesOf(literal) };
  const statement = isCall ? literal.parent?.parent : literal.parent;
  const head = text.slice(statement?.startIndex, mention.index);
  return { ...found, typeOnly: /^(?:import|export)\s+type\s*[^\s,]/.test(head) };
}

function circumstancesOf(argument: Node): Pick<Import, "dynamic" | "typeOnly" | "optional"> {
  let [optional, isDeferred] = [false, false];
  for (const [parent, child] of ancestry(argument)) {
    if (/^type_(?:annotation|query|arguments|alias_declaration)$/.test(parent.type))
      return { dynamic: false, typeOnly: true, optional: false };
    isDeferred ||= FUNCTION.test(parent.type);
    if (!isDeferred && parent.type === "try_statement" && child.type === "statement_block")
      optional ||= parent.childForFieldName("handler") !== null;
  }
  return { dynamic: true, typeOnly: false, optional };
}

function unescaped(written: string): string {
  return written.replace(/\\(?:x(\w\w)|u(\w{4})|u\{(\w{1,5})\}|\r?\n|(.))/g, (_, ...groups: (string | undefined)[]) => {
    const code = Number.parseInt(groups[0] ?? groups[1] ?? groups[2] ?? "", 16);
    return Number.isNaN(code) ? (groups[3] ?? "") : String.fromCodePoint(code);
  });
}
