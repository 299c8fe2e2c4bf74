// Finds the modules that JavaScript or TypeScript names. It reads tokens, not grammar, so any version of either will do.
"use strict";

const TOKEN =
  /(?<skipped>\s+|\/\/.*|\/\*[^]*?\*\/|^#!.*)|(?<string>"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*')|(?<word>[\p{ID_Continue}$#]+)|=>|\?\?|&&|\|\||[^]/uy;
const PATTERN = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)?/y;
const BEFORE_PATTERN = /^(?:[(,=:[!?{};+\-*%>~^&|]|=>|&&|\|\||\?\?|return|typeof|case|of|in|void|throw|yield|await)?$/;
/** After one of these, the rest of the statement may never run. */
const CONDITIONS = new Set(["=>", "?", "&&", "||", "??", "if", "else"]);

function matchAt(pattern, text, offset) {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Each token, with whether it lies inside braces. */
function tokensOf(text) {
  const tokens = [];
  const open = [];
  let startsLine = true;
  for (let offset = 0; offset < text.length; ) {
    const { 0: found, groups } = matchAt(TOKEN, text, offset);
    let length = found.length;
    const closed = found === "}" ? open.pop() : undefined;
    if (found === "{") open.push("{");
    if (found === "`" || closed === "${") {
      const [rest] = matchAt(TEMPLATE_TEXT, text, offset + 1);
      if (rest.endsWith("${")) open.push("${");
      length += rest.length;
    } else if (found === "/" && BEFORE_PATTERN.test(tokens.at(-1)?.text ?? "")) {
      length = matchAt(PATTERN, text, offset)?.[0].length ?? 1;
    }
    if (groups.skipped === undefined) {
      const kind = groups.string ? "string" : groups.word ? "word" : "mark";
      tokens.push({ kind, text: text.slice(offset, offset + length), offset, nested: open.length > 0, startsLine });
    }
    startsLine = groups.skipped !== undefined && (startsLine || /[\n\r]/.test(found));
    offset += length;
  }
  return tokens;
}

/** Whether `from`, at `index`, ends an import or export and not, say, a sentence in JSX. */
function endsClause(tokens, index) {
  for (let at = index - 1; at >= 0; at--) {
    const { kind, text, nested } = tokens[at];
    if (!nested && (text === "import" || text === "export")) return startsStatement(tokens, at);
    if (kind === "mark" && !"{},*".includes(text)) return false;
  }
  return false;
}

function startsStatement(tokens, index) {
  const { nested, startsLine } = tokens[index];
  const before = tokens[index - 1]?.text ?? ";";
  return !nested && before !== "." && (startsLine || before === ";" || before === "}");
}

/** Gives each `specifier` with its `offset`, `line` and `column`, and whether loading the file is `certain` to load it. */
function findImports(text) {
  const tokens = tokensOf(text);
  const imports = [];
  let [conditional, brackets] = [false, 0];
  for (const [index, token] of tokens.entries()) {
    const before = (steps) => tokens[index - steps]?.text;
    if (!token.nested && token.kind !== "string") {
      brackets += Number(token.text === "(") - Number(token.text === ")");
      if (CONDITIONS.has(token.text)) conditional = true;
      else if (brackets === 0 && [";", "const", "let", "var"].includes(token.text)) conditional = false;
    }
    if (token.kind !== "string") continue;
    const isCall = before(1) === "(" && before(3) !== "." && [")", ","].includes(before(-1));
    const isStatic =
      (before(1) === "import" && startsStatement(tokens, index - 1)) ||
      (before(1) === "from" && endsClause(tokens, index - 1));
    if (!isStatic && !(isCall && ["require", "import"].includes(before(2)))) continue;
    const isAwaited = before(3) === "await" && before(-2) !== ".";
    const lines = text.slice(0, token.offset).split("\n");
    imports.push({
      specifier: token.text.slice(1, -1),
      offset: token.offset,
      line: lines.length,
      column: lines.at(-1).length + 1,
      certain: isStatic || ((before(2) === "require" || isAwaited) && !token.nested && !conditional),
    });
  }
  return imports;
}

module.exports = { findImports, tokensOf };
